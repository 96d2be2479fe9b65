import { getOrCreate, type Json } from "../../support/collections.ts";
import { BlockpressError, refusal } from "../../support/diagnostics.ts";
import { didYouMean } from "../../support/suggest.ts";
import { Property } from "./property.ts";

export const CORE_VOCABULARY = "http://www.sdl.com/web/schemas/core";
export const SCHEMA_ORG = "http://schema.org/";

/** A type of content that a model serves. */
export interface SemanticEntity {
  /** A schema's root element, or a name in the vocabulary. */
  name: string;
  /** A public vocabulary, or a schema's namespace. Default: DXA's core vocabulary. */
  vocabulary?: string;
  /** What the model's candidates call it. Default: none. */
  prefix?: string;
  /** Write it as RDFa in HTML. */
  public?: boolean;
}

export type Properties = Record<string, Property>;

export interface ModelDefinition<Own extends Properties, Inherited extends Properties> {
  name: string;
  extends?: Model<Inherited>;
  /** Only the models that extend it are ever used. */
  abstract?: boolean;
  /** With none, the properties match fields by XML name on any schema. */
  entities?: readonly SemanticEntity[];
  /** With `false` there are no default names: only the candidates that are written count. */
  mapAll?: boolean;
  /** The view for a component that has no template, such as an image in rich text. */
  view?: string;
  properties?: Own;
}

export interface Model<All extends Properties = Properties> {
  readonly name: string;
  readonly base: Model | undefined;
  readonly isAbstract: boolean;
  /** Its own, without those of its base. */
  readonly entities: readonly SemanticEntity[];
  readonly mapAll: boolean;
  readonly view: string | undefined;
  /** Inherited ones first. */
  readonly properties: All;
}

export type NoProperties = Record<never, never>;

export type PropertyValue<Kind, Target, Rich> = Kind extends "text" | "date"
  ? string
  : Kind extends "number" | "integer"
    ? number
    : Kind extends "boolean"
      ? boolean
      : Kind extends "richText"
        ? Rich
        : Kind extends "model"
          ? Shape<Target, Rich>
          : Kind extends "all"
            ? Record<string, string>
            : Kind extends "allKeywords"
              ? Record<string, Shape<Target, Rich>>
              : [unknown, Rich] extends [Target, RichTextJson]
                ? Json
                : Target;

/** A model's values, given the type that stands for rich text. A property with no value is absent. */
export type Shape<Of, Rich> =
  Of extends Model<infer All>
    ? {
        -readonly [Name in keyof All]?: All[Name] extends Property<infer Kind, infer Target, infer IsList>
          ? IsList extends true
            ? PropertyValue<Kind, Target, Rich>[]
            : PropertyValue<Kind, Target, Rich>
          : never;
      } & Omit<LinkedShape, keyof All> & { $type: string }
    : never;

/** What the model of a linked or listed component has beside its properties. */
export interface LinkedShape {
  id?: string;
  /** Results of a dynamic list only. */
  title?: string;
  url?: string;
}

// A type, since an interface never counts as JSON. `isModel` would then narrow to a type that has every key.
export type RichTextJson = {
  html: string;
  /** Present if it embeds entities: the same HTML, cut where they stand. */
  fragments?: (string | { id: string; view?: string; model?: { $type: string }; [key: string]: Json | undefined })[];
};

/** A model as the published JSON has it: `JsonOf<typeof Article>`. */
export type JsonOf<Of extends Model> = Shape<Of, RichTextJson>;

const KEYS = ["name", "extends", "abstract", "entities", "mapAll", "view", "properties"];
const ENTITY_KEYS = ["name", "vocabulary", "prefix", "public"];

/** By model: its name, and those of all models that extend it. Published values have only their own model's name. */
const typeNames = new WeakMap<Model, Set<string>>();

export function defineModel<Own extends Properties = NoProperties, Inherited extends Properties = NoProperties>(
  definition: ModelDefinition<Own, Inherited>,
): Model<Omit<Inherited, keyof Own> & Own> {
  const { name, extends: base, entities = [], properties = {} as Own } = definition;
  if (typeof name !== "string" || !name) throw new BlockpressError("BAD_MODEL", "A model needs a name.");
  const refuse = refusal("BAD_MODEL", `In the model "${name}",`);
  refuseUnknownKeys(definition, KEYS, refuse);
  if ("extends" in definition && !isDefinition(base)) refuse('"extends" must be a model that is already defined.');
  if (!Array.isArray(entities) || entities.some((entity) => typeof entity?.name !== "string"))
    refuse('"entities" must be a list such as [{ name: "Article", prefix: "a" }].');
  for (const entity of entities) refuseUnknownKeys(entity, ENTITY_KEYS, refuse);
  const model = {
    name,
    base,
    isAbstract: definition.abstract ?? false,
    entities,
    mapAll: definition.mapAll ?? base?.mapAll ?? true,
    view: definition.view ?? base?.view,
    properties: { ...base?.properties, ...properties } as Omit<Inherited, keyof Own> & Own,
  };
  const prefixes = ["", ...entitiesOf(model).map(({ prefix }) => prefix)];
  for (const [key, each] of Object.entries(properties)) {
    if (!(each instanceof Property))
      refuse(`"${key}" must be made with property.text(), property.model() or the like.`);
    if (each.reference !== undefined || each.kind === "model") {
      if (typeof each.reference !== "function" && !isDefinition(each.reference))
        refuse(`"${key}" needs a model. For one that is defined later, write () => TheModel.`);
    }
    for (const [prefix, field] of each.candidates.map(splitName)) {
      if (field === "_all") refuse(`write "${key}" as property.all().`);
      if (!prefixes.includes(prefix)) refuse(`"${key}" uses the prefix "${prefix}", which none of its entities has.`);
    }
  }
  for (const each of lineageOf(model)) getOrCreate(typeNames, each, () => new Set()).add(name);
  return model;
}

/** Whether a published value is of a model, or of one that extends it and has been defined in this program. */
export function isModel<Of extends Model>(value: unknown, model: Of): value is JsonOf<Of> {
  if (!isDefinition(model)) throw new BlockpressError("BAD_MODEL", "isModel needs a value and a model, in that order.");
  const type = typeof value === "object" && value !== null && "$type" in value ? value.$type : undefined;
  return typeof type === "string" && (type === model.name || typeNames.get(model)?.has(type) === true);
}

/** Configs may be plain JavaScript, where no compiler catches a mistyped key. */
export function refuseUnknownKeys(given: object, known: readonly string[], refuse: (problem: string) => never): void {
  const unknown = Object.keys(given).find((key) => !known.includes(key));
  if (unknown) refuse(`there is no option "${unknown}".${didYouMean(unknown, known)}`);
}

export function isDefinition(value: unknown): value is Model {
  return typeof value === "object" && value !== null && "isAbstract" in value && "properties" in value;
}

/** `prefix:name` as its two parts. */
export function splitName(name: string): [prefix: string, name: string] {
  const colon = name.indexOf(":");
  return [name.slice(0, Math.max(colon, 0)), name.slice(colon + 1)];
}

/** A model, its base, and so on. */
export function lineageOf(model: Model): Model[] {
  return model.base ? [model, ...lineageOf(model.base)] : [model];
}

/** Its own entities, then those that it inherits. */
export function entitiesOf(model: Model): SemanticEntity[] {
  return lineageOf(model).flatMap(({ entities }) => entities);
}

export function isOrExtends(model: Model | undefined, base: Model): boolean {
  return model !== undefined && (model === base || isOrExtends(model.base, base));
}
