// The redirects as the content and the config state them, rings included.

import {
  defineFact,
  type Item,
  linkKind,
  type Origin,
  type PageOutline,
  presentationsOf,
  type Redirect,
  type Site,
  type XmlElement,
  xml,
} from "../../pipeline/index.ts";
import { splitAddress } from "../../support/addresses.ts";
import { type Location, messageOf } from "../../support/diagnostics.ts";
import { isWebPage } from "../../support/page-kinds.ts";
import { percentDecode } from "../../support/urls.ts";
import { templateOf, viewName, viewOf } from "../page/grouping.ts";
import { isScriptUrl } from "../page/rich-text/scripts.ts";
import { pagesByAddressFact, sitesAround } from "./page-addresses.ts";
import { keywordKey } from "./plain-fields.ts";

interface WrittenRedirect {
  redirect: Redirect;
  /** The title of the page or component that states it. */
  title: string;
  location: Location;
}

const USUAL_LIST_PAGE = "system/redirects";

/** The redirect pages, then the entries of the redirect list. */
export const writtenRedirectsFact = defineFact("written redirects", (site): WrittenRedirect[] => {
  const configured = site.config.redirects?.page;
  const pages = site.pages().flatMap((page): WrittenRedirect[] => {
    const redirect = pageRedirect(site, page);
    return redirect ? [{ redirect, title: page.title, location: { file: page.file } }] : [];
  });
  const listPage = site.pageAt(configured || USUAL_LIST_PAGE);
  if (configured && !listPage) {
    const message = `"${site.publication.title}" has no page at ${configured}. Correct redirects.page in the config.`;
    site.warnOnce("MISSING_REDIRECTS", message);
  }
  return listPage ? [...pages, ...listedOn(listPage, site)] : pages;
});

/** Where `redirects.root` sends visitors of the store's root, if no site is there. */
export function rootRedirect(site: Site): string | undefined {
  const root = site.config.redirects?.root?.trim();
  if (!root || isScriptUrl(root) || sitesAround(site, "").length > 0) return undefined;
  return /^(\/|[a-z][\w+.-]*:)/i.test(root) ? root : `/${root}`;
}

export function isRedirectView(view: string | undefined): boolean {
  return view !== undefined && viewName(view) === "RedirectPage";
}

/** A page's redirect, if it is a redirect page and has a target. */
export function pageRedirect(site: Site, page: PageOutline): Redirect | undefined {
  const to = targetOf(site, page);
  return to ? { from: percentDecode(site.urlOf(page)), to, status: 302, match: "exact", page: page.id } : undefined;
}

function targetOf(site: Site, page: PageOutline): string | undefined {
  if (page.lastPublished) return page.lastPublished.redirect;
  const field = xml.child(page.metadata, "redirect");
  if (!field || !isRedirectView(viewOf(templateOf(page, site), page.missingTemplate))) return undefined;
  const url = urlIn(field, page, page, site);
  const own = site.urlOf(page);
  if (!url || !leadsTo(url, percentDecode(own))) return url;
  // `/news/` may be another page than `/news`.
  const [path] = splitAddress(url);
  return path !== own && site.pages().some((other) => site.urlOf(other) === path) ? url : undefined;
}

/** A field may hold an address, a link to an item, or an embedded link that has either. */
function urlIn(field: XmlElement | undefined, from: Origin, page: PageOutline, site: Site): string | undefined {
  if (xml.elements(field).length > 0) {
    return (
      urlIn(xml.child(field, "externalLink"), from, page, site) ??
      urlIn(xml.child(field, "internalLink"), from, page, site)
    );
  }
  const href = xml.hrefOf(field);
  const written = href ?? xml.textOf(field).trim();
  const isItemLink = linkKind(written) === "item" || field?.name === "internalLink";
  const writtenIn = href || isItemLink ? from : undefined;
  const { url, id } = site.resolveAddress(written, { writtenIn, from: page, wants: "page" });
  return id || (url && !isItemLink && !isScriptUrl(url)) ? url : undefined;
}

/** Whether a target is the unescaped address `from`, whatever query string or fragment it adds. */
function leadsTo(target: string, from: string): boolean {
  const [path] = splitAddress(target);
  return !path || addressOf(percentDecode(path)) === addressOf(from);
}

/** Addresses that differ only in case, a final slash, `/index` or `.html` are one address. */
export function addressOf(path: string): string {
  return path.toLowerCase().replace(/(\/index)?(\.html)?\/?$/, "");
}

function listedOn(page: PageOutline, site: Site): WrittenRedirect[] {
  const taken = new Map<string, string>();
  for (const [address, { url, extension }] of site.get(pagesByAddressFact)) {
    // A stylesheet or a feed is not at its name without the extension.
    if (isWebPage(extension) || address !== url.toLowerCase())
      taken.set(addressOf(address), `the page ${url} is at that address`);
  }
  const components = new Set(presentationsOf(page).map(({ componentId }) => componentId));
  return [...components].flatMap((id) => {
    const item = site.item(id);
    if (!item) return [];
    return xml.elements(xml.contentOf(item), "redirect").flatMap((entry) => {
      const read = entryOf(entry, item, page, site);
      const address = typeof read === "object" && read.match === "exact" ? addressOf(read.from) : undefined;
      const outcome = (address !== undefined && taken.get(address)) || read;
      const location = { file: item.file, line: entry.line };
      if (typeof outcome === "object") {
        if (address !== undefined) taken.set(address, "an earlier redirect has that address");
        return [{ redirect: outcome, title: item.title, location }];
      }
      warnLeftOut(site, xml.childText(entry, "from"), { title: item.title, location }, outcome);
      return [];
    });
  });
}

export function warnLeftOut(site: Site, from: string, source: Omit<WrittenRedirect, "redirect">, reason: string): void {
  const message = `The redirect from "${from}" in "${source.title}" is left out: ${reason}. Correct or remove it.`;
  site.warnOnce("BAD_REDIRECT", message, source.location);
}

/** An entry of the list, or what is wrong with it. */
function entryOf(entry: XmlElement, item: Item, page: PageOutline, site: Site): Redirect | string {
  const written = xml.childText(entry, "from");
  const target = urlIn(xml.child(entry, "to"), item, page, site);
  if (!written || !target) return 'it needs both "from" and a "to" that leads somewhere';
  const rooted = (path: string): string =>
    /^(\/|[a-z][\w+.-]*:)/i.test(path) ? path : `${site.publication.path}/${path}`;
  const type = xml.child(entry, "type");
  const isPermanent = [xml.textOf(type).trim(), keywordKey(site, type, item)].some((name) => /^permanent/i.test(name));
  const common = { to: rooted(target), status: isPermanent ? 301 : 302 } as const;
  if (written.startsWith("^") && written.endsWith("$")) {
    try {
      new RegExp(written, "i");
    } catch (error) {
      return messageOf(error);
    }
    return { from: written, ...common, match: "regex", pattern: written };
  }
  const from = percentDecode(rooted(written));
  if (/[*?]/.test(written)) {
    const escaped = from.replace(/[.+^${}()|[\]\\]/g, "\\$&");
    return { from, ...common, match: "wildcard", pattern: `^${escaped.replace(/\*+/g, ".*").replaceAll("?", ".")}$` };
  }
  return leadsTo(common.to, from) ? "it leads to itself" : { from, ...common, match: "exact" };
}
