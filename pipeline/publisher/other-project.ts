import type { Catalog } from "../../packages-store/catalog.ts";
import { INDEX_PATH, PATHS, type SiteIndex, type StoreIndex } from "../../packages-store/format.ts";
import type { Store } from "../../packages-store/store.ts";
import { isDefined } from "../../support/collections.ts";
import { BlockpressError } from "../../support/diagnostics.ts";
import { foldName } from "../../support/paths.ts";
import { DEFAULT_TITLE, type Repository } from "../content/blueprint.ts";
import type { Content } from "../content/content.ts";
import { parseUri } from "../content/uri.ts";

/** How much of a site must be found in the content; more is asked if its publication's title is not. */
const NEEDED_SHARE = 0.5;
const NEEDED_SHARE_IF_RENAMED = 0.75;
/** A page and its component. Any larger, and an edit does not change every title at once. */
const TINY_SITE = 2;

/**
 * Refuses to replace the site of another project. A store does not name its project, since content that is moved or
 * zipped must give the same bytes, so this goes by what the store's indexes and the content have in common.
 * With `named` publications, only the sites in their place are at stake.
 */
export function checkSameProject(content: Content, store: Store, out: string, named: Repository[] | undefined): void {
  const isAtStake = ({ id, url }: Pick<SiteIndex, "id" | "url">): boolean =>
    !named || named.some((each) => each.id === id || (each.path || "/") === url);
  // The store's own index settles the usual case, which spares reading a large site's.
  const listed = (store.readJson(INDEX_PATH) as Partial<StoreIndex> | null | undefined)?.sites;
  if (Array.isArray(listed) && listed.some((site) => site && isAtStake(site) && isNamedIn(content, site))) return;
  const sites = store.publications
    .map((number) => store.siteIndex(number))
    .filter(isDefined)
    .filter((site) => site.pages.length > 0 && isAtStake(site));
  if (sites.length === 0 || sites.some((site) => comesFrom(content, site, store))) return;
  const held = sites.map(({ title, id }) => `"${title}" (${id})`).join(", ");
  const message = `This store holds another project's site, ${held}: the content has too little in common with it. Choose another folder with --out, or replace the site with publish --force.`;
  throw new BlockpressError("OTHER_PROJECT", message, { file: out });
}

function isNamedIn({ publications }: Content, site: Pick<SiteIndex, "id" | "title">): boolean {
  return site.title !== DEFAULT_TITLE && publications.some(({ id, title }) => id === site.id && title === site.title);
}

function comesFrom(content: Content, site: SiteIndex, store: Store): boolean {
  const { publications, diagnostics } = content;
  const isDamaged = diagnostics.some(({ severity }) => severity === "error");
  // An untitled publication, or one whose file may be broken, says nothing about whose it is.
  const isTelling = site.title !== DEFAULT_TITLE && publications.some(({ title }) => title !== DEFAULT_TITLE);
  if (isNamedIn(content, site)) return true;
  const isRenamed = isTelling && !isDamaged && !publications.some(({ title }) => title === site.title);
  if (isRenamed && !publications.some(({ id }) => id === site.id)) return false;
  return sharedPart(content, storedItems(site, store)) >= (isRenamed ? NEEDED_SHARE_IF_RENAMED : NEEDED_SHARE);
}

interface StoredItem {
  id: string;
  title: string;
}

/** A site's pages and, if it has a catalog, the components that they present. */
function storedItems(site: SiteIndex, store: Store): StoredItem[] {
  const catalog = store.readJson(PATHS.catalog(parseUri(site.id)?.number ?? 0));
  const components = (catalog as Partial<Catalog> | null | undefined)?.components;
  return [...site.pages, ...(Array.isArray(components) ? components : [])];
}

/**
 * The part of the smaller side that the other has too, so that adding or removing many items changes nothing. An item
 * is known by its title. Its number alone counts half: any two loose files at one path have the same.
 */
function sharedPart({ tree }: Content, stored: readonly StoredItem[]): number {
  const uris = stored.map(({ id }) => parseUri(String(id)));
  const types = new Set(uris.map((uri) => uri?.type));
  const own = tree.all.filter(({ type }) => types.has(type));
  const titles = new Set(
    own.flatMap(({ type, versions }) => versions.map(({ listed }) => `${type} ${foldName(listed.title)}`)),
  );
  let [known, retitled] = [0, 0];
  for (const [position, uri] of uris.entries()) {
    const item = uri && tree.byNumber(uri.number, uri.type);
    const isBroken = item?.versions.some(({ listed }) => listed.fault);
    if (isBroken || titles.has(`${uri?.type} ${foldName(String(stored[position]?.title))}`)) known++;
    else if (item) retitled++;
  }
  const size = Math.min(stored.length, own.length);
  return known === 0 && size > TINY_SITE ? 0 : (known + retitled / 2) / size;
}
