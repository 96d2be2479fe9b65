// Components and structure groups that are left out because the config excludes their pages.

import { defineFact } from "../facts/fact.ts";
import { type PageOutline, presentationsOf, sitePagesFact } from "./pages.ts";
import type { Site } from "./site.ts";
import { hasPageGlobs } from "./url-globs.ts";

function componentsOn(page: PageOutline): string[] {
  return presentationsOf(page).map(({ componentId }) => componentId);
}

const excludedComponentsFact = defineFact(
  "components of excluded pages",
  (site): ReadonlySet<string> => {
    const { publishable, excluded } = site.get(sitePagesFact);
    const ids = new Set(excluded.flatMap(componentsOn));
    for (const id of publishable.flatMap(componentsOn)) ids.delete(id);
    return ids;
  },
  { transient: true },
);

// A file that a published page links to is that page's too.
const componentExcludedFact = defineFact(
  "exclusion of",
  (site, id): boolean => site.get(excludedComponentsFact).has(id) && !site.binary(id),
);

/** Whether only excluded pages present a component. A link to it must then not bring its content along. */
export function isComponentExcluded(site: Site, id: string): boolean {
  return hasPageGlobs(site.settings) && site.get(componentExcludedFact, id);
}

const emptiedGroupsFact = defineFact("structure groups of excluded pages", (site): string[] => {
  const groupsAbove = (pages: readonly PageOutline[]): Set<string> => {
    const ids = new Set(pages.flatMap(({ groupId }) => groupId ?? []));
    for (const id of ids) ids.add(site.place(id)?.parentId ?? id);
    return ids;
  };
  const { publishable, excluded } = site.get(sitePagesFact);
  const inUse = groupsAbove(publishable);
  return [...groupsAbove(excluded)].filter((id) => !inUse.has(id));
});

/** Whether all the pages below a structure group are excluded, so that no menu may name it. */
export function isGroupExcluded(site: Site, id: string): boolean {
  return hasPageGlobs(site.settings) && site.get(emptiedGroupsFact).includes(id);
}
