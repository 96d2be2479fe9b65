import { getOrCreate } from "../../support/collections.ts";
import { BlockpressError } from "../../support/diagnostics.ts";
import { pageUrlsAt } from "../../support/page-kinds.ts";
import { percentDecode } from "../../support/urls.ts";
import type { PageEntry, SiteIndex, StoreIndex } from "../format.ts";

/** A site's publication number, TCM URI, title, URL or locale. */
export type SiteName = string | number;

export type SiteEntry = StoreIndex["sites"][number];

/** A site's index, made quick to search. */
interface SiteLookup {
  /** By URL and by id. */
  pages: Map<string, PageEntry>;
  /** Of every JSON file, by path. */
  hashes: Map<string, string>;
}

const lookups = new WeakMap<SiteIndex, SiteLookup>();

export function lookupOf(index: SiteIndex): SiteLookup {
  return getOrCreate(lookups, index, () => {
    const lookup: SiteLookup = { pages: new Map(), hashes: new Map() };
    for (const page of index.pages) {
      lookup.pages.set(page.id, page).set(page.url, page);
      lookup.hashes.set(page.file, page.hash);
    }
    for (const files of [...Object.values(index.files), ...index.pages.map((page) => page.files)]) {
      for (const [path, hash] of Object.entries(files)) if (path.endsWith(".json")) lookup.hashes.set(path, hash);
    }
    return lookup;
  });
}

export function numberOf(site: SiteEntry): number {
  return Number(site.id.split("-")[1]);
}

/** With no name: the site at `/`, or else the first. */
export function siteNamed({ sites }: StoreIndex, name: SiteName | undefined): SiteEntry {
  const readings: ((site: SiteEntry) => unknown)[] = [
    (site) => site.id,
    (site) => String(numberOf(site)),
    (site) => site.title,
    (site) => site.url,
    (site) => site.locale,
  ];
  const [found = name === undefined ? sites[0] : undefined] = readings.flatMap((reading) =>
    sites.filter((site) => reading(site) === String(name ?? "/")),
  );
  if (found) return found;
  const known = sites.map(({ title, id }) => `"${title}" (${id})`).join(", ") || "none";
  throw new BlockpressError("UNKNOWN_PUBLICATION", `The store has no site "${name ?? "/"}". It has: ${known}.`);
}

/** The sites that may hold a page, by its id or URL, the likeliest first. */
export function sitesFor({ sites }: StoreIndex, page: string): SiteEntry[] {
  if (page.startsWith("tcm:")) return sites.filter((site) => page.startsWith(`tcm:${numberOf(site)}-`));
  const above = sites.filter(({ url }) => url === "/" || `${page}/`.startsWith(`${url}/`));
  return above.length > 0 ? above.sort((a, b) => b.url.length - a.url.length) : sites;
}

/** The page ids or URLs that an address may stand for, the likeliest first. */
export function spellingsOf(address: string, basePath: string): string[] {
  if (address.startsWith("tcm:")) return [address];
  const whole = `/${address.replace(/^https?:\/\/[^/?#]*/i, "")}`.replace(/\/+/g, "/");
  const [path, base] = [percentDecode(whole.replace(/[?#].*/s, "")), percentDecode(basePath)];
  const inStore = base && `${path}/`.startsWith(`${base}/`) ? [path.slice(base.length)] : [];
  // A store's URLs are unescaped, so `%`, `?` and `#` may also be meant as they stand.
  const paths = address.startsWith("/") ? [whole, path, ...inStore] : [...inStore, path, whole];
  const spellings = paths.flatMap((each) => {
    const url = each.normalize("NFC");
    // The HTML of a folder's own page has this name, whatever the page's is.
    const asFolder = url.endsWith("/index.html") ? pageUrlsAt(url.slice(0, -"index.html".length)).slice(0, -1) : [];
    return [...pageUrlsAt(url), ...asFolder, url.replace(/\.\w+$/, "")];
  });
  return [...new Set(spellings)].filter(Boolean);
}

/** The same item's id in another publication. A component's id has no type. */
export function idIn(site: SiteEntry, id: string): string {
  return id.replace(/^tcm:\d+-(\d+)(?:-16\b)?(-\d+)?(?:-v\d+)?$/, `tcm:${numberOf(site)}-$1$2`);
}

/** A page that a visitor can open. */
export interface Route {
  id: string;
  /** Unescaped, with no extension and with `index` kept. */
  url: string;
  title: string;
}

/** `regions/<url>.json`, as far as it names includes. */
export type RegionsFile = Record<string, { include?: string }>;

const FILES_AT_ONCE = 50;
const USUAL_NON_ROUTES = /^\/(system\/.*|navigation|error-404|404)$/i;

/** For a site whose catalog does not say: the pages that no other includes, and that have no usual system URL. */
export async function guessRoutes(
  site: SiteEntry,
  pages: readonly PageEntry[],
  regionsOf: (page: PageEntry) => Promise<RegionsFile | undefined>,
): Promise<PageEntry[]> {
  const included = new Set<string | undefined>();
  for (let start = 0; start < pages.length; start += FILES_AT_ONCE) {
    for (const regions of await Promise.all(pages.slice(start, start + FILES_AT_ONCE).map(regionsOf)))
      for (const { include } of Object.values(regions ?? {})) included.add(include);
  }
  const base = site.url.replace(/\/$/, "");
  return pages.filter(({ url }) => !included.has(url) && !USUAL_NON_ROUTES.test(url.slice(base.length)));
}
