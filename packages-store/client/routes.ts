import type { PageEntry } from "../format.ts";
import type { SiteEntry } from "./sites.ts";

/** A page that a visitor can open. */
export interface Route {
  id: string;
  /** Unescaped, with no extension and with `index` kept. */
  url: string;
  title: string;
}

/** `regions/<url>.json`, as far as it names includes. */
export type RegionsFile = Record<string, { include?: string }>;

const FILES_AT_ONCE = 50;
const USUAL_NON_ROUTES = /^\/(system\/.*|navigation|error-404|404)$/i;

/** For a site whose catalog does not say: the pages that no other includes, and that have no usual system URL. */
export async function guessRoutes(
  site: SiteEntry,
  pages: readonly PageEntry[],
  regionsOf: (page: PageEntry) => Promise<RegionsFile | undefined>,
): Promise<PageEntry[]> {
  const included = new Set<string | undefined>();
  for (let start = 0; start < pages.length; start += FILES_AT_ONCE) {
    for (const regions of await Promise.all(pages.slice(start, start + FILES_AT_ONCE).map(regionsOf)))
      for (const { include } of Object.values(regions ?? {})) included.add(include);
  }
  const base = site.url.replace(/\/$/, "");
  return pages.filter(({ url }) => !included.has(url) && !USUAL_NON_ROUTES.test(url.slice(base.length)));
}
