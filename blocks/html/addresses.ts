import type { Element } from "hast";
import { encodePath, type PageOutline, type Site } from "../../pipeline/index.ts";
import { isWebPage } from "../../support/page-kinds.ts";
import { folderOwnedBy } from "../site/page-addresses.ts";
import { h } from "./markup.ts";

/** Whether a page is for people, rather than data for programs. */
export function hasHtml({ extension }: Pick<PageOutline, "extension">): boolean {
  return isWebPage(extension);
}

/** Where the HTML of a page URL goes, whatever its template's extension: a static host would not run `.aspx`. */
export function htmlPathOf(url: string): string {
  return `${url}.html`;
}

/** A page's HTML file. Static hosts know a folder's own page only as `index.html`, whatever its name is. */
export function htmlFileOf(page: Pick<PageOutline, "url" | "extension">, site: Site): string {
  const folder = folderOwnedBy(page, site);
  return htmlPathOf(folder === undefined ? page.url : `${folder}/index`);
}

/** Each site has its own copy, so that publishing one site never changes the looks of another. */
export function stylesheetPath(site: Site): string {
  return `/sites/${site.publication.number}/style.css`;
}

export function stylesheetLink(site: Site): Element {
  return h("link", { rel: "stylesheet", href: stylesheetPath(site) });
}

/** The full URL of a file of the store. A directory stands for its `index.html`. */
export function absoluteUrl(baseUrl: string, path: string): string {
  return baseUrl.replace(/\/+$/, "") + encodePath(path).replace(/\/index\.html$/, "/");
}
