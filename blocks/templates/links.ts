import {
  type Binary,
  defineFact,
  encodePath,
  type LinkOptions,
  type Package,
  type PackageItem,
  type PageContext,
  type PageOutline,
  parseUri,
  presentationsOf,
  type Site,
} from "../../pipeline/index.ts";
import { groupBy } from "../../support/collections.ts";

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

/** The id of the item that an attribute's value names, by TCM URI or WebDAV URL. Warns if the content lacks it. */
export function linkTarget(reference: string, context: PageContext): string | undefined {
  const href = reference.replaceAll("&amp;", "&").replace(/#.*/s, "").trim();
  if (!href || href === "tcm:0-0-0") return undefined;
  // The ids that fields give are this publication's already.
  const isOwn = href.startsWith(`tcm:${context.publication.number}-`) && !/-(16|v\d+)$/.test(href);
  return isOwn && context.place(href) ? href : context.resolve(href, context.outline);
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
  const wantsFile = type === "multimedia" || type === "binary";
  const isFile = context.isMultimedia(id);
  const link = wantsFile && isFile ? undefined : context.linkTo(id, options);
  if (link && !wantsFile) return context.get(fileUrlFact, `${id} ${link}`);
  if (isFile) return binaryUrl(id, options, context);
  const problem = wantsFile || parseUri(id)?.type === "Keyword" ? "has no file" : "is on no published page";
  context.warn(
    "UNRESOLVED_LINK",
    `"${context.place(id)?.title}" (${id}) ${problem}, so the link to it is left as text.`,
  );
  return undefined;
}

/** Where a component stands among the presentations of the page that a link to it leads to, from 1. Otherwise 0. */
export function positionOnPage(id: string, options: LinkOptions, context: PageContext): number {
  const link = context.linkTo(id, options);
  return link ? context.get(positionFact, `${id} ${link} ${options.excludeTemplateId ?? ""}`) : 0;
}

/** A binary that no block has published is published now, since a link to it must work. */
function binaryUrl(id: string, { binaries, variant }: TemplateLinkOptions, context: PageContext): string | undefined {
  const published = binaries.filter(({ value, properties }) => value.id === id && properties.PublishedPath);
  const item =
    published.findLast(({ properties }) => properties.TemplateURI === (variant || undefined)) ?? published.at(-1);
  const binary = item ? undefined : context.binary(id);
  return binary ? context.publishBinary(binary) : item?.properties.PublishedPath;
}
