import {
  defineBlock,
  defineFact,
  defineSiteBlock,
  type Item,
  linkKind,
  type Origin,
  type PageOutline,
  type PageRedirect,
  presentationsOf,
  type Redirect,
  type Site,
  storePaths,
  type XmlElement,
  xml,
} from "../../pipeline/index.ts";
import { splitAddress } from "../../support/addresses.ts";
import { messageOf } from "../../support/diagnostics.ts";
import { percentDecode } from "../../support/urls.ts";
import { templateOf, viewName, viewOf } from "../page/grouping.ts";
import { WRITERS } from "../page/order.ts";
import { isScriptUrl } from "../page/rich-text/scripts.ts";
import { keywordKey } from "./keyword-key.ts";
import { linkedFile } from "./linked-file.ts";

export interface RedirectOptions {
  /** The page that holds the redirect list. Default: `system/redirects`, if there is one. */
  page?: string | undefined;
}

const USUAL_LIST_PAGE = "system/redirects";

/** Tells in a redirect page's JSON where it goes. */
export const resolveRedirect = defineBlock({
  name: "Resolve Redirect",
  reads: ["Model"],
  runsBefore: WRITERS,
  run({ model }, context) {
    if (!isRedirectView(model.view)) return;
    const url = redirectTarget(context, context.outline);
    const redirect: PageRedirect = url ? { url, status: 302 } : null;
    model.extra = { ...model.extra, redirect };
    if (url) return;
    const message =
      "The redirect page leads nowhere. In its metadata, set redirect/externalLink, or redirect/internalLink to something on another published page.";
    context.warn("BAD_REDIRECT", message, context.outline);
  },
});

/** Writes `sites/<n>/redirects.json`, for the host, and publishes the files that redirects lead to. */
export const writeRedirects = defineSiteBlock({
  name: "Write Redirects",
  run(context) {
    const redirects = context.get(redirectsFact);
    for (const { to } of redirects) {
      const binary = linkedFile(to, context);
      if (binary) context.publishBinary(binary);
    }
    const json = JSON.stringify(redirects, null, 2);
    context.emit(storePaths.redirects(context.publication.number), `${json}\n`);
  },
});

/** The redirect pages, then the entries of the redirect list. */
export const redirectsFact = defineFact("redirects", (site): Redirect[] => {
  const configured = site.config.redirects?.page;
  const pages = site.pages().flatMap((page): Redirect[] => {
    const to = redirectTarget(site, page);
    const from = percentDecode(site.urlOf(page));
    return to ? [{ from, to, status: 302, match: "exact", page: page.id }] : [];
  });
  const listPage = site.pageAt(configured || USUAL_LIST_PAGE);
  if (configured && !listPage) {
    const message = `"${site.publication.title}" has no page at ${configured}. Correct redirects.page in the config.`;
    site.warnOnce("MISSING_REDIRECTS", message);
  }
  return listPage ? [...pages, ...listedOn(listPage, site)] : pages;
});

function isRedirectView(view: string | undefined): boolean {
  return view !== undefined && viewName(view) === "RedirectPage";
}

/** Where a page redirects to, if it is a redirect page and has a target. */
export function redirectTarget(site: Site, page: PageOutline): string | undefined {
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
function addressOf(path: string): string {
  return path.toLowerCase().replace(/(\/index)?(\.html)?\/?$/, "");
}

function listedOn(page: PageOutline, site: Site): Redirect[] {
  const taken = new Map(
    site.pages().map(({ url, extension }) => [addressOf(`${url}.${extension}`), `the page ${url} is at that address`]),
  );
  const components = new Set(presentationsOf(page).map(({ componentId }) => componentId));
  return [...components].flatMap((id) => {
    const item = site.item(id);
    if (!item) return [];
    return xml.elements(xml.contentOf(item), "redirect").flatMap((entry) => {
      const read = entryOf(entry, item, page, site);
      const address = typeof read === "object" && read.match === "exact" ? addressOf(read.from) : undefined;
      const outcome = (address !== undefined && taken.get(address)) || read;
      if (typeof outcome === "object") {
        if (address !== undefined) taken.set(address, "an earlier redirect has that address");
        return [outcome];
      }
      const message = `The redirect from "${xml.childText(entry, "from")}" in "${item.title}" is left out: ${outcome}. Correct or remove it.`;
      site.warnOnce("BAD_REDIRECT", message, { file: item.file, line: entry.line });
      return [];
    });
  });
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
