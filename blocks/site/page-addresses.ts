// Which site and page is at which address.

import { defineFact, type PageOutline, type Publication, type Site } from "../../pipeline/index.ts";
import { folderNamedBy, isWebPage } from "../../support/page-kinds.ts";

/** The folder whose own page this is, if any, with no final slash. */
export function folderOwnedBy(page: Pick<PageOutline, "url" | "extension">, site: Site): string | undefined {
  const folder = folderNamedBy(page.url);
  if (folder === undefined || !isWebPage(page.extension)) return undefined;
  const isOwn =
    page.url.endsWith("/index") || site.urlOf(page, { keepIndex: false, trailingSlash: true }).endsWith("/");
  return isOwn ? folder : undefined;
}

/** A site's pages by each of their unescaped addresses, in lower case. */
export const pagesByAddressFact = defineFact(
  "pages by address",
  (site): ReadonlyMap<string, PageOutline> => {
    const pages = new Map<string, PageOutline>();
    for (const page of site.pages()) {
      const folder = folderOwnedBy(page, site)?.toLowerCase();
      if (folder === undefined) continue;
      for (const ending of ["", "/", "/index", "/index.html"]) pages.set(folder + ending, page);
    }
    // Second, so that `/news` is the page of that name before it is a folder's.
    for (const page of site.pages()) {
      const url = page.url.toLowerCase();
      pages.set(url, page).set(`${url}.${page.extension.toLowerCase()}`, page);
      if (isWebPage(page.extension)) pages.set(`${url}.html`, page);
    }
    return pages;
  },
  { transient: true },
);

/** What `find` has for an unescaped path. Case does not count, and a final slash only where it tells two things apart. */
export function atAddress<Value>(path: string, find: (address: string) => Value | undefined): Value | undefined {
  const address = path.normalize("NFC").toLowerCase();
  return find(address) ?? find(address.replace(/\/$/, ""));
}

/** The sites whose address a path is under, the innermost first. */
export function sitesAround(site: Site, path: string): Publication[] {
  const folded = `${path.toLowerCase()}/`;
  return site
    .websites()
    .filter((each) => folded.startsWith(`${each.path.toLowerCase()}/`))
    .sort((a, b) => b.path.length - a.path.length);
}
