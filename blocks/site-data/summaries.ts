import { defineBlock } from "../../pipeline/block.ts";
import { contentOf, type Item, metadataOf } from "../../pipeline/content/item.ts";
import { itemNumber } from "../../pipeline/content/uri.ts";
import { childText } from "../../pipeline/content/xml.ts";
import { defineFact } from "../../pipeline/facts/fact.ts";
import { isWithheld } from "../../pipeline/site/configuration.ts";
import { allPresentations } from "../../pipeline/site/pages.ts";
import type { Site } from "../../pipeline/site/site.ts";
import { ifReadable } from "../../support/diagnostics.ts";
import { schemaOf } from "../page-model/plain-values.ts";
import { navigationTitleIn } from "./navigation-titles.ts";
import { type PlainFields, type PlainMetadata, plainMetadata, topLevelFields } from "./plain-fields.ts";

/** All that lists, navigation and queries know of a component, so that none of them parses its XML again. */
export interface Summary extends PlainMetadata {
  title: string;
  /** The schema's title. */
  schema: string;
  schemaId?: string | undefined;
  /** Only loose items state it. */
  modified?: string | undefined;
  /** The top-level content fields. */
  fields: PlainFields;
  /** Only if navigation is localizable. */
  navigationTitle?: string | undefined;
}

/** By component id. Absent if the component is missing or unreadable. */
export const summaryFact = defineFact("summary of", (site, id): Summary | undefined =>
  ifReadable(() => {
    const item = site.item(id);
    return item && summarize(site, item);
  }),
);

/** Has the summaries made now, in whichever thread has just parsed the components, rather than all at once later. */
export const summarizeComponents = defineBlock({
  name: "Summarize Components",
  run(_pkg, context) {
    for (const { componentId } of allPresentations(context.outline)) context.get(summaryFact, componentId);
  },
});

/** The components that published pages present, by item number. */
export const publishedComponentsFact = defineFact(
  "list of published components",
  (site): string[] => {
    const ids = new Set<string>();
    for (const page of site.pages()) for (const { componentId } of allPresentations(page)) ids.add(componentId);
    const numbered = Array.from(ids, (id) => ({ id, number: itemNumber(id) }));
    return numbered.sort((a, b) => a.number - b.number).map(({ id }) => id);
  },
  { transient: true },
);

function summarize(site: Site, item: Item): Summary {
  const schema = schemaOf(item, site);
  const [content, holder] = isWithheld(site, item) ? [] : [contentOf(item), metadataOf(item.data)];
  const { metadata, references } = plainMetadata(site, holder, schema.metadataFields, item);
  return {
    title: item.title,
    schema: schema.title,
    schemaId: schema.id,
    modified: childText(item.document, "Info", "VersionInfo", "RevisionDate") || undefined,
    fields: topLevelFields(site, content, schema.fields, item),
    metadata,
    references,
    navigationTitle: navigationTitleIn(site, [content, holder]),
  };
}
