import { type Entity, type FieldDefinition, type Fields, valuesOf } from "../../pipeline/index.ts";
import { dictionary } from "../../support/collections.ts";
import { provenanceOf } from "../view-models/provenance.ts";
import { contentXPath, fieldXPath, METADATA_XPATH, valueXPath } from "../view-models/xpaths.ts";

type Entry = [place: string, xpath: string];

/** A presentation's XPaths, by where its JSON has the value: `articleBody/0/content`, or with no model `fields/headline`. */
export function propertyPaths({ model, schema, fields, metadata }: Entity): Record<string, string> {
  if (model) return dictionary(inModel(model, ""));
  return dictionary([
    ...inFields(fields, schema.fields, contentXPath(schema), "fields/"),
    ...inFields(metadata, schema.metadataFields, METADATA_XPATH, "metadata/"),
  ]);
}

function* inModel(model: unknown, prefix: string): Generator<Entry> {
  if (typeof model !== "object" || model === null) return;
  for (const [name, paths] of provenanceOf(model)?.paths ?? []) {
    yield [prefix + name, paths.field];
    const value = (model as Record<string, unknown>)[name];
    if (!Array.isArray(value)) yield* inModel(value, `${prefix}${name}/`);
    else {
      for (const [index, xpath] of paths.values.slice(0, value.length).entries()) {
        yield [`${prefix}${name}/${index}`, xpath];
        yield* inModel(value[index], `${prefix}${name}/${index}/`);
      }
    }
  }
}

function* inFields(
  fields: Fields,
  definitions: readonly FieldDefinition[],
  parent: string,
  prefix: string,
): Generator<Entry> {
  for (const { name } of definitions) {
    yield [prefix + name, fieldXPath(parent, name)];
    const isList = Array.isArray(fields[name]);
    for (const [index, value] of valuesOf(fields[name]).entries()) {
      const [place, xpath] = [
        isList ? `${prefix}${name}/${index}` : prefix + name,
        valueXPath(parent, fields, name, index),
      ];
      if (isList) yield [place, xpath];
      if (typeof value === "object" && value.type === "embedded")
        yield* inFields(value.fields, value.schema.fields, xpath, `${place}/`);
    }
  }
}
