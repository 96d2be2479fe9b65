import {
  type Binary,
  defineFact,
  encodePath,
  type LinkOptions,
  linkKind,
  type Package,
  type PackageItem,
  type PageContext,
  type PageOutline,
  parseUri,
  presentationsOf,
  type Site,
} from "../../pipeline/index.ts";
import { withSuffix } from "../../support/addresses.ts";
import { groupBy } from "../../support/collections.ts";
import { ifReadable } from "../../support/diagnostics.ts";
import { escapeHtml } from "../../support/html-elements.ts";
import { isUnsafeAttribute } from "../page/rich-text/scripts.ts";
import { servedPath } from "../page/served-path.ts";
import { whyUnresolved } from "../page/unresolved-links.ts";
import { namesItem } from "./dxa/items.ts";
import { decoded } from "./markup.ts";

/** Tridion's "no link". */
export const NO_ITEM = "tcm:0-0-0";

/** The render that holds a link. */
export interface LinkSource {
  /** Absent in a presentation that is published on its own. */
  from: PageOutline | undefined;
  /** Those that its blocks have pushed, and may have published. */
  binaries: readonly PackageItem<"binary">[];
}

interface TemplateLinkOptions extends LinkSource, Pick<LinkOptions, "excludeTemplateId"> {
  variant: string | undefined;
}

const pagesByLinkFact = defineFact("pages by link", (site) => groupBy(site.pages(), (page) => site.urlOf(page)), {
  transient: true,
});

/** Both `/news` and `/news/index` may have the URL of a link. */
function pageBehind(url: string, id: string, site: Site): PageOutline | undefined {
  const isTarget = (page: PageOutline): boolean =>
    page.id === id || presentationsOf(page).some(({ componentId }) => componentId === id);
  return site.get(pagesByLinkFact).get(url)?.find(isTarget);
}

/** The argument is an item's id, a space and the URL of a link to it. */
const fileUrlFact = defineFact("file behind the link to", (site, argument): string | undefined => {
  const [id = "", url = ""] = argument.split(" ");
  const page = pageBehind(url, id, site);
  return page && encodePath(`${page.url}.${page.extension}`);
});

/** The argument is a component's id, the URL of a link to it and the template that the link excludes. */
const positionFact = defineFact("position of", (site, argument): number => {
  const [id = "", url = "", excluded] = argument.split(" ");
  const page = pageBehind(url, id, site);
  const presentations = page ? presentationsOf(page) : [];
  return presentations.findIndex(({ componentId, templateId }) => componentId === id && templateId !== excluded) + 1;
});

/** An address as a template wrote it: what it names, decoded, and its query string and fragment, still as markup. */
export function splitReference(reference: string): [target: string, suffix: string] {
  const end = reference.search(/\?|(?<!&)#|$/);
  return [decoded(reference.slice(0, end)).trim(), reference.slice(end)];
}

/** Whether an address is a TCM URI or a WebDAV URL. */
export function isReference(address = ""): boolean {
  const [target] = splitReference(address);
  return linkKind(target) === "item" && (!target.startsWith("tcm:") || target === NO_ITEM || !!parseUri(target));
}

/** Whether a link's target is a URL, as it is when one template serves links both to items and to other sites. */
export function isPlainAddress(reference: string, context: PageContext): boolean {
  const [target, suffix] = splitReference(reference);
  return target ? !namesItem(target) && !context.tryResolve(target, context.outline) : suffix !== "";
}

/** Whether an attribute that the content may have filled runs no script. Warns if it does. */
export function isSafeLink(
  tagName: string,
  attribute: string,
  value: string,
  trusted: boolean | undefined,
  context: PageContext,
): boolean {
  if (trusted || !isUnsafeAttribute(tagName, attribute, decoded(value))) return true;
  context.warn("UNSAFE_RICH_TEXT", "Dropped a link that would run a script. Set richText.trusted to keep such things.");
  return false;
}

/** A URL as markup, with the query string and fragment of the reference that it resolves. `anchor` replaces the latter. */
export function hrefOf(url: string, reference: string, anchor = ""): string {
  const [, own] = splitReference(reference);
  const suffix = anchor ? own.replace(/(?<!&)#.*/s, "") + anchor.replace(/^#?/, "#") : own;
  return escapeHtml(withSuffix(url, suffix.charAt(0))) + suffix.slice(1);
}

/** The id of the item that an attribute's value names, by TCM URI or WebDAV URL. Warns if the content lacks it. */
export function linkTarget(reference: string, context: PageContext): string | undefined {
  const [href] = splitReference(reference);
  if (!href || href === NO_ITEM) return undefined;
  // The ids that fields give are this publication's already.
  const isOwn = href.startsWith(`tcm:${context.publication.number}-`) && !/-(16|v\d+)$/.test(href);
  return isOwn && context.place(href) ? href : context.resolve(href, context.outline);
}

/** The id that a TCM URI or WebDAV URL has in this publication. No other address means anything to a stylesheet. */
export function idAt(address: string, context: PageContext): string | undefined {
  return linkKind(address.trim()) === "item" ? linkTarget(address, context) : undefined;
}

/** The title of an item, even of a placeholder or of one that cannot be read: a link to it should not fail the page. */
export function titleOf(id: string, site: Site): string {
  return ifReadable(() => site.item(id))?.title ?? site.place(id)?.title ?? "";
}

export function pushBinary(binary: Binary, pkg: Package): void {
  pkg.push(binary.id, "binary", binary, { TCMURI: binary.id, FileName: binary.fileName });
}

/** The URL of a link of a Tridion link type, given in lower case. It names the page's file, so that it works on any host. */
export function linkUrl(
  id: string,
  type: string,
  options: TemplateLinkOptions,
  context: PageContext,
): string | undefined {
  const wants = type === "multimedia" || type === "binary" ? "file" : "page";
  const { from, excludeTemplateId } = options;
  const { url, binary } = context.resolveAddress(id, { from, excludeTemplateId, wants });
  if (binary) return binaryUrl(binary, options, context);
  const file = url && context.get(fileUrlFact, `${id} ${url}`);
  if (!url) context.warn("UNRESOLVED_LINK", whyUnresolved(id, wants, context));
  return file && servedPath(file, context);
}

/** Where a component stands among the presentations of the page that a link to it leads to, from 1. Otherwise 0. */
export function positionOnPage(id: string, options: LinkOptions, context: PageContext): number {
  const link = context.linkTo(id, options);
  return link ? context.get(positionFact, `${id} ${link} ${options.excludeTemplateId ?? ""}`) : 0;
}

/** A binary that no block has published is published now, since a link to it must work. */
function binaryUrl(
  binary: Binary,
  { binaries, variant }: TemplateLinkOptions,
  context: PageContext,
): string | undefined {
  const published = binaries.filter(({ value, properties }) => value.id === binary.id && properties.PublishedPath);
  const item =
    published.findLast(({ properties }) => properties.TemplateURI === (variant || undefined)) ?? published.at(-1);
  return item ? item.properties.PublishedPath : context.publishBinary(binary);
}
