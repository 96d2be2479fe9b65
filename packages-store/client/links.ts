import { nearestPage } from "../../support/nearest-page.ts";
import type { Links } from "../catalog.ts";
import type { PageEntry } from "../format.ts";
import type { SiteLookup } from "./sites.ts";

export interface LinkOrigin {
  page: PageEntry | undefined;
  /** With no trailing slash. */
  directory: string;
  excludeTemplateId: string | undefined;
}

/** The publisher's order: the highest template priority, then the linking page itself, then the nearest directory. */
export function linkUrl(links: Links, { pages }: SiteLookup, id: string, from: LinkOrigin): string | undefined {
  if (Object.hasOwn(links.pages, id)) return links.pages[id];
  const all = Object.hasOwn(links.components, id) ? links.components[id] : undefined;
  const allowed = all?.filter(([, templateId]) => templateId !== from.excludeTemplateId) ?? [];
  const highest = allowed.reduce((most, [, , priority]) => Math.max(most, priority), 0);
  const best = allowed.flatMap(([pageId, , priority]) => (priority === highest && pages.get(pageId)) || []);
  const page = best.find((each) => each.id === from.page?.id) ?? nearestPage(best, from.directory);
  return page && links.pages[page.id];
}
