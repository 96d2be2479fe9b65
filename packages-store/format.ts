/** The files that describe a store. This module runs in browsers too. */

export const STORE_FORMAT = 1;
export const INDEX_PATH = "index.json";

/** Path in the store to content hash. */
export type FileHashes = Record<string, string>;

/** `index.json`. */
export interface StoreIndex {
  format: number;
  sites: (SiteHeader & {
    /** The path of the site's index. */
    index: string;
    /** The hash of the site's index, which changes with any of the site's files. */
    hash: string;
  })[];
}

export interface SiteHeader {
  id: string;
  title: string;
  /** The publication's URL: `/` or `/shop`. */
  url: string;
  locale: string | null;
  /** The path of the label map; null if the chain publishes none. */
  labels: string | null;
}

/** `sites/<n>/index.json`. */
export interface SiteIndex extends SiteHeader {
  pages: PageEntry[];
  binaries: BinaryEntry[];
  /** What each site block published, by the block's name. */
  files: Record<string, FileHashes>;
}

export interface PageEntry {
  id: string;
  /** Unescaped, with no extension and with `index` kept. */
  url: string;
  title: string;
  file: string;
  hash: string;
  /** All else that was published for the page: its regions, HTML, list pages and binaries. */
  files: FileHashes;
}

export interface BinaryEntry {
  id: string;
  /** Percent-encoded. */
  url: string;
  file: string;
  hash: string;
}

export function siteIndexPath(publication: number): string {
  return `sites/${publication}/index.json`;
}

/** Where each kind of file is. */
export const PATHS = {
  page: (url: string): string => `pages${url}.json`,
  regions: (url: string): string => `regions${url}.json`,
  labels: (publication: number): string => `labels/${publication}.json`,
  navigation: (publication: number): string => `sites/${publication}/navigation.json`,
  redirects: (publication: number): string => `sites/${publication}/redirects.json`,
  links: (publication: number): string => `sites/${publication}/links.json`,
  catalog: (publication: number): string => `sites/${publication}/catalog.json`,
  /** `listId` is the TCM URI of the query component, and `page` counts from 1. */
  list(listId: string, page: number): string {
    const [publication, number] = listId.slice("tcm:".length).split("-");
    return `sites/${publication}/lists/${number}/${page}.json`;
  },
};
