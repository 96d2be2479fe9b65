import {
  type Entity,
  type PageContext,
  type PageOutline,
  type Presentation,
  type Region,
  type RegionOutline,
  xml,
} from "../../pipeline/index.ts";
import { dictionary } from "../../support/collections.ts";
import {
  bracketed,
  dxaRegionOf,
  dyndleRegionOf,
  predefinedRegions,
  type RegionChoice,
  templateOf,
  viewName,
  viewOf,
} from "./grouping.ts";
import { type Placement, placementOf } from "./placement.ts";

/** The page whose regions are being built: the one being published, or one that it includes. */
interface Scope {
  page: PageOutline;
  placement: Placement;
  /** Starts every fully qualified name. */
  prefix: string;
  context: PageContext;
}

/** A page's native regions, those that its templates ask for, and its includes. */
export function buildRegions(scope: Scope): Region[] {
  const native = nativeRegions(scope.page.regions, scope);
  const regions =
    scope.context.settings.regions.grouping === "dxa" ? mergeByName(native, scope) : groupInRuns(native, scope);
  addIncludes(regions, scope);
  return regions;
}

function readEntities(presentations: readonly Presentation[], { page, context }: Scope): Entity[] {
  const entities: Entity[] = [];
  for (const presentation of presentations) {
    const item = context.item(presentation.componentId, page);
    if (!item) continue;
    const entity = context.entity(item);
    entity.template = templateOf(presentation, context);
    entity.view = viewOf(entity.template, presentation.missingTemplate) ?? entity.schema.title.replace(/\s/g, "");
    entities.push(entity);
  }
  return entities;
}

function addRegion(regions: Region[], { name, view }: RegionChoice, { prefix }: Scope): Region {
  const path = prefix + name;
  const region: Region = { name, path, view, isNative: false, metadata: dictionary(), entities: [], regions: [] };
  regions.push(region);
  return region;
}

function nativeRegions(outlines: readonly RegionOutline[], scope: Scope): Region[] {
  const { page, placement, prefix, context } = scope;
  const regions: Region[] = [];
  for (const outline of outlines) {
    const presentations = placement.inRegion(outline);
    if (!presentations) continue;
    const { name, line } = outline;
    const path = prefix + outline.path;
    const { schema, metadata } = context.fields(outline, page);
    const view = schema?.id ? (bracketed(schema.title) ?? schema.title) : name;
    const entities = readEntities(presentations, scope);
    const inner = nativeRegions(outline.regions, scope);
    if (regions.some((region) => region.name === name)) {
      const message = `The page has two regions "${path}"; they are merged. Rename one.`;
      context.warn("DUPLICATE_REGION", message, { file: page.file, line });
    }
    addOrMerge(regions, { name, path, view, isNative: true, schema, metadata, entities, regions: inner });
  }
  return regions;
}

/** Native entities come last, and native metadata wins. */
function addOrMerge(regions: Region[], native: Region): void {
  const existing = regions.find(({ name }) => name === native.name);
  if (!existing) {
    regions.push(native);
    return;
  }
  existing.isNative = true;
  existing.schema = native.schema ?? existing.schema;
  Object.assign(existing.metadata, native.metadata);
  existing.entities = existing.entities.concat(native.entities);
  for (const inner of native.regions) addOrMerge(existing.regions, inner);
}

function declaredRegions(scope: Scope): Region[] {
  const { page, context } = scope;
  const regions: Region[] = [];
  for (const choice of predefinedRegions(context, page.templateId)) {
    const template = context.item(page.templateId ?? "") ?? page;
    if (regions.some(({ name }) => name === choice.name)) {
      const message = `The page template declares the region "${choice.name}" twice; the first is used. Remove the other.`;
      context.warn("DUPLICATE_REGION", message, { file: template.file, line: choice.declaration.line });
      continue;
    }
    const region = addRegion(regions, choice, scope);
    const children = xml.elements(choice.declaration).filter(({ name }) => name !== "name" && name !== "view");
    if (children.length === 0) continue;
    const { schema, metadata } = context.fields({ metadata: { ...choice.declaration, children } }, template);
    Object.assign(region, { schema, metadata });
  }
  return regions;
}

/** DXA: one region per name, after those that the page template declares. */
function mergeByName(native: Region[], scope: Scope): Region[] {
  const regions = declaredRegions(scope);
  for (const entity of readEntities(scope.placement.own, scope)) {
    const choice = dxaRegionOf(entity.template);
    (regions.find(({ name }) => name === choice.name) ?? addRegion(regions, choice, scope)).entities.push(entity);
  }
  for (const region of native) addOrMerge(regions, region);
  return regions;
}

/** Dyndle: one region per run of equal names, unless a native region holds a presentation. */
function groupInRuns(native: Region[], scope: Scope): Region[] {
  const { page, placement, context } = scope;
  const holdsAny = (region: Region): boolean => region.entities.length > 0 || region.regions.some(holdsAny);
  if (placement.own.length === 0) return native;
  if (native.some(holdsAny)) {
    const message = `Native regions overrule in Dyndle's grouping, so what ${page.url} presents outside them is left out. Move it into a region.`;
    context.warn("OUTSIDE_REGIONS", message, page);
    return native;
  }
  const regions: Region[] = [];
  for (const entity of readEntities(placement.own, scope)) {
    const choice = dyndleRegionOf(entity.template, context.settings.regions.defaultView);
    const last = regions.at(-1);
    (last?.name === choice.name ? last : addRegion(regions, choice, scope)).entities.push(entity);
  }
  return regions;
}

function addIncludes(regions: Region[], scope: Scope): void {
  const { context } = scope;
  for (const { id, url, title } of context.includes(scope.page)) {
    const name = viewName(title);
    const sameName = regions.findLast((each) => each.name === name);
    if (sameName?.include?.id === id) continue;
    // Two included pages may share a title, but a region stands for only one.
    const region = sameName && !sameName.include ? sameName : addRegion(regions, { name, view: title }, scope);
    region.include = { id, url, title };
    const page = context.settings.regions.inlineIncludes ? context.page(id) : undefined;
    if (page)
      region.included = buildRegions({ page, placement: placementOf(page), prefix: `${region.path}\\`, context });
  }
}
