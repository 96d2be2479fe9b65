import { ifReadable, throwIfFault } from "../../support/diagnostics.ts";
import { shortTitle } from "../../support/titles.ts";
import { linkKind } from "../content/references.ts";
import { defineFact } from "../facts/fact.ts";
import { keptPagesFact } from "./kept-pages.ts";
import { type PageOutline, sitePagesFact } from "./pages.ts";
import type { Site } from "./site.ts";
import { templateFact } from "./templates.ts";
import { hasPageGlobs } from "./url-globs.ts";

/** A published page that a page template includes. */
export interface Include {
  id: string;
  url: string;
  title: string;
}

/** The pages that a page includes. One that would lead back to the page is left out, with a warning. */
export function includesOf(page: PageOutline, site: Site): Include[] {
  return (page.templateId ? site.get(includesFact, page.templateId) : []).filter((include) => {
    if (!site.get(includedWithinFact, include.id).includes(page.id)) return true;
    const message = `The page ${page.url} would include itself by way of ${include.url}, so that include is left out. Correct the page templates.`;
    site.warnOnce("INCLUDE_CYCLE", message, page);
    return false;
  });
}

/** A page's id, and those of all pages that it includes at any depth. */
const includedWithinFact = defineFact("includes within", (site, pageId): string[] => {
  const ids = new Set([pageId]);
  for (const id of ids) {
    const templateId = ifReadable(() => site.page(id))?.templateId;
    for (const include of templateId ? site.get(includesFact, templateId) : []) ids.add(include.id);
  }
  return [...ids];
});

/** The pages that a page template's `includes` metadata names, by publish path, WebDAV URL or TCM URI. */
const includesFact = defineFact("includes of", (site, templateId): Include[] => {
  const template = site.item(templateId);
  const written = site.get(templateFact, templateId)?.metadata.includes ?? [];
  return written.flatMap((include) => {
    const isLink = linkKind(include) === "item" || include.endsWith(".xml");
    const id = template && isLink ? site.tryResolve(include, template) : undefined;
    const url = `${site.publication.path}/${include.replace(/^\/|\.html?$/g, "")}`.toLowerCase();
    const wanted = isLink
      ? id
      : (site.pages().find((page) => page.url.toLowerCase() === url)?.id ?? pageByTitles(site, include));
    const page = site.pages().find((each) => each.id === wanted);
    if (page) return [{ id: page.id, url: page.url, title: shortTitle(page.title) }];
    const message = `"${site.publication.title}" has no published page "${include}", so pages go without that include. Add the page, or correct the template.`;
    site.warnOnce("MISSING_INCLUDE", message, template);
    return [];
  });
});

/**
 * The page at a path below the publication's URL, or else below the host's root. Case and extension do not count.
 * It may be excluded, so that a site can keep its system pages out and still have its labels and redirects.
 */
export function pageAt(site: Site, path: string): PageOutline | undefined {
  const url = `/${path.replace(/^\/|\.\w+$/g, "")}`.toLowerCase();
  const { publishable, excluded, unreadable } = site.get(sitePagesFact);
  const at = (wanted: string): PageOutline | undefined => {
    const isWanted = (page: PageOutline): boolean => page.url.toLowerCase() === wanted;
    throwIfFault(site.get(keptPagesFact).pages.find(isWanted)?.lastPublished?.fault);
    return publishable.find(isWanted) ?? excluded.find(isWanted);
  };
  const page = at(site.publication.path.toLowerCase() + url) ?? (site.publication.path ? at(url) : undefined);
  if (page || !hasPageGlobs(site.settings)) return page;
  // The store has no URL for an excluded page that cannot be read, so its title must do.
  const hasThatTitle = ({ id }: { id: string }): boolean => url.endsWith(`/${site.place(id)?.title.toLowerCase()}`);
  return throwIfFault(unreadable.find(hasThatTitle)?.error.diagnostic);
}

/** DXA's way to read an include path: by titles, where `system` is `_System` and dashes in the last step are spaces. */
export function pageByTitles(site: Site, path: string): string | undefined {
  const steps = path
    .toLowerCase()
    .replace(/^\//, "")
    .replace(/^system\//, "_system/")
    .split("/");
  const last = steps.pop() ?? "";
  const titled = (parents: string[], type: string, titles: string[]): string[] =>
    parents
      .flatMap((id) => site.children(id))
      .filter((id) => id.endsWith(type) && titles.includes(site.place(id)?.title.toLowerCase() ?? ""));
  const groups = steps.reduce((parents, step) => titled(parents, "-4", [step]), site.get(rootGroupsFact));
  return titled(groups, "-64", [last.replaceAll("-", " "), last])[0];
}

/** The publication's root structure group. A partial export can have several, each a placeholder for the same one. */
export const rootGroupsFact = defineFact("root structure group", (site): string[] => {
  const roots = new Set<string>();
  const [firstPage] = site.list("Page");
  const starts = [...site.list("StructureGroup"), firstPage && site.place(firstPage)?.parentId];
  for (let id of starts) {
    for (let outer = id && site.place(id)?.parentId; outer; outer = site.place(outer)?.parentId) id = outer;
    if (id) roots.add(id);
  }
  return [...roots];
});
