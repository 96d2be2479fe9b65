import type { Model } from "./model.ts";

export type PropertyKind =
  "text" | "richText" | "number" | "integer" | "boolean" | "date" | "model" | "all" | "allKeywords" | "ignored";

/** A model or, for one that is defined further down or refers to itself, a function that gives it. */
export type ModelReference<Target extends Model = Model> = Target | (() => Target);

/** One property of a model. `Target` is the model that it holds or, if it is ignored, the type that code gives it. */
export class Property<Kind extends PropertyKind = PropertyKind, Target = unknown, IsList extends boolean = boolean> {
  /** For the compiler alone. */
  declare readonly targetType?: Target;
  readonly kind: Kind;
  /** `name` or `prefix:name`, in the order in which they are tried. */
  readonly candidates: readonly string[];
  readonly isList: IsList;
  readonly reference: ModelReference | undefined;

  constructor(kind: Kind, candidates: readonly string[], isList: IsList, reference?: ModelReference) {
    this.kind = kind;
    this.candidates = candidates;
    this.isList = isList;
    this.reference = reference;
  }

  get target(): Model | undefined {
    return typeof this.reference === "function" ? this.reference() : this.reference;
  }

  /** Takes all values of the field, not only the first. */
  list(): Property<Kind, Target, true> {
    return new Property(this.kind, this.candidates, true, this.reference);
  }
}

function plain<Kind extends PropertyKind>(kind: Kind): (...candidates: string[]) => Property<Kind, unknown, false> {
  return (...candidates) => new Property(kind, candidates, false);
}

/** The kinds of property. A candidate is a field's `name` or `prefix:name`, `_self` or `_items`. */
export const property = {
  text: plain("text"),
  richText: plain("richText"),
  number: plain("number"),
  integer: plain("integer"),
  boolean: plain("boolean"),
  /** ISO text, as the editor entered it. */
  date: plain("date"),
  /** An embedded value, a linked component or a keyword, mapped to a model or to one that extends it. */
  model<Target extends Model>(
    target: ModelReference<Target>,
    ...candidates: string[]
  ): Property<"model", Target, false> {
    return new Property("model", candidates, false, target);
  },
  /** DXA's `_all`: the first value of every top-level field, as text. */
  all(): Property<"all", unknown, false> {
    return new Property("all", [], false);
  },
  /** The first value of every top-level keyword field of the content. */
  allKeywords<Target extends Model>(target: ModelReference<Target>): Property<"allKeywords", Target, false> {
    return new Property("allKeywords", [], false, target);
  },
  /** Never mapped: a model builder or a block fills it. */
  ignored<Value>(): Property<"ignored", Value, false> {
    return new Property("ignored", [], false);
  },
};
