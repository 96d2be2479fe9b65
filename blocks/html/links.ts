// Links in the page model start at the host's root and have no extension, which a host with no rewrite rules cannot
// serve. Here they become relative links to the real files, and so work under any base path too.

import type { Element, ElementContent } from "hast";
import {
  defineFact,
  eachElement,
  encodePath,
  type Package,
  type Site,
  type SiteContext,
  storePaths,
  visit,
} from "../../pipeline/index.ts";
import type { Location } from "../../support/diagnostics.ts";
import { percentDecode, relativeUrl } from "../../support/urls.ts";
import { ADDRESS_ATTRIBUTES } from "../page/address-attributes.ts";
import { hasHtml, htmlPathOf } from "./addresses.ts";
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

/** What one page's content says about addresses. Those of views are taken on trust. */
export interface ContentAddresses {
  /** The percent-encoded addresses of the files that are published with it. */
  files: ReadonlySet<string>;
  /** The addresses in its rich text and link fields, with where each is written. */
  written: ReadonlyMap<string, Location>;
}

export interface LinkScope {
  addresses: readonly ContentAddresses[];
  /** The percent-encoded path of the file being written. */
  file(): string;
  /** How that file links to another, whose path is percent-encoded. */
  wayTo(target: string): string;
}

export function scopeOf(path: string, addresses: readonly ContentAddresses[] = []): LinkScope {
  const file = encodePath(path);
  return { addresses, file: () => file, wayTo: (target) => relativeUrl(file, target) };
}

export function addressesIn(pkg: Package): ContentAddresses {
  const written = new Map<string, Location>();
  visit(pkg.model, {
    link: ({ url }) => url && written.set(url, {}),
    richText({ tree, source }) {
      eachElement(tree, ({ properties }) => {
        for (const name of ADDRESS_ATTRIBUTES) if (properties[name]) written.set(String(properties[name]), source);
      });
    },
  });
  const files = new Set<string>();
  for (const { properties } of pkg.ofType("binary")) if (properties.PublishedPath) files.add(properties.PublishedPath);
  return { files, written };
}

/** Where a redirect leads, as it is written in a file. If that is nowhere, there is a warning instead. */
export function redirectUrl(
  address: string,
  location: Location,
  scope: LinkScope,
  context: SiteContext,
): string | undefined {
  const own = { files: new Set<string>(), written: new Map([[address, location]]) };
  return localUrl(address, { ...scope, addresses: [own, ...scope.addresses] }, context);
}

/** An address as it is written in the scope's file. If it leads nowhere, there is a warning instead. */
function localUrl(
  address: string,
  { addresses, file: ownFile, wayTo }: LinkScope,
  context: Site | SiteContext,
): string | undefined {
  const trimmed = address.trim();
  if (LEAVES_THE_STORE.test(trimmed)) return address;
  let location: Location | undefined;
  for (const { written } of addresses) location ??= written.get(address);
  if (!location && !address.startsWith("/")) return address;
  const end = trimmed.search(/[?#]/);
  const given = end < 0 ? trimmed : trimmed.slice(0, end);
  const rest = trimmed.slice(given.length);
  const target = given.startsWith("/") ? given : (URL.parse(given, `file://${ownFile()}`)?.pathname ?? given);
  if (!location && target.endsWith(".html")) return wayTo(target) + rest;
  for (const { files } of addresses) if (files.has(target)) return wayTo(target) + rest;

  // A view may link to a file that a block or its developer puts in the store.
  const isTrusted = !location && /\.(?!(aspx?|jsp|php)$)\w+$/i.test(target);
  const path = percentDecode(target);
  const file = isTrusted ? context.get(fileAtFact, path) : fileInStore(path, context);
  if (file || isTrusted) return wayTo(file ? encodePath(file) : target) + rest;
  const message = `Nothing is published at "${address}", so the link to it is left as text. Correct it or, if something else serves it, write it with https:// and the host.`;
  if ("warn" in context) context.warn("DEAD_LINK", message, location);
  else context.warnOnce("DEAD_LINK", message, location);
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

/** What to write in an element's place. This is the one place that knows which attributes hold addresses. */
export function withLocalUrls(element: Element, scope: LinkScope, context: Site | SiteContext): ElementContent {
  if (element.tagName === "base") return element;
  let { properties } = element;
  for (const name in element.properties) {
    const value = properties[name];
    if (typeof value !== "string") continue;
    let local: string | undefined = value;
    if (ADDRESS_ATTRIBUTES.includes(name)) local = localUrl(value, scope, context);
    else if (name === "srcSet")
      local = value.replace(/(?<=^|,\s*)\/[^\s,]*/g, (address) => localUrl(address, scope, context) ?? address);
    if (local === value) continue;
    if (properties === element.properties) properties = { ...properties };
    properties[name] = local;
    const text = local === undefined && name !== "poster" && withoutAddress(element);
    if (text) return text;
  }
  return properties === element.properties ? element : { ...element, properties };
}

/** What stands for a link or an image that leads nowhere. Other elements only lose the attribute. */
function withoutAddress(element: Element): ElementContent | undefined {
  const { alt, className, id } = element.properties;
  if (element.tagName === "img") return { type: "text", value: String(alt ?? "") };
  return element.tagName === "a" ? { ...element, tagName: "span", properties: { className, id } } : undefined;
}
