import { type Block, defineBlock, type Schema, type Site, type Template, xml } from "../../../pipeline/index.ts";
import { groupBy } from "../../../support/collections.ts";
import { BlockpressError } from "../../../support/diagnostics.ts";
import { bracketed, viewName } from "../../page/grouping.ts";
import { CORE_VOCABULARY } from "../../view-models/model.ts";
import { statedVocabularies, VOCABULARIES } from "../../view-models/semantics.ts";
import { includedPagesFact } from "./includes.ts";
import { idOf, namesItem } from "./items.ts";
import { allOfType, publishSystemFiles } from "./system/files.ts";
import { CORE_PREFIX, prefixOf, semanticSchema } from "./system/semantic-schemas.ts";

interface VocabularyData {
  Prefix: string | undefined;
  Vocab: string | undefined;
}

interface XpmRegionData {
  Region: string | undefined;
  ComponentTypes: { Schema: string; Template: string }[];
  OccurrenceConstraint?: { MinOccurs: number; MaxOccurs: number };
}

const NAME = "Publish Mappings";
const MAPPED_PURPOSES = ["Component", "Multimedia", "Metadata", "Region"];

/** Publishes what DXA needs to know of the schemas, regions and includes. */
export const publishMappings: Block = defineBlock({
  name: NAME,
  parameters: { retrofitMode: { type: "boolean", default: false } },
  run(pkg, context, { retrofitMode: isRetrofit }) {
    const schemas = allOfType(context, "Schema")
      .flatMap(({ id }) => context.schema(id) ?? [])
      .filter(({ purpose }) => MAPPED_PURPOSES.includes(purpose));
    const retrofitted = schemas
      .map((schema) => ({ Prefix: prefixOf(schema, isRetrofit), Vocab: schema.namespace }))
      .filter(({ Prefix }) => Prefix !== CORE_PREFIX);
    publishSystemFiles(pkg, context, {
      block: NAME,
      group: "mappings",
      files: [
        ["vocabularies.json", [...vocabularies(context), ...retrofitted]],
        ["schemas.json", schemas.map((schema) => semanticSchema(schema, isRetrofit))],
        ["regions.json", [...templateRegions(context), ...schemas.flatMap(schemaRegion)]],
        ["includes.json", includes(context)],
      ],
    });
  },
});

function vocabularies(site: Site): VocabularyData[] {
  const stated = statedVocabularies(site)?.map(({ prefix, name }) => ({ Prefix: prefix, Vocab: name }));
  if (!stated) {
    const message = `The content lacks the system-wide application data ${VOCABULARIES}. Export it too: it goes into 0-0-0.xml.`;
    throw new BlockpressError("MISSING_VOCABULARIES", message, site.item("tcm:0-0-0"));
  }
  return stated.some(({ Prefix }) => Prefix === CORE_PREFIX)
    ? stated
    : [...stated, { Prefix: CORE_PREFIX, Vocab: CORE_VOCABULARY }];
}

function templateRegions(site: Site): XpmRegionData[] {
  const templates = allOfType(site, "ComponentTemplate").flatMap(({ id }) => site.template(id) ?? []);
  return Array.from(groupBy(templates, mappedRegionOf), ([Region, members]) => ({
    Region,
    ComponentTypes: members.flatMap(({ id, relatedSchemaIds }) =>
      relatedSchemaIds.map((Schema) => ({ Schema, Template: id })),
    ),
  }));
}

/** Unlike the page model, the mappings also heed a region named in the template's title. */
function mappedRegionOf({ metadata, title }: Template): string {
  return metadata.regionName?.[0] ?? viewName(metadata.regionView?.[0] ?? bracketed(title) ?? "Main");
}

function schemaRegion({ id, purpose, region }: Schema): XpmRegionData[] {
  if (purpose !== "Region" || !region) return [];
  const types = region.types.length > 0 ? region.types : [{}];
  return [
    {
      Region: idOf(id),
      ComponentTypes: types.map(({ schemaId = "*", templateId = "*" }) => ({ Schema: schemaId, Template: templateId })),
      OccurrenceConstraint: { MinOccurs: region.minOccurs, MaxOccurs: region.maxOccurs ?? -1 },
    },
  ];
}

function includes(site: Site): Record<string, string[]> {
  const templates = allOfType(site, "PageTemplate").filter(({ data }) => xml.metadataOf(data));
  return Object.fromEntries(
    templates.map((template) => [
      template.number,
      site.get(includedPagesFact, template.id).map(({ written, page }) => {
        if (!namesItem(written)) return written;
        if (page) return page.url.slice(1);
        const message = `The page template "${template.title}" includes "${written}", but there is no such page, so includes.json has it as written.`;
        site.warnOnce("MISSING_INCLUDE", message, template);
        return written;
      }),
    ]),
  );
}
