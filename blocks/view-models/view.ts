import type { Element, Nodes } from "hast";
import type { Entity, PageContext, PageModel, Region } from "../../pipeline/index.ts";

/** What a view gives: hast nodes and text, in lists at any depth. Empty values show nothing. */
export type Markup = Nodes | string | number | boolean | null | undefined | readonly Markup[];

/** The type of one value of a property, whether it has one or many. */
export type OneOf<Value> = NonNullable<Value extends readonly (infer Each)[] ? Each : Value>;

/** What every view is given beside its model. */
export interface ViewHelpers {
  readonly page: PageModel;
  /** The page's full URL, if the config has a `baseUrl`. */
  readonly address: string | undefined;
  /** For all other reading: links, navigation, files. */
  readonly context: PageContext;
  /** A label's text, with `{0}`, `{1}`… filled in. */
  label(key: string, ...values: (string | number)[]): string;
  /** `name` the first time that a page asks for it, then `name_2` and so on: for ids, since a component may be shown twice. */
  uniqueId(name: string): string;
  /** An entity or a model, with its own view or the one named. */
  entity(entity: object | undefined, view?: string): Markup;
  /** The `img` of a multimedia entity or its model, with its size, copies and lazy loading. `attributes` win. */
  image(entity: object | undefined, attributes?: Record<string, string | number | boolean | undefined>): Markup;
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
  /** The entity being shown or, for an embedded value, the one that holds it. */
  readonly self: Entity;
  /** The rank for its heading: 1 for the page's main entity, 2 for the others, and one more inside another entity. */
  readonly level: number;
  /** For a dynamic list: the links to its other pages of results, which are then published. */
  pager(): Markup;
}

/** For pages and regions, which hold regions. */
export interface ContainerHelpers extends ViewHelpers {
  /** A region, or all of this name or path (`Main\Aside`), with its own view or the one named. */
  region(region: Region | string | undefined, view?: string): Markup;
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
  /** The `link` to the standard stylesheet, for a view that writes its own `head`. */
  stylesheet(): Element;
  /** The search box with its script, once per page. Nothing unless the config has `search`. */
  searchBox(): Markup;
  /** The site's top menu, the menu of the page's section, its breadcrumb, or the links to its other languages. */
  navigation(kind: "top" | "context" | "breadcrumb" | "languages"): Markup;
}

/** Gives the content of `body`, a `body` element, or a whole `html` element. */
export type PageRender<Model = never> = (model: Model, html: PageHelpers) => Markup;
export type RegionRender<Model = never> = (model: Model, html: RegionHelpers) => Markup;
export type EntityRender<Model = never> = (model: Model, html: EntityHelpers) => Markup;
