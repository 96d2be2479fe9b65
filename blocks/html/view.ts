import type { Element, Nodes } from "hast";
import type { PageContext } from "../../pipeline/context.ts";
import type { Entity, PageModel, Region } from "../../pipeline/page-model.ts";

/** What a view gives: hast nodes and text, in lists at any depth. Empty values show nothing. */
export type Markup = Nodes | string | number | boolean | null | undefined | readonly Markup[];

/** The type of one value of a property, whether it has one or many. */
type OneOf<Value> = NonNullable<Value extends readonly (infer Each)[] ? Each : Value>;

/** What every view is given beside its model. */
export interface ViewHelpers {
  readonly page: PageModel;
  /** For all other reading: links, navigation, files. */
  readonly context: PageContext;
  /** A label's text, with `{0}`, `{1}`… filled in. */
  label(key: string, ...values: (string | number)[]): string;
  /** An entity, or the model of one, with its own view or the one named. */
  entity(entity: object | undefined, view?: string): Markup;
  /** A text, number, rich text or entity, shown by its type. */
  value(value: unknown): Markup;
  /**
   * One element for each value of a model's property, with its RDFa and its XPM comment; nothing if it is empty.
   * `element` is a selector such as `h1.title`, or a function that makes the element.
   */
  field<Model extends object, Name extends keyof Model & string>(
    model: Model,
    name: Name,
    element?: string | ((value: OneOf<Model[Name]>, index: number) => Markup),
  ): Markup;
}

export interface EntityHelpers extends ViewHelpers {
  /** The entity being shown. */
  readonly self: Entity;
  /** The region that it is in, if any. */
  readonly parent: Region | undefined;
}

/** For pages and regions, which hold regions. */
export interface ContainerHelpers extends ViewHelpers {
  /** The region of this name or path (`Main\Aside`), with its own view or the one named. */
  region(name: string, view?: string): Markup;
  /** All regions, in order, but for those named. */
  regions(...except: string[]): Markup[];
}

export interface RegionHelpers extends ContainerHelpers {
  /** The region being shown. */
  readonly self: Region;
  /** Its entities, in order. */
  entities(): Markup[];
}

export interface PageHelpers extends ContainerHelpers {
  /** The address of the standard stylesheet, as a `link` element. A view that writes its own `head` may use it. */
  stylesheet(): Element;
}

/** Gives the content of `body`, a `body` element, or a whole `html` element. */
export type PageRender<Model = never> = (model: Model, html: PageHelpers) => Markup;
export type RegionRender<Model = never> = (model: Model, html: RegionHelpers) => Markup;
export type EntityRender<Model = never> = (model: Model, html: EntityHelpers) => Markup;
