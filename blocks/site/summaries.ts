import {
  defineBlock,
  defineFact,
  type Item,
  itemNumber,
  presentationsOf,
  type Site,
  xml,
} from "../../pipeline/index.ts";
import { ifReadable } from "../../support/diagnostics.ts";
import { navigationTitleIn } from "./navigation-titles.ts";
import { type PlainFields, type PlainMetadata, plainMetadata, topLevelFields } from "./plain-fields.ts";

/** All that lists, navigation and queries know of a component, so that none of them parses its XML again. */
export interface Summary extends PlainMetadata {
  title: string;
  /** The schema's title. */
  schema: string;
  schemaId?: string;
  /** Only loose items state it. */
  modified?: string;
  /** The top-level content fields. */
  fields: PlainFields;
  /** Only if navigation is localizable. */
  navigationTitle?: string;
}

/** By component id. Absent if the component is missing or unreadable. */
export const summaryFact = defineFact("summary of", (site, id): Summary | undefined =>
  ifReadable(() => {
    const item = site.item(id);
    return item && summarize(site, item);
  }),
);

/**
 * Summarizes the page's components while this thread has them parsed, so that site blocks need not parse them again.
 */
export const summarizeComponents = defineBlock({
  name: "Summarize Components",
  run(_pkg, context) {
    for (const { componentId } of presentationsOf(context.outline)) context.get(summaryFact, componentId);
  },
});

/** The components that published pages present, by item number. */
export const publishedComponentsFact = defineFact(
  "list of published components",
  (site): string[] => {
    const ids = new Set<string>();
    for (const page of site.pages()) for (const { componentId } of presentationsOf(page)) ids.add(componentId);
    const numbered = Array.from(ids, (id) => ({ id, number: itemNumber(id) }));
    return numbered.sort((a, b) => a.number - b.number).map(({ id }) => id);
  },
  { transient: true },
);

function summarize(site: Site, item: Item): Summary {
  const { schema, ...all } = site.rawFields(item);
  const isWithheld = !site.settings.publishConfiguration && site.dxaConfiguration(item) !== undefined;
  const raw = isWithheld ? { fields: [], metadata: [] } : all;
  const [content, holder] = isWithheld ? [] : [xml.contentOf(item), xml.metadataOf(item.data)];
  const { metadata, references } = plainMetadata(site, raw.metadata);
  return {
    title: item.title,
    schema: schema?.title ?? "",
    schemaId: schema?.id,
    modified: xml.childText(item.document, "Info", "VersionInfo", "RevisionDate") || undefined,
    fields: topLevelFields(raw.fields),
    metadata,
    references,
    navigationTitle: navigationTitleIn(site, [content, holder]),
  };
}
