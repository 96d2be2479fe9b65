import { contentOf, type Item, metadataOf, type Origin } from "../content/item.ts";
import { child, elements, isEmptyField, type XmlElement } from "../content/xml.ts";
import type { PageOutline } from "../site/pages.ts";
import { type FieldDefinition, impliedSchema, type Schema } from "../site/schemas.ts";
import type { Site } from "../site/site.ts";
import { guessFields } from "./guess-fields.ts";

/** A field's XML, with its definition. */
export interface RawField {
  /** From the schema, or guessed if that lacks the field. */
  readonly definition: FieldDefinition;
  /** Without the empty ones, which Tridion treats as absent. */
  readonly values: readonly XmlElement[];
  readonly origin: Origin;
}

/** Both lists are in the schema's order and have fields with no value too. Those that the schema lacks come last. */
export interface RawFields {
  /** Guessed, with no `id`, if the content lacks it. Absent if there is nothing to guess from. */
  schema: Schema | undefined;
  /** Only components have any. */
  fields: RawField[];
  metadata: RawField[];
}

/** The metadata of a page or a region, with what may name its schema. */
export type MetadataHolder = Pick<PageOutline, "metadata" | "metadataSchemaId" | "regionSchemaId">;

export function rawFieldsOf(site: Site, source: Item | MetadataHolder, from: Origin): RawFields {
  const isComponent = "data" in source && source.type === "Component";
  const holder = "data" in source ? metadataOf(source.data) : source.metadata;
  const schema = isComponent ? schemaOf(source, site) : metadataSchemaOf(site, source, holder, from);
  return {
    schema,
    fields: isComponent ? pairFields(site, contentOf(source), schema?.fields ?? [], from) : [],
    metadata: pairFields(site, holder, schema?.metadataFields ?? [], from),
  };
}

/** A component's schema, guessed from its fields if the content lacks it. */
export function schemaOf(item: Item, site: Site): Schema {
  const link = child(item.data, "Schema");
  const id = site.resolve(link, item);
  const stated = id ? site.schema(id) : undefined;
  if (stated) return stated;
  const [content, metadata] = [contentOf(item), metadataOf(item.data)];
  const mimeType = site.binary(item.id)?.mimeType;
  const rootElement = content?.name ?? (mimeType ? (mimeType.startsWith("image/") ? "Image" : "Download") : "Content");
  return impliedSchema(rootElement, {
    title: link?.attributes["xlink:title"] || rootElement,
    purpose: mimeType ? "Multimedia" : "Component",
    namespace: content?.namespace ?? "",
    fields: guessFields(content ? [content] : [], item, site),
    metadataFields: guessFields(metadata ? [metadata] : [], item, site),
  });
}

export function metadataSchemaOf(
  site: Site,
  source: Item | MetadataHolder,
  holder: XmlElement | undefined,
  from: Origin,
): Schema | undefined {
  const id =
    "data" in source
      ? site.resolve(child(source.data, "MetadataSchema"), source)
      : (source.metadataSchemaId ?? source.regionSchemaId);
  const stated = id ? site.schema(id) : undefined;
  return stated ?? (holder && impliedSchema("Metadata", { metadataFields: guessFields([holder], from, site) }));
}

/** Pairs the elements in `holder` with their definitions, and guesses those of the rest. */
export function pairFields(
  site: Site,
  holder: XmlElement | undefined,
  declared: readonly FieldDefinition[],
  origin: Origin,
): RawField[] {
  const fields = declared.map((definition) => ({ definition, values: [] as XmlElement[], origin }));
  if (!holder) return fields;
  const stray: XmlElement[] = [];
  for (const node of holder.children) {
    if (node.type !== "element") continue;
    let isDeclared = false;
    for (const field of fields) {
      if (field.definition.name !== node.name) continue;
      isDeclared = true;
      if (isEmptyField(node)) continue;
      // Most fields have one value, and a push would reserve room for many.
      if (field.values.length === 0) field.values = [node];
      else field.values.push(node);
    }
    if (!isDeclared) stray.push(node);
  }
  if (stray.length === 0) return fields;
  const guessed = guessFields([{ ...holder, children: stray }], origin, site).map((definition) => ({
    definition,
    values: elements(holder, definition.name).filter((element) => !isEmptyField(element)),
    origin,
  }));
  return [...fields, ...guessed];
}
