// Blocks see an include as a reference. Views get its regions, which are built once and shared by all pages.

import type { Entity, EntityNavigation, Package, PageContext, PageModel, Region } from "../../pipeline/index.ts";
import { getOrCreate } from "../../support/collections.ts";
import { navigationOf } from "../site/navigation-tree.ts";
import { addressesIn, type ContentAddresses } from "./links.ts";

/** A page as its views see it. */
export interface ShownPage {
  page: PageModel;
  /** Those of the page itself, then those of each page that it includes. */
  addresses: ContentAddresses[];
}

interface IncludedPage {
  addresses: ContentAddresses;
  /** By the path of the region that stands for the page. */
  regions: Map<string, Region[]>;
}

const includedPages = new WeakMap<Package, IncludedPage>();

/** The regions and entities that pages share, with the addresses of the page that they come from. */
export const sharedParts = new WeakMap<Region | Entity, ContentAddresses>();

/** Gives a promise only while an async block is at work on an included page. */
export function withIncludes(pkg: Package, context: PageContext): ShownPage | Promise<ShownPage> {
  const addresses = [addressesIn(pkg)];
  const waiting: Promise<unknown>[] = [];

  const includedIn = ({ include, path }: Region): Region[] | undefined => {
    const outline = include && context.page(include.id);
    const other = outline && context.packageOf(outline);
    if (other instanceof Promise) waiting.push(other.catch(() => {}));
    if (!other || other instanceof Promise) return undefined;
    const page = getOrCreate(includedPages, other, () => ({ addresses: addressesIn(other), regions: new Map() }));
    addresses.push(page.addresses);
    return getOrCreate(page.regions, path, () => placed(other.model.regions, path, page.addresses)).map(filled);
  };
  const filled = (region: Region): Region => {
    const regions = changed(region.regions, filled);
    const entities = sharedParts.has(region) ? changed(region.entities, withOwnNavigation) : region.entities;
    const included = region.included ?? includedIn(region);
    const isSame = regions === region.regions && entities === region.entities && included === region.included;
    return isSame ? region : { ...region, regions, entities, ...(included && { included }) };
  };
  const withOwnNavigation = (entity: Entity): Entity => {
    const kind = (entity.extra?.navigation as EntityNavigation | undefined)?.kind;
    if (kind !== "context" && kind !== "breadcrumb") return entity;
    const navigation = { kind, items: navigationOf(context, kind, context.outline) };
    return { ...entity, extra: { ...entity.extra, navigation } };
  };

  const { model } = pkg;
  const regions = changed(model.regions, filled);
  // A failure is remembered, so the second try throws it.
  if (waiting.length > 0) return Promise.all(waiting).then(() => withIncludes(pkg, context));
  return { page: regions === model.regions ? model : { ...model, regions }, addresses };
}

/** An included page's regions, with paths that start at the region that stands for it. */
function placed(regions: Region[], prefix: string, addresses: ContentAddresses): Region[] {
  return regions.map((region) => {
    const copy = { ...region, path: `${prefix}\\${region.path}`, regions: placed(region.regions, prefix, addresses) };
    for (const part of [copy, ...copy.entities]) sharedParts.set(part, addresses);
    return copy;
  });
}

/** Like `map`, but it gives the same list if no value changes. */
function changed<Value>(values: Value[], change: (value: Value) => Value): Value[] {
  if (values.length === 0) return values;
  const results = values.map(change);
  return results.every((each, position) => each === values[position]) ? values : results;
}
