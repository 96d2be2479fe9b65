import { compareText, dictionary } from "../../support/collections.ts";
import { BlockpressError } from "../../support/diagnostics.ts";
import { formatLabel } from "../../support/format-label.ts";
import {
  type NavigationKind,
  type NavigationLink,
  type NavigationNode,
  navigationLinks,
} from "../../support/navigation.ts";
import { nearestPage } from "../../support/nearest-page.ts";
import type { Catalog, CatalogItem, Links } from "../catalog.ts";
import { PATHS, type PageEntry, type SiteHeader, type SiteIndex, type StoreIndex } from "../format.ts";
import { trailTo } from "../site-data.ts";
import { Files } from "./files.ts";
import { entitiesOf, expandIncludes, type Page, regionsIn } from "./page.ts";
import { compileQuery, type Query, type QueryResult } from "./query.ts";
import {
  guessRoutes,
  idIn,
  lookupOf,
  numberOf,
  type RegionsFile,
  type Route,
  type SiteEntry,
  type SiteName,
  siteNamed,
  sitesFor,
  spellingsOf,
} from "./sites.ts";
import type { Fetch, Source } from "./source.ts";

export interface ClientOptions {
  /** The site for calls that name none. The default is the one at `/`, or else the first. */
  site?: SiteName | undefined;
  /** For how many milliseconds `index.json` is trusted. With the default, 0, every call sees the latest publish. */
  maxAge?: number | undefined;
  /** Takes the place of the global `fetch`, to add credentials for example. */
  fetch?: Fetch | undefined;
}

export interface LinkOptions {
  /** The URL or id of the page that holds the link. Its site is searched, and nearer pages are preferred. */
  from?: string | undefined;
  /** Without `from`: the site to search. The default is the id's own, or else the client's. */
  site?: SiteName | undefined;
  /** Leaves out presentations with this component template. */
  excludeTemplateId?: string | undefined;
}

/** Reads a store. What it gives is the caller's to keep or change. */
export class Client {
  readonly #files: Files;
  readonly #basePath: string;
  readonly #site: SiteName | undefined;

  /** @internal */
  constructor(source: Source, { site, maxAge = 0 }: ClientOptions) {
    this.#files = new Files(source, maxAge);
    this.#basePath = source.basePath;
    this.#site = site;
  }

  getSites(): Promise<SiteHeader[]> {
    return this.#withIndex(async ({ sites }) =>
      sites.map(({ id, title, url, locale, labels }) => ({ id, title, url, locale, labels })),
    );
  }

  /** A page, by its URL in any usual spelling or by its id, with its includes expanded. */
  getPage(url: string): Promise<Page | undefined> {
    return this.#withIndex(async (index) => {
      const found = await this.#findPage(index, url);
      if (!found) return undefined;
      const { pages } = lookupOf(await this.#indexOf(found.site));
      const load = async (included: string): Promise<Page | undefined> => {
        const entry = pages.get(included);
        return entry && this.#readPage(entry);
      };
      const page = await expandIncludes(await this.#readPage(found.page), load);
      await this.#placeIncludedMenus(found.site, page);
      return page;
    });
  }

  /** The pages that a visitor can open, by URL: no includes, no data pages and no 404 page. */
  getPages(name?: SiteName): Promise<Route[]> {
    return this.#withIndex(async (index) => {
      const pages = await this.#routablePages(this.#siteIn(index, name));
      return pages.map(({ id, url, title }) => ({ id, url, title })).sort((a, b) => compareText(a.url, b.url));
    });
  }

  /** A label's text, with `{0}`, `{1}`… filled from `values`. An unknown key gives the key. */
  async getLabel(key: string, site?: SiteName, values?: readonly (string | number)[]): Promise<string> {
    const labels = await this.#labels(site);
    const text = Object.hasOwn(labels, key) ? labels[key] : undefined;
    return text === undefined ? key : values ? formatLabel(text, values) : text;
  }

  async getLabels(site?: SiteName): Promise<Record<string, string>> {
    return dictionary(Object.entries(await this.#labels(site)));
  }

  /** The URL of a page, of the best page that presents a component, or else of a multimedia component's file. */
  getLink(id: string, options: LinkOptions = {}): Promise<string | undefined> {
    return this.#withIndex(async (index) => {
      const from = options.from === undefined ? undefined : await this.#findPage(index, options.from);
      const [own] = options.site === undefined && id.startsWith("tcm:") ? sitesFor(index, id) : [];
      const site = from?.site ?? own ?? this.#siteIn(index, options.site);
      const excluded = options.excludeTemplateId && idIn(site, options.excludeTemplateId);
      const target = idIn(site, id);
      const url = await this.#linkIn(site, target, from?.page, excluded);
      return url ?? (await this.#indexOf(site)).binaries.find((binary) => binary.id === target)?.url;
    });
  }

  /** The root of a site's navigation tree. */
  getNavigation(site?: SiteName): Promise<NavigationNode> {
    return this.#withIndex(async (index) => structuredClone(await this.#navigationOf(this.#siteIn(index, site))));
  }

  /** The top menu, context menu or breadcrumb of a page. An address with no page gets those of the folder that it is in. */
  getNavigationLinks(kind: NavigationKind, url: string): Promise<NavigationLink[]> {
    return this.#withIndex(async (index) => {
      const found = await this.#findPage(index, url);
      const [spelling = "/"] = spellingsOf(url, this.#basePath);
      const site = found?.site ?? sitesFor(index, spelling)[0] ?? this.#siteIn(index, undefined);
      return navigationLinks(kind, trailTo(await this.#navigationOf(site), found?.page ?? { id: "", url: spelling }));
    });
  }

  /** Finds pages and components by schema and metadata. */
  async query(query: Query = {}): Promise<QueryResult> {
    const run = compileQuery(query);
    return this.#withIndex(async (index) => {
      const sites = [...new Set([query.site].flat().map((name) => this.#siteIn(index, name)))];
      const catalogs = await Promise.all(sites.map((site) => this.#required<Catalog>(site, PATHS.catalog)));
      const itemsOf = ({ components, pages }: Catalog): CatalogItem[] =>
        query.type === "component" ? components : query.type === "page" ? pages : components.concat(pages);
      const result = run(([] as CatalogItem[]).concat(...catalogs.map(itemsOf)));
      const items = result.items.map(async ({ isRoutable: _, ...item }: CatalogItem) => {
        const [site] = sitesFor(index, item.id);
        return { ...structuredClone(item), url: site && (await this.#linkIn(site, item.id)) };
      });
      return { ...result, items: await Promise.all(items) };
    });
  }

  /** Any JSON file that a site published, by its path in the store: the next page of a list, or a block's own file. */
  getFile<Value = unknown>(path: string): Promise<Value | undefined> {
    const wanted = path.replace(/^\//, "");
    const owner = Number(/^\w+\/(\d+)[/.]/.exec(wanted)?.[1]);
    return this.#withIndex(async ({ sites }) => {
      for (const site of [...sites.filter((each) => numberOf(each) === owner), ...sites]) {
        const value = await this.#optional<Value>(site, wanted);
        if (value !== undefined) return structuredClone(value);
      }
      return undefined;
    });
  }

  /** One call works from one index. If a publish took a file away meanwhile, the call starts again. */
  async #withIndex<Value>(work: (index: StoreIndex) => Promise<Value>): Promise<Value> {
    const index = await this.#files.index();
    try {
      return await work(index);
    } catch (error) {
      if (!(error instanceof BlockpressError) || error.diagnostic.code !== "STORE_UNREADABLE") throw error;
      return work(await this.#files.index());
    }
  }

  #siteIn(index: StoreIndex, name: SiteName | undefined): SiteEntry {
    return siteNamed(index, name ?? this.#site);
  }

  #indexOf(site: SiteEntry): Promise<SiteIndex> {
    return this.#files.read(site.index, site.hash);
  }

  async #optional<Value>(site: SiteEntry, path: string): Promise<Value | undefined> {
    const hash = lookupOf(await this.#indexOf(site)).hashes.get(path);
    return hash === undefined ? undefined : this.#files.read<Value>(path, hash);
  }

  async #required<Value>(site: SiteEntry, pathOf: (publication: number) => string): Promise<Value> {
    const path = pathOf(numberOf(site));
    const value = await this.#optional<Value>(site, path);
    if (value !== undefined) return value;
    const message = `"${site.title}" was published without ${path}. Publish it with the default chain, which writes that file.`;
    throw new BlockpressError("NOT_IN_STORE", message);
  }

  async #findPage(index: StoreIndex, address: string): Promise<{ site: SiteEntry; page: PageEntry } | undefined> {
    for (const spelling of spellingsOf(address, this.#basePath)) {
      for (const site of sitesFor(index, spelling)) {
        const page = lookupOf(await this.#indexOf(site)).pages.get(spelling);
        if (page) return { site, page };
      }
    }
    return undefined;
  }

  async #routablePages(site: SiteEntry): Promise<PageEntry[]> {
    const { pages } = await this.#indexOf(site);
    const catalog = await this.#optional<Catalog>(site, PATHS.catalog(numberOf(site)));
    if (!catalog?.pages.some(({ isRoutable }) => isRoutable !== undefined))
      return guessRoutes(site, pages, ({ url }) => this.#optional<RegionsFile>(site, PATHS.regions(url)));
    const others = new Set(catalog.pages.flatMap(({ id, isRoutable }) => (isRoutable === false ? id : [])));
    return pages.filter(({ id }) => !others.has(id));
  }

  async #readPage({ url, file, hash }: PageEntry): Promise<Page> {
    const page = file === PATHS.page(url) ? await this.#files.read<Page | null>(file, hash) : undefined;
    if (Array.isArray(page?.regions)) return structuredClone(page);
    const message = `The page ${url} was published as ${file}, which is not the default chain's JSON. Read it with getFile or fetch.`;
    throw new BlockpressError("NOT_IN_STORE", message);
  }

  /** An include's own file has its context menu and breadcrumb as seen from the include. */
  async #placeIncludedMenus(site: SiteEntry, page: Page): Promise<void> {
    const included = regionsIn(page).flatMap((region) => (region.include ? entitiesOf(region) : []));
    for (const { navigation } of included) {
      if (navigation?.kind !== "context" && navigation?.kind !== "breadcrumb") continue;
      const tree = await this.#optional<NavigationNode>(site, PATHS.navigation(numberOf(site)));
      if (tree) navigation.items = navigationLinks(navigation.kind, trailTo(tree, page));
    }
  }

  #labels(name: SiteName | undefined): Promise<Record<string, string>> {
    return this.#withIndex((index) => this.#required(this.#siteIn(index, name), PATHS.labels));
  }

  #navigationOf(site: SiteEntry): Promise<NavigationNode> {
    return this.#required(site, PATHS.navigation);
  }

  /** The publisher's order: the highest template priority, then the linking page itself, then the nearest directory. */
  async #linkIn(site: SiteEntry, id: string, from?: PageEntry, excluded?: string): Promise<string | undefined> {
    const links = await this.#required<Links>(site, PATHS.links);
    if (Object.hasOwn(links.pages, id)) return links.pages[id];
    const { pages } = lookupOf(await this.#indexOf(site));
    const all = Object.hasOwn(links.components, id) ? links.components[id] : undefined;
    const allowed = all?.filter(([, templateId]) => templateId !== excluded) ?? [];
    const highest = allowed.reduce((most, [, , priority]) => Math.max(most, priority), 0);
    const best = allowed.flatMap(([pageId, , priority]) => (priority === highest && pages.get(pageId)) || []);
    const directory = from ? from.url.slice(0, from.url.lastIndexOf("/")) : site.url.replace(/\/$/, "");
    const page = best.find((each) => each.id === from?.id) ?? nearestPage(best, directory);
    return page && links.pages[page.id];
  }
}
