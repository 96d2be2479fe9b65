// Links in the page model start at the host's root and have no extension, which a host with no rewrite rules cannot
// serve. Here they become relative links to the real files, and so work under any base path too.

import type { Element, ElementContent } from "hast";
import {
  type AddressOptions,
  defineFact,
  eachElement,
  encodePath,
  linkKind,
  type Package,
  type PageContext,
  type PageOutline,
  type Site,
  type SiteContext,
  storePaths,
  visit,
} from "../../pipeline/index.ts";
import { inertUrl, splitAddress } from "../../support/addresses.ts";
import type { Location } from "../../support/diagnostics.ts";
import { alternateText, hasLostTarget, withAddresses } from "../../support/element-addresses.ts";
import { percentDecode, relativeUrl } from "../../support/urls.ts";
import { servedPath } from "../page/served-path.ts";
import { wantedAt, whyUnresolved } from "../page/unresolved-links.ts";
import { linkedFile } from "../site/linked-file.ts";
import { atAddress, pagesByAddressFact, sitesAround } from "../site/page-addresses.ts";
import { hasHtml, htmlFileOf } from "./addresses.ts";
import { redirectFilesFact } from "./redirect-files.ts";
import { homePath } from "./sites.ts";
import { staticFilesFact } from "./static-files.ts";

const LEAVES_THE_STORE = /^([a-z][a-z\d+.-]*:|\/\/|[#?]|$)/i;

/** The files that are no web page of the content, by each of their addresses in lower case. */
const otherFilesFact = defineFact(
  "other files by address",
  (site): ReadonlyMap<string, string> => {
    const files = new Map<string, string>();
    const add = (address: string, file: string): unknown => files.set(address.toLowerCase(), file);
    const addIndexPage = (url: string, file: string): void => {
      add(url.slice(0, -"index".length), file);
      add(url.slice(0, -"/index".length), file);
    };
    for (const file of site.get(staticFilesFact)) {
      add(file, file);
      if (file.endsWith("/index.html")) addIndexPage(file.slice(0, -".html".length), file);
    }
    addIndexPage(`${site.publication.path}/index`, homePath(site.publication));
    for (const page of site.pages()) if (!hasHtml(page)) add(fileOf(page, site), fileOf(page, site));
    return files;
  },
  { transient: true },
);

/** The page's file or the static file at an unescaped path. Pages read this, so that they are redone only if one of their links changes. */
export const fileAtFact = defineFact("file at", (site, path): string | undefined => {
  return atAddress(path, (address) => {
    const page = site.get(pagesByAddressFact).get(address);
    return page ? fileOf(page, site) : site.get(otherFilesFact).get(address);
  });
});

function fileOf(page: PageOutline, site: Site): string {
  return hasHtml(page) ? htmlFileOf(page, site) : `/${storePaths.page(page.url)}`;
}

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
  const files = new Set<string>();
  visit(pkg.model, {
    entity({ media }) {
      for (const { url } of media?.image?.copies ?? []) files.add(url);
    },
    link: ({ url }) => url && written.set(url, {}),
    richText({ tree, source }) {
      const note = (address: string): string => {
        written.set(address, source);
        return address;
      };
      eachElement(tree, (element) => withAddresses(element, note));
    },
  });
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
  const files = new Set(linkedFile(address, context) ? [splitAddress(address)[0]] : []);
  const own = { files, written: new Map([[address, location]]) };
  return localUrl(address, { ...scope, addresses: [own, ...scope.addresses] }, context);
}

/**
 * An address as it is written in the scope's file. If it leads nowhere, there is a warning instead, and the address
 * is given back only with `staysIfDead`.
 */
function localUrl(
  address: string,
  { addresses, file: ownFile, wayTo }: LinkScope,
  context: Site | SiteContext,
  staysIfDead = false,
): string | undefined {
  const trimmed = address.trim();
  if (LEAVES_THE_STORE.test(trimmed)) return address;
  let location: Location | undefined;
  for (const { written } of addresses) location ??= written.get(address);
  if (!location && !address.startsWith("/")) return address;
  const [given, rest] = splitAddress(trimmed);
  const target = given.startsWith("/") ? given : (URL.parse(given, `file://${ownFile()}`)?.pathname ?? given);
  if (!location && target.endsWith(".html")) return wayTo(servedPath(target, context)) + rest;
  for (const { files } of addresses) if (files.has(target)) return wayTo(target) + rest;

  // A view may link to a file that a block or its developer puts in the store.
  const isTrusted = !location && /\.(?!(aspx?|jsp|php)$)\w+$/i.test(target);
  const path = percentDecode(target);
  // In CSS, more is escaped.
  for (const { files } of path === target ? [] : addresses)
    if (files.has(encodePath(path))) return wayTo(target) + rest;
  const file = isTrusted ? context.get(fileAtFact, path) : fileInStore(path, context);
  if (file || isTrusted) return wayTo(file ? servedPath(encodePath(file), context) : target) + rest;
  const outcome = staysIfDead ? "it is left as it is" : "the link to it is left as text";
  const message = `Nothing is published at "${address}", so ${outcome}. Correct it or, if something else serves it, write it with https:// and the host.`;
  warn("DEAD_LINK", message, location, context);
  return staysIfDead ? address : undefined;
}

/** The same for an item that a view or a plugin names. Its file is published. */
function itemUrl(
  address: string,
  wants: AddressOptions["wants"],
  scope: LinkScope,
  context: Site | SiteContext | PageContext,
): string | undefined {
  const writtenIn = "outline" in context && !address.startsWith("tcm:") ? context.outline : undefined;
  const { url, id, binary } = context.resolveAddress(address, { writtenIn, wants });
  if (!binary) {
    if (!url) warn("UNRESOLVED_LINK", whyUnresolved(id ?? address, wants, context), undefined, context);
    return url && localUrl(url, scope, context);
  }
  const file = "publishBinary" in context ? context.publishBinary(binary) : undefined;
  const own = { files: new Set([file ?? ""]), written: new Map() };
  return file && url && localUrl(url, { ...scope, addresses: [own] }, context);
}

function warn(code: string, message: string, location: Location | undefined, context: Site | SiteContext): void {
  if ("warn" in context) context.warn(code, message, location);
  else context.warnOnce(code, message, location);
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

/** Without one of these an element is harmless. A form without its `action` would send its data to the page itself. */
const DROPPED_IF_DEAD = new Set(["href", "src", "poster"]);

/** What to write in an element's place. */
export function withLocalUrls(element: Element, scope: LinkScope, context: Site | SiteContext): ElementContent {
  const { tagName } = element;
  if (tagName === "base") return element;
  const local = withAddresses(element, (address, property, _, syntax) => {
    // What pages share gets its addresses later, when nothing knows that they stand in CSS.
    const own = syntax === "css" ? { ...scope, wayTo: (target: string) => scope.wayTo(inertUrl(target)) } : scope;
    return linkKind(address) === "item"
      ? itemUrl(address, wantedAt(tagName, property, syntax), own, context)
      : localUrl(address, own, context, !DROPPED_IF_DEAD.has(property));
  });
  if (!hasLostTarget(element, local)) return local;
  const { className, id } = element.properties;
  return tagName === "img" ? alternateText(element) : { ...element, tagName: "span", properties: { className, id } };
}
