import { defineBlock } from "../../pipeline/block.ts";
import { shortTitle } from "../../pipeline/content/item.ts";
import { elements } from "../../pipeline/content/xml.ts";
import type { PageContext } from "../../pipeline/context.ts";
import type { Package } from "../../pipeline/package.ts";
import type { Entity, Region } from "../../pipeline/page-model.ts";
import { includesOf } from "../../pipeline/site/includes.ts";
import { allRegions, type PageOutline, type Presentation, type RegionOutline } from "../../pipeline/site/pages.ts";
import { type Template, templateFact } from "../../pipeline/site/templates.ts";
import { dictionary } from "../../support/collections.ts";
import { bracketed, dxaRegionOf, dyndleRegionOf, predefinedRegions, type RegionChoice, viewName } from "./grouping.ts";
import { ModelReader } from "./model-reader.ts";

/** Which presentations a page has: its own, and those of each native region (none, to leave the region out). */
interface Placement {
  own: readonly Presentation[];
  inRegion(region: RegionOutline): readonly Presentation[] | undefined;
}

/** Reads the extracted presentations into `Model`, the tree that all later blocks work on. */
export const buildPageModel = defineBlock({
  name: "Build Page Model",
  reads: ["Page"],
  writes: ["Model"],
  run(pkg, context) {
    const page = pkg.value("Page", "page");
    const template = templateOf(page, context);
    pkg.push("Model", "model", {
      id: page.id,
      url: page.url,
      title: shortTitle(page.title),
      locale: context.locale,
      view: viewOf(template, page.missingTemplate),
      template,
      meta: dictionary<string>(),
      ...new ModelReader(context).metadata(page.metadata, page.metadataSchemaId ?? page.regionSchemaId, page),
      regions: regionsOf(page, placementIn(pkg, page), "", context),
    });
  },
});

/** Takes the presentations from the Package, so that a block between the extract blocks and this one can change them. */
function placementIn(pkg: Package, page: PageOutline): Placement {
  const lists = pkg.ofType("presentations");
  return {
    own: lists.findLast(({ name, properties }) => name === "Components" && !properties.region)?.value ?? [],
    inRegion(region) {
      const pushed = lists.filter(
        ({ name, properties }) => name === region.path && (properties.region || name !== "Components"),
      );
      const namesakes = pushed.length > 1 ? allRegions(page).filter(({ path }) => path === region.path) : [region];
      return pushed.at(namesakes.indexOf(region) - namesakes.length)?.value;
    },
  };
}

function templateOf({ templateId }: PageOutline | Presentation, context: PageContext): Template | undefined {
  return templateId ? context.get(templateFact, templateId) : undefined;
}

/** With no `view` in its metadata, a template's view is its title without white space and bracketed text. */
function viewOf(template: Template | undefined, missingTitle: string | undefined): string | undefined {
  return template?.metadata.view?.[0] ?? (template?.title ?? missingTitle)?.replace(/\[[^\]]*\]|\s/g, "");
}

function entitiesOf(presentations: readonly Presentation[], page: PageOutline, context: PageContext): Entity[] {
  return presentations.flatMap((presentation) => {
    const item = context.item(presentation.componentId);
    if (!item) {
      context.reportMissing(context.place(presentation.componentId)?.path ?? presentation.componentId, page);
      return [];
    }
    const entity = new ModelReader(context).entity(item);
    entity.template = templateOf(presentation, context);
    entity.view = viewOf(entity.template, presentation.missingTemplate) ?? entity.schema.title.replace(/\s/g, "");
    return [entity];
  });
}

function newRegion({ name, view }: RegionChoice, prefix: string): Region {
  return { name, path: prefix + name, view, isNative: false, metadata: dictionary(), entities: [], regions: [] };
}

/** `prefix` starts every fully qualified name. */
function regionsOf(page: PageOutline, placement: Placement, prefix: string, context: PageContext): Region[] {
  const native = nativeRegions(page.regions, { page, placement, prefix, context });
  const own = entitiesOf(placement.own, page, context);
  const { grouping, defaultView } = context.settings.regions;
  const regions =
    grouping === "dxa"
      ? mergeByName(predefined(page, prefix, context), own, native, prefix)
      : groupInRuns(own, native, prefix, defaultView);
  addIncludes(regions, page, prefix, context);
  return regions;
}

function nativeRegions(
  outlines: readonly RegionOutline[],
  scope: { page: PageOutline; placement: Placement; prefix: string; context: PageContext },
): Region[] {
  const { page, placement, prefix, context } = scope;
  const regions: Region[] = [];
  for (const outline of outlines) {
    const presentations = placement.inRegion(outline);
    if (!presentations) continue;
    const { schema, metadata } = new ModelReader(context).metadata(outline.metadata, outline.regionSchemaId, page);
    const view = schema?.id ? (bracketed(schema.title) ?? schema.title) : outline.name;
    const entities = entitiesOf(presentations, page, context);
    const region = {
      ...newRegion({ name: outline.name, view }, ""),
      path: prefix + outline.path,
      isNative: true,
      schema,
      metadata,
      entities,
      regions: nativeRegions(outline.regions, scope),
    };
    const twin = regions.find(({ name }) => name === region.name);
    if (twin) {
      context.warn("DUPLICATE_REGION", `The page has two regions "${region.path}"; they are merged. Rename one.`, {
        file: page.file,
        line: outline.line,
      });
      merge(twin, region);
    } else regions.push(region);
  }
  return regions;
}

function predefined(page: PageOutline, prefix: string, context: PageContext): Region[] {
  const regions: Region[] = [];
  for (const choice of predefinedRegions(context, page.templateId)) {
    const template = context.item(page.templateId ?? "") ?? page;
    if (regions.some(({ name }) => name === choice.name)) {
      const message = `The page template declares the region "${choice.name}" twice; the first is used. Remove the other.`;
      context.warn("DUPLICATE_REGION", message, { file: template.file, line: choice.declaration.line });
      continue;
    }
    const children = elements(choice.declaration).filter(({ name }) => name !== "name" && name !== "view");
    const described =
      children.length > 0 &&
      new ModelReader(context).metadata({ ...choice.declaration, children }, undefined, template);
    regions.push({ ...newRegion(choice, prefix), ...described });
  }
  return regions;
}

function merge(region: Region, native: Region): void {
  region.isNative = true;
  region.schema = native.schema ?? region.schema;
  Object.assign(region.metadata, native.metadata);
  region.entities.push(...native.entities);
  for (const inner of native.regions) addOrMerge(region.regions, inner);
}

function addOrMerge(regions: Region[], native: Region): void {
  const twin = regions.find(({ name }) => name === native.name);
  if (twin) merge(twin, native);
  else regions.push(native);
}

/** DXA: one region per name; native entities come last and native metadata wins. */
function mergeByName(regions: Region[], own: Entity[], native: Region[], prefix: string): Region[] {
  for (const entity of own) {
    const choice = dxaRegionOf(entity.template);
    if (!regions.some(({ name }) => name === choice.name)) regions.push(newRegion(choice, prefix));
    regions.find(({ name }) => name === choice.name)?.entities.push(entity);
  }
  for (const region of native) addOrMerge(regions, region);
  return regions;
}

/** Dyndle: one region per run of equal names, unless a native region holds a presentation. */
function groupInRuns(own: Entity[], native: Region[], prefix: string, defaultView: string): Region[] {
  const holdsAny = (region: Region): boolean => region.entities.length > 0 || region.regions.some(holdsAny);
  if (own.length === 0 || native.some(holdsAny)) return native;
  const regions: Region[] = [];
  for (const entity of own) {
    const choice = dyndleRegionOf(entity.template, defaultView);
    if (regions.at(-1)?.name !== choice.name) regions.push(newRegion(choice, prefix));
    regions.at(-1)?.entities.push(entity);
  }
  return regions;
}

function addIncludes(regions: Region[], page: PageOutline, prefix: string, context: PageContext): void {
  const { html, regions: options } = context.settings;
  for (const include of includesOf(page, context)) {
    const name = viewName(include.title);
    if (!regions.some((region) => region.name === name)) regions.push(newRegion({ name, view: include.title }, prefix));
    const region = regions.findLast((each) => each.name === name) as Region;
    region.include = { ...include };
    const included = html || options.inlineIncludes ? context.page(include.id) : undefined;
    if (!included) continue;
    const placement: Placement = { own: included.presentations, inRegion: (outline) => outline.presentations };
    region.included = regionsOf(included, placement, `${region.path}\\`, context);
  }
}
