import { defineBlock } from "../../pipeline/block.ts";
import { contentOf, type Item, metadataOf, shortTitle } from "../../pipeline/content/item.ts";
import { itemNumber } from "../../pipeline/content/uri.ts";
import { elements, textOf, type XmlElement } from "../../pipeline/content/xml.ts";
import { defineFact } from "../../pipeline/facts/fact.ts";
import { allPresentations } from "../../pipeline/site/pages.ts";
import type { FieldDefinition } from "../../pipeline/site/schemas.ts";
import type { Site } from "../../pipeline/site/site.ts";
import { dictionary } from "../../support/collections.ts";
import { guessFields } from "../page-model/guess-fields.ts";
import { numberIn, schemaOf } from "../page-model/plain-values.ts";
import { ifReadable } from "./if-readable.ts";
import { navigationTitleIn } from "./navigation-titles.ts";

type PlainValue = string | number | PlainFields;

/** Text, numbers and dates, shaped as in a page's JSON. */
export type PlainFields = { [name: string]: PlainValue | PlainValue[] };

/** All that lists, navigation and queries know of a component, so that none of them parses its XML again. */
export interface Summary {
  title: string;
  /** The schema's title. */
  schema: string;
  schemaId?: string | undefined;
  /** The top-level content fields. */
  fields: PlainFields;
  /** At any depth. */
  metadata: PlainFields;
  /** The titles of the keywords in its metadata, by field name. */
  keywords?: Record<string, string[]> | undefined;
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
    const ids = new Set(site.pages().flatMap((page) => allPresentations(page).map(({ componentId }) => componentId)));
    const numbered = Array.from(ids, (id) => ({ id, number: itemNumber(id) }));
    return numbered.sort((a, b) => a.number - b.number).map(({ id }) => id);
  },
  { transient: true },
);

/** A summary's metadata by field name, whatever its depth. A keyword gives its title. */
export function metadataValues({ metadata, keywords }: Summary): Record<string, (string | number)[]> {
  const byName = dictionary<(string | number)[]>();
  const add = (name: string, value: PlainValue | PlainValue[]): void => {
    if (Array.isArray(value)) for (const each of value) add(name, each);
    else if (typeof value === "object") for (const [inner, each] of Object.entries(value)) add(inner, each);
    else if (byName[name]) byName[name].push(value);
    else byName[name] = [value];
  };
  add("", metadata);
  if (keywords) add("", keywords);
  return byName;
}

function summarize(site: Site, item: Item): Summary {
  const schema = schemaOf(item, site);
  const [content, metadata] = [contentOf(item), metadataOf(item.data)];
  let keywords: Summary["keywords"];

  function fieldsIn(
    holder: XmlElement | undefined,
    declared: readonly FieldDefinition[],
    isDeep: boolean,
  ): PlainFields {
    const fields: PlainFields = dictionary();
    if (!holder) return fields;
    const all = elements(holder);
    const stray = all.filter(({ name }) => !declared.some((definition) => definition.name === name));
    const known =
      stray.length > 0 ? declared.concat(guessFields([{ ...holder, children: stray }], item, site)) : declared;
    for (const definition of known) {
      const values: PlainValue[] = [];
      for (const element of all) {
        const value = element.name === definition.name ? valueIn(element, definition, isDeep) : undefined;
        if (value !== undefined) values.push(value);
      }
      const first = values[0];
      if (first !== undefined) fields[definition.name] = definition.isMultiValue || values.length > 1 ? values : first;
    }
    return fields;
  }

  function valueIn(element: XmlElement, definition: FieldDefinition, isDeep: boolean): PlainValue | undefined {
    const { name, type, embedded } = definition;
    if (type === "text" || type === "multiLine") return textOf(element) || undefined;
    if (type === "number" || type === "date") {
      const text = textOf(element).trim();
      return (type === "number" ? numberIn(text) : undefined) ?? (text || undefined);
    }
    if (isDeep && type === "embedded") {
      const fields = fieldsIn(element, embedded?.fields ?? [], true);
      return Object.keys(fields).length > 0 ? fields : undefined;
    }
    const title = isDeep && type === "keyword" && keywordTitle(element);
    if (title) {
      keywords ??= dictionary();
      keywords[name] = [...(keywords[name] ?? []), shortTitle(title)];
    }
    return undefined;
  }

  function keywordTitle(element: XmlElement): string | undefined {
    const id = site.tryResolve(element, item);
    return (id && site.item(id)?.title) || textOf(element).trim() || element.attributes["xlink:title"];
  }

  return {
    title: item.title,
    schema: schema.title,
    schemaId: schema.id,
    fields: fieldsIn(content, schema.fields, false),
    metadata: fieldsIn(metadata, schema.metadataFields, true),
    keywords,
    navigationTitle: navigationTitleIn(site, [content, metadata]),
  };
}
