import type { NavigationKind, NavigationLink, NavigationNode } from "../support/navigation.ts";
import { folderNamedBy } from "../support/page-kinds.ts";

/** Navigation, redirects and dynamic lists, as the store has them. This module runs in browsers too. */

/** The `navigation` key of an entity whose template asks for navigation. */
export type EntityNavigation =
  { kind: NavigationKind; items: NavigationLink[] } | { kind: "sitemap"; tree: NavigationNode };

/** An entry of `sites/<n>/redirects.json`, which holds an array. The first match stands, and a real page beats all. */
export type Redirect = {
  /** An unescaped path from the host's root, or a pattern as it was written. */
  from: string;
  /** A URL. */
  to: string;
  status: 301 | 302;
  match: "exact" | "wildcard" | "regex";
  /** Unless exact: a regular expression for the whole path, to be used without regard to case. */
  pattern?: string;
  /** Set if a redirect page is at `from`: its id. */
  page?: string;
};

/** The `redirect` key of a redirect page. Null if the page names no target that is published. */
export type PageRedirect = { url: string; status: 302 } | null;

/** The keys that a dynamic list has beside `items`, both as an entity and in its files. */
export type ListPaging = {
  /** The position of the first item, from 0. */
  start: number;
  /** From 1. */
  currentPage: number;
  hasMore: boolean;
  pageCount: number;
  total: number;
  /** Paths in the store. */
  previous: string | null;
  next: string | null;
  /** The URL, as the index has it, of the one page that shows the further results. */
  listPage: string | null;
};

/** `sites/<n>/lists/<component number>/<result page>.json`. */
export type ListFile<Item> = ListPaging & { id: string; items: Item[] };

/** The nodes from the root down to a page. For a page that the tree leaves out, down to the deepest group that holds it. */
export function trailTo(root: NavigationNode, page: { id: string; url: string }): NavigationNode[] {
  const path = `/${page.url.split("/").slice(1).map(encodeURIComponent).join("/")}`;
  const below = (group: NavigationNode): NavigationNode[] => {
    const own = group.children.find(({ id }) => id === page.id);
    if (own) return [own];
    const holders = group.children.filter(
      ({ type, url }) => type === "StructureGroup" && path.startsWith(`${folderAt(url)}/`),
    );
    const trails = holders.map((holder) => [holder, ...below(holder)]);
    return trails.find((trail) => trail.at(-1)?.id === page.id) ?? trails[0] ?? [];
  };
  return [root, ...below(root)];
}

/** A group's URL may name its own page, by the config's `links`. */
function folderAt(url: string): string {
  return folderNamedBy(url.replace(/\.\w+$/, "")) ?? url.replace(/\/$/, "");
}
