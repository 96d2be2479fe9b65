import {
  type FieldDefinition,
  type Origin,
  type PageOutline,
  type RawField,
  type Site,
  type XmlElement,
  xml,
} from "../../pipeline/index.ts";
import { dictionary, isDefined } from "../../support/collections.ts";
import { numberIn } from "../../support/field-values.ts";
import { shortTitle } from "../../support/titles.ts";

type PlainValue = string | number | PlainFields;

/** Text, numbers and dates, shaped as in a page's JSON. */
export type PlainFields = { [name: string]: PlainValue | PlainValue[] };

/** Metadata that was read without following its links or building its rich text. */
export interface PlainMetadata {
  metadata: PlainFields;
  /** By the name of each keyword and link field: the keywords' titles, and the links' ids or addresses. */
  references?: Record<string, string[]>;
}

/** The text, numbers and dates among some fields. Embedded ones are left out. */
export function topLevelFields(fields: readonly RawField[]): PlainFields {
  return fieldsIn(fields, (element, { definition }) => scalarIn(element, definition));
}

export function plainMetadata(site: Site, fields: readonly RawField[]): PlainMetadata {
  let references: PlainMetadata["references"];
  const read = (element: XmlElement, field: RawField): PlainValue | undefined => {
    const { definition, origin } = field;
    if (definition.type === "embedded") {
      const inner = fieldsIn(site.embeddedFields(field, element), read);
      return Object.keys(inner).length > 0 ? inner : undefined;
    }
    const reference = referenceIn(site, element, definition, origin);
    if (!reference) return scalarIn(element, definition);
    references ??= dictionary();
    addTo(references, definition.name, reference);
    return undefined;
  };
  const metadata = fieldsIn(fields, read);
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
  return metadataValues(plainMetadata(site, site.rawFields(page).metadata));
}

function addTo<Value>(lists: Record<string, Value[]>, key: string, value: Value): void {
  if (lists[key]) lists[key].push(value);
  else lists[key] = [value];
}

function fieldsIn(
  raw: readonly RawField[],
  read: (element: XmlElement, field: RawField) => PlainValue | undefined,
): PlainFields {
  const fields: PlainFields = dictionary();
  for (const field of raw) {
    const values = field.values.map((element) => read(element, field)).filter(isDefined);
    const { name, isMultiValue } = field.definition;
    if (values[0] !== undefined) fields[name] = isMultiValue || values.length > 1 ? values : values[0];
  }
  return fields;
}

function scalarIn(element: XmlElement, { type }: FieldDefinition): string | number | undefined {
  if (type === "text" || type === "multiLine") return xml.textOf(element) || undefined;
  if (type !== "number" && type !== "date") return undefined;
  const text = xml.textOf(element).trim();
  return (type === "number" ? numberIn(text) : undefined) ?? (text || undefined);
}

function referenceIn(site: Site, element: XmlElement, { type }: FieldDefinition, from: Origin): string | undefined {
  if (type !== "keyword" && !type.endsWith("Link")) return undefined;
  const id = site.tryResolve(element, from);
  const written = xml.textOf(element).trim();
  if (type === "keyword")
    return shortTitle((id && site.item(id)?.title) || written || (element.attributes["xlink:title"] ?? ""));
  const address = xml.hrefOf(element) ?? written;
  return id ?? (type === "externalLink" && !address.startsWith("/webdav/") ? address : undefined);
}

/** The key of the keyword that a field names, by link or by title. With no such keyword or key, the field's text. */
export function keywordKey(site: Site, field: XmlElement | undefined, from: Origin): string {
  const written = xml.textOf(field).trim();
  const linked = xml.hrefOf(field) ? site.follow(field, from) : undefined;
  const candidates = linked ? [linked] : written ? site.list("Keyword", written).map((id) => site.item(id)) : [];
  return (
    candidates.map((keyword) => xml.childText(keyword?.data, "Key")).find(Boolean) ?? (written || linked?.title || "")
  );
}
