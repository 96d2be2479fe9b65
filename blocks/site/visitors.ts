// Which pages are for visitors, and which are parts of other pages or data for programs.

import { defineFact, type Origin, type PageOutline, type Site, type XmlElement, xml } from "../../pipeline/index.ts";
import { ifReadable } from "../../support/diagnostics.ts";
import { isWebPage } from "../../support/page-kinds.ts";
import { asksToInherit, describedContainers } from "../page/containers.ts";
import { redirectTarget } from "./redirects.ts";

const NO_INDEX = /\bnoindex\b|(^|,)\s*none\s*(,|$)/i;
const USUAL_DATA_PAGES = ["system/labels", "system/redirects"];

/** The ids of the pages that are parts of other pages. */
export const includedPagesFact = defineFact("list of included pages", (site): string[] => {
  const onePerTemplate = new Map(site.pages().map((page) => [page.templateId, page]));
  const includes = [...onePerTemplate.values()].flatMap((page) => ifReadable(() => site.includes(page)) ?? []);
  return [...new Set(includes.map(({ id }) => id))];
});

export function isNotFoundPage({ url }: PageOutline, site: Site): boolean {
  return [`${site.publication.path}/error-404`, `${site.publication.path}/404`].includes(url);
}

/** Whether a page is one that visitors should find. */
export function isForVisitors(page: PageOutline, site: Site): boolean {
  return !isDataPage(page, site) && !isNotFoundPage(page, site) && !site.get(includedPagesFact).includes(page.id);
}

/** Whether a search may list a page: it is for visitors, is no redirect, and its `robots` metadata allows it. */
export function isIndexable(page: PageOutline, site: Site): boolean {
  if (!isForVisitors(page, site) || ifReadable(() => redirectTarget(site, page))) return false;
  const rules = page.lastPublished?.catalogItem?.metadata?.robots ?? robotsOf(page, site);
  return !rules.some((rule) => NO_INDEX.test(String(rule)));
}

const inheritsFact = defineFact("inheritance of metadata with", (site, templateId) =>
  ifReadable(() => asksToInherit("Page", site.template(templateId))),
);

function robotsOf(page: PageOutline, site: Site): string[] {
  const own = robotsIn(page.metadata, page, site);
  if (own.length > 0 || !page.templateId || !site.get(inheritsFact, page.templateId)) return own;
  const groups = ifReadable(() => describedContainers(site, page.groupId)) ?? [];
  return groups.map(({ item }) => robotsIn(xml.metadataOf(item.data), item, site)).find(({ length }) => length) ?? [];
}

/** The values of the fields named `robots`, at any depth. A keyword's description comes first, as in the page's `meta`. */
function robotsIn(fields: XmlElement | undefined, from: Origin, site: Site): string[] {
  return xml.elements(fields).flatMap((field) => {
    if (field.name.toLowerCase() !== "robots") return robotsIn(field, from, site);
    if (xml.isEmptyField(field)) return [];
    const id = site.tryResolve(field, from);
    const keyword = id ? ifReadable(() => site.item(id)) : undefined;
    const written = xml.textOf(field) || (field.attributes["xlink:title"] ?? "");
    return xml.childText(keyword?.data, "Description") || keyword?.title || written;
  });
}

function isDataPage({ url, extension, groupId }: PageOutline, site: Site): boolean {
  const path = url.slice(site.publication.path.length + 1).toLowerCase();
  const configured = [site.settings.labels.page, site.config.redirects?.page];
  return (
    !isWebPage(extension) ||
    [...USUAL_DATA_PAGES, ...configured].some((each) => each?.replace(/^\/|\.\w+$/g, "").toLowerCase() === path) ||
    (path.startsWith("system/") && isInSystemGroup(site, groupId))
  );
}

/** DXA keeps its settings and includes there, also those that no template uses. */
function isInSystemGroup(site: Site, groupId: string | undefined): boolean {
  const group = groupId ? site.place(groupId) : undefined;
  return group !== undefined && (group.title.toLowerCase() === "_system" || isInSystemGroup(site, group.parentId));
}
