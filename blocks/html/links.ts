// Links in the page model start at the host's root and have no extension, which a host with no rewrite rules cannot
// serve. Here they become relative links to the real files, and so work under any base path too.

import type { Element, ElementContent } from "hast";
import {
  defineFact,
  eachElement,
  encodePath,
  type PageModel,
  type Site,
  type SiteContext,
  storePaths,
  visit,
} from "../../pipeline/index.ts";
import type { Location } from "../../support/diagnostics.ts";
import { percentDecode, relativeUrl } from "../../support/urls.ts";
import { ADDRESS_ATTRIBUTES } from "../page/address-attributes.ts";
import { hasHtml, htmlPathOf } from "./addresses.ts";
import { mapElements } from "./markup.ts";
import { redirectFilesFact } from "./redirect-files.ts";
import { homePath, sitesAround } from "./sites.ts";

const LEAVES_THE_STORE = /^([a-z][a-z\d+.-]*:|\/\/|[#?]|$)/i;

/** Each address of a site's pages, in lower case, with the page's file. */
const addressIndexFact = defineFact(
  "address index",
  (site): ReadonlyMap<string, string> => {
    const files = new Map<string, string>();
    const add = (address: string, file: string): unknown => files.set(address.toLowerCase(), file);
    const addIndexPage = (url: string, file: string): void => {
      add(url.slice(0, -"index".length), file);
      add(url.slice(0, -"/index".length), file);
    };
    addIndexPage(`${site.publication.path}/index`, homePath(site.publication));
    const pages = site.pages().map((page) => ({
      page,
      file: hasHtml(page) ? htmlPathOf(page.url) : storePaths.page(page.url).replace(/^/, "/"),
    }));
    for (const { page, file } of pages) if (hasHtml(page) && page.url.endsWith("/index")) addIndexPage(page.url, file);
    // Second, so that `/news` is the page of that name before it is the index page of a directory.
    for (const { page, file } of pages)
      for (const address of [page.url, `${page.url}.${page.extension}`, file]) add(address, file);
    return files;
  },
  { transient: true },
);

/** The file of the page at an unescaped path. Pages read this, so that they are redone only if one of their links changes. */
export const fileAtFact = defineFact("file at", (site, path): string | undefined => {
  const files = site.get(addressIndexFact);
  const address = path.normalize("NFC").toLowerCase();
  return files.get(address) ?? files.get(address.replace(/\/$/, ""));
});

export interface LinkScope {
  /** The file being written. */
  path: string;
  /** The percent-encoded addresses of files that are published with it. */
  files: ReadonlySet<string>;
  /** Addresses that come from the content, with where each is written. Those of views are taken on trust. */
  written: ReadonlyMap<string, Location>;
}

/** The addresses in a page's rich text and link fields. */
export function addressesIn(page: PageModel): Map<string, Location> {
  const written = new Map<string, Location>();
  visit(page, {
    link: ({ url }) => url && written.set(url, {}),
    richText({ tree, source }) {
      eachElement(tree, ({ properties }) => {
        for (const name of ADDRESS_ATTRIBUTES) if (properties[name]) written.set(String(properties[name]), source);
      });
    },
  });
  return written;
}

/** An address as it is written in the file `scope.path`. If it leads nowhere, there is a warning instead. */
export function localUrl(address: string, scope: LinkScope, context: SiteContext): string | undefined {
  const location = scope.written.get(address);
  if (LEAVES_THE_STORE.test(address.trim()) || (!location && !address.startsWith("/"))) return address;
  const from = encodePath(scope.path);
  const [, given = "", rest] = /^([^?#]*)(.*)$/s.exec(address.trim()) ?? [];
  const target = given.startsWith("/") ? given : (URL.parse(given, `file://${from}`)?.pathname ?? given);
  if (scope.files.has(target)) return relativeUrl(from, target) + rest;

  // A view may link to a file that a block or its developer puts in the store.
  const isTrusted = !location && /\.(?!(aspx?|jsp|php)$)\w+$/i.test(target);
  const path = percentDecode(target);
  const file = isTrusted
    ? target.endsWith(".html")
      ? undefined
      : context.get(fileAtFact, path)
    : fileInStore(path, context);
  if (file || isTrusted) return relativeUrl(from, file ? encodePath(file) : target) + rest;
  const message = `Nothing is published at "${address}", so the link to it is left as text. Correct it or, if something else serves it, write it with https:// and the host.`;
  context.warn("DEAD_LINK", message, location);
  return undefined;
}

function fileInStore(path: string, site: Site): string | undefined {
  const own = site.get(fileAtFact, path);
  if (own) return own;
  for (const { number } of sitesAround(site, path)) {
    const other = site.in(number);
    const file = other.get(fileAtFact, path) ?? other.get(redirectFileAtFact, path);
    if (file) return file;
  }
  return path === "/" ? "/index.html" : undefined;
}

const redirectFileAtFact = defineFact(
  "redirect at",
  (site, path): string | undefined => site.get(redirectFilesFact).get(path.toLowerCase().replace(/\/$/, ""))?.file,
);

/** A copy of some nodes with every address made local. */
export function withLocalUrls(nodes: ElementContent[], scope: LinkScope, context: SiteContext): ElementContent[] {
  const local = (address: string): string | undefined => localUrl(address, scope, context);
  return mapElements(nodes, (element) => {
    if (element.tagName === "base") return element;
    let { properties } = element;
    for (const name of ADDRESS_ATTRIBUTES) {
      if (typeof properties[name] !== "string") continue;
      properties = { ...properties, [name]: local(properties[name]) };
      if (properties[name] === undefined && name !== "poster") return withoutAddress({ ...element, properties });
    }
    if (typeof properties.srcSet === "string") {
      const srcSet = properties.srcSet.replace(/(?<=^|,\s*)\/[^\s,]*/g, (address) => local(address) ?? address);
      properties = { ...properties, srcSet };
    }
    return { ...element, properties };
  });
}

function withoutAddress(element: Element): Element | string {
  if (element.tagName === "img") return String(element.properties.alt ?? "");
  const { className, id } = element.properties;
  return element.tagName === "a" ? { ...element, tagName: "span", properties: { className, id } } : element;
}
