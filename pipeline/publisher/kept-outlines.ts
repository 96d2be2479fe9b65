import type { Catalog, Links } from "../../packages-store/catalog.ts";
import { PATHS, type PageEntry } from "../../packages-store/format.ts";
import type { Redirect } from "../../packages-store/site-data.ts";
import type { Store } from "../../packages-store/store.ts";
import { getOrCreate } from "../../support/collections.ts";
import type { Diagnostic } from "../../support/diagnostics.ts";
import type { NavigationNode } from "../../support/navigation.ts";
import { shortTitle } from "../../support/titles.ts";
import type { KeptPages } from "../site/kept-pages.ts";
import type { PageOutline, Presentation } from "../site/pages.ts";
import { isPageExcluded } from "../site/url-globs.ts";
import type { SiteRun } from "./site-run.ts";

/**
 * Outlines a site's unreadable pages from the store, so that links, menus and lists go on showing them. The cache is
 * not asked, as the result must be the same without it. With `unidentified`, the fault of a file that may hold any
 * page, pages that are gone from the content count as unreadable.
 */
export function keptOutlines(run: SiteRun, store: Store, unidentified: Diagnostic | undefined): KeptPages {
  const { publishable, unreadable } = run.pages;
  const { number } = run.publication;
  const entries = unreadable.length > 0 || unidentified ? store.siteIndex(number)?.pages : undefined;
  if (!entries) return { pages: [] };

  const faults = new Map(unreadable.map(({ id, error }) => [id, error.diagnostic]));
  const [ids, urls] = [new Set(publishable.map(({ id }) => id)), new Set(publishable.map(({ url }) => url))];
  const read = <Value>(path: string): Value | undefined =>
    store.pathsOf(number).has(path) ? (store.readJson(path) as Value | undefined) : undefined;
  const links = read<Links>(PATHS.links(number));
  const navigation = read<NavigationNode>(PATHS.navigation(number));
  const catalogItems = new Map(read<Catalog>(PATHS.catalog(number))?.pages?.map((item) => [item.id, item]));
  const redirects = new Map(read<Redirect[]>(PATHS.redirects(number))?.map?.(({ page, to }) => [page, to]));
  const presentations = presentationsByPage(links);
  const groupIds = new Map(navigation && parentsIn(navigation));
  const hasHtml = entries.some((entry) => ownExtension(entry) === "html");

  const pages = entries.flatMap((entry): PageOutline[] => {
    const { id, url } = entry;
    const fault = faults.get(id) ?? unidentified;
    if (!fault || ids.has(id) || urls.has(url) || !store.fileAt(entry.file)) return [];
    const place = run.site.place(id);
    const linked = run.site.settings.links.keepExtension ? /\.(\w+)$/.exec(links?.pages?.[id] ?? "")?.[1] : undefined;
    const outline: PageOutline = {
      id,
      url,
      title: place && shortTitle(place.title) === entry.title ? place.title : entry.title,
      extension: linked ?? ownExtension(entry) ?? (hasHtml ? "json" : "html"),
      isPublishable: true,
      groupId: groupIds.get(id) ?? place?.parentId,
      presentations: presentations.get(id) ?? [],
      regions: [],
      input: 0,
      path: "",
      file: fault.file ?? "",
      lastPublished: {
        fault,
        hasPresentations: !!links,
        catalogItem: catalogItems.get(id),
        redirect: redirects.get(id),
      },
    };
    return isPageExcluded(outline, run.site.settings) ? [] : [outline];
  });
  return { pages, navigation };
}

/** The extension of the file that a page has at its own URL. */
export function ownExtension({ url, file, files }: PageEntry): string | undefined {
  // The HTML of a page named `Index` is `index.html`.
  const stem = (path: string): string => `/${path}`.replace(/\.\w+$/, "").toLowerCase();
  const own = [file, ...Object.keys(files)].find((path) => stem(path) === url.toLowerCase());
  return own?.slice(url.length);
}

function presentationsByPage(links: Links | undefined): Map<string, Presentation[]> {
  const byPage = new Map<string, Presentation[]>();
  for (const [componentId, places] of Object.entries(links?.components ?? {})) {
    for (const [pageId, templateId] of places)
      getOrCreate(byPage, pageId, (): Presentation[] => []).push({ componentId, templateId: templateId ?? undefined });
  }
  return byPage;
}

function parentsIn({ id, children = [] }: NavigationNode): [child: string, parent: string][] {
  return children.flatMap((child): [string, string][] => [[child.id, id], ...parentsIn(child)]);
}
