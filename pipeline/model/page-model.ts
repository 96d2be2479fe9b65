import type { ElementContent, Element as HastElement, Root } from "hast";
import type { Json } from "../../support/collections.ts";
import type { ImageInfo } from "../../support/image-info.ts";
import type { Origin } from "../content/item.ts";
import type { Binary } from "../site/binaries.ts";
import type { Include } from "../site/includes.ts";
import type { Schema } from "../site/schemas.ts";
import type { Template } from "../site/templates.ts";

/** By name, in the schema's order. A multi-valued field is always an array, and an empty field is absent. */
export type Fields = Record<string, FieldValue | FieldValue[]>;

/** Text and dates are strings. A link to a component is that component's entity. */
export type FieldValue = string | number | RichText | Entity | Keyword | Link | Embedded;

export interface RichText {
  readonly type: "richText";
  /** Until links are resolved, an `href` or `src` that points to an item is its TCM URI. */
  tree: Root;
  /** Where the field is written. */
  readonly source: Origin & { line: number };
}

declare module "hast" {
  interface ElementData {
    /** Set on an element of rich text that stands for an embedded entity. */
    entity?: Entity;
  }
}

/** An external address, or a link to an item that is neither component nor keyword. */
export interface Link {
  readonly type: "link";
  id?: string;
  url?: string;
}

export interface Embedded {
  readonly type: "embedded";
  schema: Schema;
  fields: Fields;
}

export interface Keyword {
  readonly type: "keyword";
  /** Absent if the content has only the keyword's title. */
  id: string | undefined;
  title: string;
  description: string;
  key: string;
  /** The category's id. */
  category: string | undefined;
  /** The schema of its metadata. */
  schema: Schema | undefined;
  metadata: Fields;
}

/** What pages, regions and entities share. */
export interface ModelPart {
  /** `View` or `Module:View`. */
  view: string | undefined;
  metadata: Fields;
  /** Its view model. In the JSON it takes the place of `fields` and `metadata`. */
  model?: Record<string, unknown>;
  /** More keys for its JSON, added by blocks. */
  extra?: Record<string, Json>;
}

export interface Entity extends ModelPart {
  readonly type: "entity";
  id: string;
  title: string;
  schema: Schema;
  /** Only presentations on a page have one. */
  template?: Template | undefined;
  /** The best page that presents it. Set by Resolve Links. */
  pageUrl?: string | undefined;
  /** Set on an entity that is embedded in rich text. */
  isEmbedded?: true;
  htmlClasses?: string;
  /** Multimedia only. `url` is set by Resolve Links, if there is a file, and `image` by Measure Images. */
  media?: Binary & { url?: string | undefined; image?: ImageInfo };
  /** False beyond the link depth and where links form a cycle: `fields` and `metadata` are then empty. */
  isExpanded: boolean;
  fields: Fields;
  /** The results of a dynamic list. */
  items?: Entity[];
}

export interface Region extends ModelPart {
  name: string;
  /** The fully qualified name: `Main\Aside`. */
  path: string;
  /** A native region is in the page's XML; the others come from template metadata. */
  isNative: boolean;
  schema?: Schema | undefined;
  /** Set on a region that stands for another page. */
  include?: Include;
  /** That page's regions. Views always have them; blocks only with `regions.inlineIncludes`. */
  included?: Region[];
  entities: Entity[];
  regions: Region[];
}

/** The one tree that blocks build and change. Output blocks turn it into text last. */
export interface PageModel extends ModelPart {
  id: string;
  /** Unescaped, with no extension and with `index` kept. */
  url: string;
  title: string;
  locale: string | undefined;
  template: Template | undefined;
  /** The schema of its metadata. */
  schema: Schema | undefined;
  meta: Record<string, string>;
  regions: Region[];
}

export interface Nesting<Inner> {
  readonly regions: readonly Inner[];
  readonly included?: readonly Inner[] | undefined;
}

/** A field's values, whether it has none, one or many. */
export function valuesOf(field: FieldValue | FieldValue[] | undefined): FieldValue[] {
  return field === undefined ? [] : Array.isArray(field) ? field : [field];
}

/** The regions of a page model, an outline or a region at any depth, included ones too, parents before their children. */
export function regionsOf<Inner extends Nesting<Inner> = Region>(container: Nesting<Inner>): Inner[] {
  return addRegions(container, []);
}

function addRegions<Inner extends Nesting<Inner>>({ regions, included }: Nesting<Inner>, all: Inner[]): Inner[] {
  for (const region of included ? regions.concat(included) : regions) {
    all.push(region);
    addRegions(region, all);
  }
  return all;
}

/** The page's presentations, in page order. */
export function entitiesOf(page: PageModel): Entity[] {
  const all: Entity[] = [];
  for (const region of regionsOf(page)) for (const entity of region.entities) all.push(entity);
  return all;
}

export interface Visitor {
  /** `role` says how the entity came onto the page. It is visited before what it holds. */
  entity?(entity: Entity, role: "presented" | "linked" | "embedded" | "listed"): void;
  /** It is visited before the entities that it embeds, so it may add some. */
  richText?(richText: RichText): void;
  link?(link: Link): void;
}

/** Visits everything on a page, in an entity or in rich text, at any depth: in metadata, embedded fields, keywords, links, rich text and lists. */
export function visit(root: PageModel | Entity | RichText, visitor: Visitor): void {
  function inEntity(entity: Entity, role: "presented" | "linked" | "embedded" | "listed"): void {
    visitor.entity?.(entity, role);
    inFields(entity.fields);
    inFields(entity.metadata);
    if (entity.items) for (const item of entity.items) inEntity(item, "listed");
  }
  function inFields(fields: Fields): void {
    for (const name in fields) {
      const field = fields[name];
      if (Array.isArray(field)) field.forEach(inValue);
      else inValue(field);
    }
  }
  function inValue(value: FieldValue | undefined): void {
    if (typeof value !== "object") return;
    if (value.type === "entity") inEntity(value, "linked");
    else if (value.type === "embedded") inFields(value.fields);
    else if (value.type === "keyword") inFields(value.metadata);
    else if (value.type === "link") visitor.link?.(value);
    else {
      visitor.richText?.(value);
      eachElement(value.tree, ({ data }) => data?.entity && inEntity(data.entity, "embedded"));
    }
  }
  if ("tree" in root) inValue(root);
  else if ("fields" in root) inEntity(root, "presented");
  else {
    inFields(root.metadata);
    for (const region of regionsOf(root)) {
      inFields(region.metadata);
      for (const entity of region.entities) inEntity(entity, "presented");
    }
  }
}

/** Calls `action` for each element of a hast tree, parents first. If it returns "skip", the children are left out. */
export function eachElement(parent: Root | HastElement, action: (element: HastElement) => unknown): void {
  for (const node of parent.children) if (node.type === "element" && action(node) !== "skip") eachElement(node, action);
}

/** Replaces each element of a hast tree for which `replacement` gives nodes. Children go first. */
export function replaceElements(
  parent: Root | HastElement,
  replacement: (element: HastElement) => ElementContent[] | undefined,
): void {
  const { children } = parent;
  for (let position = 0; position < children.length; position++) {
    const node = children[position];
    if (node?.type !== "element") continue;
    replaceElements(node, replacement);
    const nodes = replacement(node);
    if (!nodes) continue;
    children.splice(position, 1, ...nodes);
    position += nodes.length - 1;
  }
}
