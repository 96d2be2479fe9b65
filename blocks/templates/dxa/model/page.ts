import { type Item, type PageOutline, type Presentation, type RegionOutline, xml } from "../../../../pipeline/index.ts";
import { getOrCreate } from "../../../../support/collections.ts";
import { BlockpressError } from "../../../../support/diagnostics.ts";
import { bracketed, dxaRegionOf, predefinedRegions } from "../../../page/grouping.ts";
import { includedPagesFact } from "../includes.ts";
import { dxaShortTitle, idOf, revisionDateOf } from "../items.ts";
import type { ModelBuild } from "./build.ts";
import { identityOf, referenceTo } from "./entity.ts";
import { fieldsOf, mergeFields } from "./fields.ts";
import { htmlClassesOf, pageMvcData, viewData } from "./mvc.ts";
import type { EntityModelData, MvcData, PageModelData, RegionModelData } from "./types.ts";

/** The fields of a page template's metadata that have a meaning of their own. */
const STANDARD_FIELDS = ["includes", "view", "regions", "htmlClasses"];

/** Builds a page model and runs every builder on it. */
export function pageModelOf(page: PageOutline, build: ModelBuild): PageModelData {
  const model = defaultPage(page, build);
  for (const builder of build.options.builders) builder.page?.(model, page, build);
  return model;
}

function defaultPage(page: PageOutline, build: ModelBuild): PageModelData {
  const { context, options } = build;
  const item = page.templateId ? context.item(page.templateId) : undefined;
  const template = item && context.template(item.id);
  const templateFields = item && xml.metadataOf(item.data);
  const own = fieldsOf(page.metadata, page, options.depth, build);
  return {
    ...identityOf(page.id),
    StructureGroupId: idOf(page.groupId),
    SchemaId: idOf(page.metadataSchemaId),
    Title: dxaShortTitle(page.title),
    UrlPath: page.url,
    PageTemplate: template && {
      ...identityOf(item.id),
      Title: item.title,
      FileExtension: template.extension,
      RevisionDate: revisionDateOf(item, context),
      Metadata: fieldsOf(templateFields, item, options.depth, build),
    },
    MvcData: template ? pageMvcData(template, item) : {},
    HtmlClasses: template && htmlClassesOf(template),
    Metadata: mergeFields(own, item && fieldsOf(templateFields, item, 0, build, STANDARD_FIELDS)),
    XpmMetadata: build.xpm(() => ({
      PageID: page.id,
      PageModified: revisionDateOf(context.item(page.id), context),
      ...(item && { PageTemplateID: item.id, PageTemplateModified: revisionDateOf(item, context) }),
    })),
    Regions: regionsOf(page, item, build),
  };
}

/** A page's top-level regions by name, in order of creation. */
type Regions = Map<string, RegionModelData>;

function regionsOf(page: PageOutline, template: Item | undefined, build: ModelBuild): RegionModelData[] {
  const regions: Regions = new Map();
  if (template) addPredefined(regions, template, build);
  for (const presentation of page.presentations) addPresentation(regions, presentation, page, build);
  for (const outline of page.regions) addNative(regions, nativeRegion(outline, page, build));
  if (template) addIncludes(regions, template, build);
  return [...regions.values()];
}

function addPredefined(regions: Regions, template: Item, build: ModelBuild): void {
  for (const { name, view, declaration } of predefinedRegions(build.context, template.id)) {
    if (regions.has(name)) {
      const message = `The page template "${template.title}" predefines the region "${name}" twice. Remove one, or give it another name.`;
      throw new BlockpressError("DUPLICATE_REGION", message, { file: template.file, line: declaration.line });
    }
    regions.set(name, {
      Name: name,
      MvcData: viewData(view, template),
      Entities: [],
      Metadata: fieldsOf(declaration, template, 0, build, ["name", "view"]),
    });
  }
}

function addPresentation(regions: Regions, presentation: Presentation, page: PageOutline, build: ModelBuild): void {
  const { context } = build;
  const { templateId } = presentation;
  const owner = (templateId && context.item(templateId)) || page;
  const { name, view } = dxaRegionOf(templateId ? context.template(templateId) : undefined);
  const wanted = viewData(view, owner);
  const region = getOrCreate(regions, name, (): RegionModelData => ({ Name: name, MvcData: wanted, Entities: [] }));
  if (qualifiedView(region.MvcData) !== qualifiedView(wanted)) {
    const message = `"${owner.title}" wants the region "${name}" with the view "${qualifiedView(wanted)}", but the page has it with the view "${qualifiedView(region.MvcData)}". Use one view, or set regionName.`;
    throw new BlockpressError("REGION_VIEW_CLASH", message, owner);
  }
  region.Entities?.push(...entitiesOf([presentation], page, build));
}

function qualifiedView({ AreaName, ViewName }: MvcData = {}): string | undefined {
  return AreaName ? `${AreaName}:${ViewName}` : ViewName;
}

function entitiesOf(presentations: readonly Presentation[], page: PageOutline, build: ModelBuild): EntityModelData[] {
  const { context, options } = build;
  return presentations.flatMap(({ componentId, templateId, conditions }) => {
    if (templateId && context.template(templateId)?.isDynamic) return referenceTo(componentId, templateId, build);
    const component = context.item(componentId, page);
    return component ? build.entity({ component, templateId, conditions, depth: options.depth, hasDetails: true }) : [];
  });
}

function nativeRegion(outline: RegionOutline, page: PageOutline, build: ModelBuild): RegionModelData {
  const { context } = build;
  const { name, path, regionSchemaId } = outline;
  const schema = regionSchemaId ? (context.item(regionSchemaId) ?? context.place(regionSchemaId)) : undefined;
  return {
    Name: name,
    SchemaId: idOf(regionSchemaId),
    MvcData: schema ? viewData(bracketed(schema.title) ?? schema.title, schema) : viewData(name, page),
    Entities: entitiesOf(outline.presentations, page, build),
    Regions: outline.regions.map((inner) => nativeRegion(inner, page, build)),
    Metadata: fieldsOf(outline.metadata, page, 0, build),
    XpmMetadata: build.xpm(() => ({ FullyQualifiedName: path })),
  };
}

function addNative(regions: Regions, native: RegionModelData): void {
  const region = getOrCreate(regions, native.Name, () => native);
  if (region === native) return;
  region.Entities = [...(region.Entities ?? []), ...(native.Entities ?? [])];
  region.Regions = [...(region.Regions ?? []), ...(native.Regions ?? [])];
  region.Metadata = mergeFields(native.Metadata, region.Metadata);
}

function addIncludes(regions: Regions, template: Item, build: ModelBuild): void {
  for (const { written, page } of build.context.get(includedPagesFact, template.id)) {
    if (!page) {
      const message = `The page template "${template.title}" includes "${written}", but there is no such page. Add the page, or correct the template.`;
      throw new BlockpressError("MISSING_INCLUDE", message, template);
    }
    const MvcData = viewData(page.title, { title: written, file: template.file });
    const region = getOrCreate(regions, MvcData.ViewName, (): RegionModelData => ({ Name: MvcData.ViewName, MvcData }));
    region.IncludePageId = idOf(page.id);
    region.XpmMetadata = build.xpm(() => ({
      IncludedFromPageID: page.id,
      IncludedFromPageTitle: page.title,
      IncludedFromPageFileName: page.fileName,
    }));
  }
}
