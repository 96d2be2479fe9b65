import { posix } from "node:path";
import { type Container, presentationsOf, type RegionOutline, type Site } from "../../../../pipeline/index.ts";
import { BlockpressError } from "../../../../support/diagnostics.ts";
import { NO_DATE, revisionDateOf } from "../../dxa/items.ts";
import { codeSteps, planFact } from "../../plan.ts";
import type { ModelBuild } from "./build.ts";
import { type FieldHolder, fieldsOf, metadataIn } from "./fields.ts";
import { containerOf, identityOf, schemaOf, versionOf } from "./items.ts";
import { categoriesOf } from "./keyword.ts";
import { renderedPresentation, shownIn, templateOf } from "./presentation.ts";
import type { ComponentPresentation, Page, Region, Schema } from "./types.ts";

const METADATA_XPATH = "Metadata";

/** The page, with the output of each of its component templates. */
export async function pageOf(build: ModelBuild): Promise<Page> {
  const { pkg, context, options } = build;
  const outline = pkg.value("Page", "page");
  const item = context.item(outline.id);
  const template = outline.templateId ? context.item(outline.templateId) : undefined;
  if (!item || !template) {
    const message = `The page "${outline.title}" has no page template, which a DD4T page must name. Give it one.`;
    throw new BlockpressError("NO_TEMPLATE", message, outline);
  }
  const metadata = { element: metadataIn(item), fields: context.rawFields(outline).metadata };
  const isOld = options.generation === 1;
  const hasRegions = !isOld && !options.isDxa;
  if (!hasRegions && !flattensRegions(template.id, context)) warnOfRegions(outline, build);
  return {
    RevisionDate: revisionDateOf(item, context),
    Filename: posix.basename(outline.url),
    LastPublishedDate: NO_DATE,
    PageTemplate: templateOf(template, build),
    Schema: statedSchema(outline.metadataSchemaId, build),
    MetadataFields: isOld && options.level <= 0 ? {} : fieldsOf(metadata, options.level, build, METADATA_XPATH),
    ComponentPresentations: await presentationsIn(outline, build),
    StructureGroup: containerOf(item, context),
    Categories: options.omits.categories ? undefined : categoriesOf([metadata], build),
    Version: versionOf(item),
    Regions: hasRegions ? await regionsIn(outline, build) : undefined,
    ...identityOf(item, build, true),
  };
}

export function regionMetadata(region: RegionOutline, { context }: ModelBuild): FieldHolder {
  return { element: region.metadata, fields: context.rawFields(region, context.outline).metadata };
}

function statedSchema(id: string | undefined, build: ModelBuild): Schema | undefined {
  const schema = id ? build.context.schema(id) : undefined;
  return schema && schemaOf(schema, build);
}

async function presentationsIn(container: Container, build: ModelBuild): Promise<ComponentPresentation[]> {
  const presentations: ComponentPresentation[] = [];
  for (const source of shownIn(container, build)) presentations.push(await renderedPresentation(source, build));
  return presentations;
}

async function regionsIn(container: Container, build: ModelBuild): Promise<Region[]> {
  const regions: Region[] = [];
  for (const region of container.regions) {
    regions.push({
      Name: region.name,
      Schema: statedSchema(region.regionSchemaId, build),
      MetadataFields: fieldsOf(regionMetadata(region, build), build.options.level, build, METADATA_XPATH),
      ComponentPresentations: await presentationsIn(region, build),
      Regions: await regionsIn(region, build),
    });
  }
  return regions;
}

function flattensRegions(templateId: string, site: Site): boolean {
  return codeSteps(site.get(planFact, templateId)).some(({ className }) => className?.endsWith(".RegionsToCTMetadata"));
}

function warnOfRegions({ regions }: Container, { context, options }: ModelBuild): void {
  const filled = regions.filter((region) => presentationsOf(region).length > 0);
  if (filled.length === 0) return;
  const names = filled.map(({ name }) => `"${name}"`).join(", ");
  const message = `${options.isDxa ? "DXA" : "DD4T"} 1.x knows no native regions, so the presentations in ${names} are left out. Move them to the page's own list.`;
  context.warn("REGIONS_IGNORED", message, { file: context.outline.file, line: filled[0]?.line });
}
