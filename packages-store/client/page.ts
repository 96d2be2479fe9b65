import type { Json } from "../../support/collections.ts";
import type { ImageInfo } from "../../support/image-info.ts";
import type { EntityNavigation, ListPaging, PageRedirect } from "../site-data.ts";

/** `pages/<url>.json`. Blocks may add keys to a page, region or entity. */
export interface Page {
  id: string;
  /** Unescaped, with no extension and with `index` kept. */
  url: string;
  title: string;
  locale: string | null;
  view: string | null;
  meta: Record<string, string>;
  metadata: Fields;
  model?: Record<string, Json>;
  redirect?: PageRedirect;
  /** On staging only, here and on regions and entities. */
  xpmMetadata?: Record<string, Json>;
  regions: Region[];
}

export interface Region {
  name: string;
  /** The fully qualified name: `Main\Aside`. */
  path: string;
  view?: string;
  /** The URL of the page that this region stands for. */
  include?: string;
  metadata: Fields;
  model?: Record<string, Json>;
  xpmMetadata?: Record<string, Json>;
  entities: Entity[];
  regions: Region[];
}

export interface Entity extends Partial<ListPaging> {
  id: string;
  title: string;
  /** The schema's title. */
  schema: string;
  view?: string;
  /** The best page that presents it or, for multimedia, its file. */
  url?: string;
  /** Absent if it has a model, and beyond the link depth. */
  fields?: Fields;
  metadata?: Fields;
  model?: Record<string, Json>;
  /** The results of a dynamic list. */
  items?: Entity[];
  navigation?: EntityNavigation;
  /** Multimedia only, like the next four. */
  pageUrl?: string;
  fileName?: string;
  fileSize?: number;
  mimeType?: string;
  image?: ImageInfo;
  isEmbedded?: true;
  htmlClasses?: string;
  xpmMetadata?: Record<string, Json>;
  xpmPropertyMetadata?: Record<string, string>;
}

export interface RichText {
  html: string;
  /** Present if it embeds entities. A piece of HTML may end in mid-element. */
  fragments?: (string | Entity)[];
}

export interface Keyword {
  id?: string;
  title: string;
  description: string;
  key: string;
  category?: string;
  metadata: Fields;
}

export interface Link {
  id?: string;
  url?: string;
}

export type FieldValue = string | number | RichText | Entity | Keyword | Link | Fields;

export interface Fields {
  [name: string]: FieldValue | FieldValue[] | undefined;
}

export function regionsIn(container: Page | Region): Region[] {
  return container.regions.flatMap((region) => [region, ...regionsIn(region)]);
}

/** Regions at any depth by fully qualified name, in page order. Regions that share a name are joined. */
export function regionsByName(container: Page | Region): Map<string, Region> {
  const byName = new Map<string, Region>();
  for (const region of regionsIn(container)) {
    const earlier = byName.get(region.path);
    const joined = earlier && {
      ...earlier,
      entities: [...earlier.entities, ...region.entities],
      regions: [...earlier.regions, ...region.regions],
    };
    byName.set(region.path, joined ?? region);
  }
  return byName;
}

/** The entities that a page or region presents, at any depth, in page order. */
export function entitiesOf(container: Page | Region): Entity[] {
  const own = "entities" in container ? container.entities : [];
  return [...own, ...container.regions.flatMap(entitiesOf)];
}

/** Adds to each include's region the regions of the page that it names. `load` must give a copy that may be changed. */
export async function expandIncludes(
  page: Page,
  load: (url: string) => Promise<Page | undefined>,
  enclosing: readonly string[] = [page.url],
): Promise<Page> {
  const expand = async (region: Region): Promise<void> => {
    const url = region.include;
    const included = url === undefined || enclosing.includes(url) ? undefined : await load(url);
    if (!included) return;
    await expandIncludes(included, load, [...enclosing, included.url]);
    for (const inner of regionsIn(included)) inner.path = `${region.path}\\${inner.path}`;
    region.regions.push(...included.regions);
  };
  await Promise.all(regionsIn(page).map(expand));
  return page;
}
