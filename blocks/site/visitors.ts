// Which pages are for visitors, and which are parts of other pages or data for programs.

import { defineFact, type PageOutline, type Site } from "../../pipeline/index.ts";
import { ifReadable } from "../../support/diagnostics.ts";

const DATA_EXTENSIONS = /^(css|csv|js|json|rss|txt|xml)$/i;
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

function isDataPage({ url, extension, groupId }: PageOutline, site: Site): boolean {
  const path = url.slice(site.publication.path.length + 1).toLowerCase();
  const configured = [site.settings.labels.page, site.config.redirects?.page];
  return (
    DATA_EXTENSIONS.test(extension) ||
    [...USUAL_DATA_PAGES, ...configured].some((each) => each?.replace(/^\/|\.\w+$/g, "").toLowerCase() === path) ||
    (path.startsWith("system/") && isInSystemGroup(site, groupId))
  );
}

/** DXA keeps its settings and includes there, also those that no template uses. */
function isInSystemGroup(site: Site, groupId: string | undefined): boolean {
  const group = groupId ? site.place(groupId) : undefined;
  return group !== undefined && (group.title.toLowerCase() === "_system" || isInSystemGroup(site, group.parentId));
}
