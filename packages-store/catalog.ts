/** What lets a client look up links and run queries without reading pages. This module runs in browsers too. */

/** `sites/<n>/links.json`. */
export interface Links {
  /** By page id: the URL by which others link to it. */
  pages: Record<string, string>;
  /** By component id: where it is presented and may be linked to, in order of page number. */
  components: Record<string, [pageId: string, templateId: string | null, priority: number][]>;
}

/** `sites/<n>/catalog.json`. */
export interface Catalog {
  /** Those that a published page presents. */
  components: CatalogItem[];
  pages: CatalogItem[];
}

export interface CatalogItem {
  id: string;
  title: string;
  /** A component's schema, or the schema of a page's metadata. */
  schemaId?: string | undefined;
  /** That schema's title. */
  schema?: string | undefined;
  /** When it was last edited, if the content says. */
  modified?: string | undefined;
  /** By field name, whatever its depth. A keyword gives its title. Absent if there is none. */
  metadata?: Record<string, (string | number)[]> | undefined;
  /** Pages only: whether it is one that visitors open. Release 0.1 did not write it. */
  isRoutable?: boolean | undefined;
}
