import { type Origin, shortTitle } from "../../pipeline/content/item.ts";
import { elements, hrefOf, textOf, type XmlElement } from "../../pipeline/content/xml.ts";
import type { PageOutline } from "../../pipeline/site/pages.ts";
import type { FieldDefinition } from "../../pipeline/site/schemas.ts";
import type { Site } from "../../pipeline/site/site.ts";
import { dictionary } from "../../support/collections.ts";
import { guessFields } from "../page-model/guess-fields.ts";
import { numberIn } from "../page-model/plain-values.ts";

type PlainValue = string | number | PlainFields;

/** Text, numbers and dates, shaped as in a page's JSON. */
export type PlainFields = { [name: string]: PlainValue | PlainValue[] };

/** Metadata that was read without following its links or building its rich text. */
export interface PlainMetadata {
  metadata: PlainFields;
  /** By the name of each keyword and link field: the keywords' titles, and the links' ids or addresses. */
  references?: Record<string, string[]> | undefined;
}

type Reader = (element: XmlElement, definition: FieldDefinition) => PlainValue | undefined;

/** The text, numbers and dates among some fields. Embedded ones are left out. */
export function topLevelFields(
  site: Site,
  holder: XmlElement | undefined,
  declared: readonly FieldDefinition[],
  from: Origin,
): PlainFields {
  return fieldsIn(site, holder, declared, from, scalarIn);
}

export function plainMetadata(
  site: Site,
  holder: XmlElement | undefined,
  declared: readonly FieldDefinition[],
  from: Origin,
): PlainMetadata {
  let references: PlainMetadata["references"];
  const read: Reader = (element, definition) => {
    if (definition.type === "embedded") {
      const fields = fieldsIn(site, element, definition.embedded?.fields ?? [], from, read);
      return Object.keys(fields).length > 0 ? fields : undefined;
    }
    const reference = referenceIn(site, element, definition, from);
    if (!reference) return scalarIn(element, definition);
    references ??= dictionary();
    addTo(references, definition.name, reference);
    return undefined;
  };
  const metadata = fieldsIn(site, holder, declared, from, read);
  return { metadata, references };
}

/** All values by their field's name, whatever its depth. */
export function metadataValues({ metadata, references = {} }: PlainMetadata): Record<string, (string | number)[]> {
  const values = dictionary<(string | number)[]>();
  const add = (name: string, value: PlainValue | PlainValue[]): void => {
    if (Array.isArray(value)) for (const each of value) add(name, each);
    else if (typeof value !== "object") addTo(values, name, value);
    else for (const [inner, each] of Object.entries(value)) add(inner, each);
  };
  add("", metadata);
  add("", references);
  return values;
}

/** The same for a page's metadata. */
export function pageMetadataValues(site: Site, page: PageOutline): Record<string, (string | number)[]> {
  const schemaId = page.metadataSchemaId ?? page.regionSchemaId;
  const declared = schemaId ? site.schema(schemaId)?.metadataFields : undefined;
  return metadataValues(plainMetadata(site, page.metadata, declared ?? [], page));
}

function addTo<Value>(lists: Record<string, Value[]>, key: string, value: Value): void {
  if (lists[key]) lists[key].push(value);
  else lists[key] = [value];
}

function fieldsIn(
  site: Site,
  holder: XmlElement | undefined,
  declared: readonly FieldDefinition[],
  from: Origin,
  read: Reader,
): PlainFields {
  const fields: PlainFields = dictionary();
  if (!holder) return fields;
  const all = elements(holder);
  const stray = all.filter(({ name }) => !declared.some((definition) => definition.name === name));
  const known =
    stray.length > 0 ? declared.concat(guessFields([{ ...holder, children: stray }], from, site)) : declared;
  for (const definition of known) {
    const values: PlainValue[] = [];
    for (const element of all) {
      const value = element.name === definition.name ? read(element, definition) : undefined;
      if (value !== undefined) values.push(value);
    }
    const first = values[0];
    if (first !== undefined) fields[definition.name] = definition.isMultiValue || values.length > 1 ? values : first;
  }
  return fields;
}

function scalarIn(element: XmlElement, { type }: FieldDefinition): string | number | undefined {
  if (type === "text" || type === "multiLine") return textOf(element) || undefined;
  if (type !== "number" && type !== "date") return undefined;
  const text = textOf(element).trim();
  return (type === "number" ? numberIn(text) : undefined) ?? (text || undefined);
}

function referenceIn(site: Site, element: XmlElement, { type }: FieldDefinition, from: Origin): string | undefined {
  if (type !== "keyword" && !type.endsWith("Link")) return undefined;
  const id = site.tryResolve(element, from);
  const written = textOf(element).trim();
  if (type === "keyword")
    return shortTitle((id && site.item(id)?.title) || written || (element.attributes["xlink:title"] ?? ""));
  const address = hrefOf(element) ?? written;
  return id ?? (type === "externalLink" && !address.startsWith("/webdav/") ? address : undefined);
}
