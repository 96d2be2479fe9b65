import {
  type FieldDefinition,
  type Item,
  parseUri,
  type RawField,
  type XmlElement,
  xml,
} from "../../../../pipeline/index.ts";
import { dictionary } from "../../../../support/collections.ts";
import { metadataSchemaIdOf } from "../../../page/containers.ts";
import { fieldXPath } from "../../../view-models/xpaths.ts";
import { FIELD_TYPES, targetOf } from "../../dxa/items.ts";
import type { ModelBuild } from "./build.ts";
import { componentOf } from "./component.ts";
import { schemaOf } from "./items.ts";
import { categoryOf, keywordOf, missingKeyword } from "./keyword.ts";
import { addPlainValue } from "./plain-values.ts";
import { richTextOf } from "./rich-text.ts";
import type { Field, FieldSet } from "./types.ts";

/** Content, metadata or one embedded value: its element, if it has one, and the fields that its schema gives it. */
export interface FieldHolder {
  element: XmlElement | undefined;
  fields: readonly RawField[];
}

const FIELD_SETTINGS = "http://www.sdltridion.com/2011/DD4TField";

/** An item's metadata element. Unlike `xml.metadataOf`, it also gives one that has no fields. */
export function metadataIn(item: Item): XmlElement | undefined {
  return xml.metadataOf(item.data) ?? xml.child(item.data, "Metadata", "Metadata");
}

/** Whether a template or container has both metadata and a schema for it. */
export function hasMetadata(item: Item, { context }: ModelBuild): boolean {
  return metadataIn(item) !== undefined && metadataSchemaIdOf(context, item) !== undefined;
}

/** The metadata of a keyword, template or container, whose fields have no XPath. */
export function metadataFieldsOf(item: Item, level: number, build: ModelBuild): FieldSet {
  return fieldsOf({ element: metadataIn(item), fields: build.context.rawFields(item).metadata }, level, build);
}

/** Fields at a level: their links are one level lower. They have an XPath if the holder has one. */
export function fieldsOf({ element, fields }: FieldHolder, level: number, build: ModelBuild, xpath?: string): FieldSet {
  const set = dictionary<Field>();
  if (!element) return set;
  for (const raw of fields) {
    const field = emptyField(raw.definition, xpath);
    if (raw.definition.type === "embedded") addEmbedded(field, raw, element, level, build);
    else addValues(field, raw, level, build);
    const lists = [field.Values, field.NumericValues, field.DateTimeValues, field.LinkedComponentValues];
    const hasValues = field.EmbeddedValues || field.KeywordValues.length > 0 || lists.some((list) => list.length > 0);
    if (hasValues) set[field.Name] = field;
    else if (build.options.keepsEmptyFields) set[field.Name] = keptEmpty(raw, build, xpath);
  }
  return set;
}

export function emptyField({ name, type }: Pick<FieldDefinition, "name" | "type">, xpath?: string): Field {
  return {
    Name: name,
    Values: [],
    NumericValues: [],
    DateTimeValues: [],
    LinkedComponentValues: [],
    EmbeddedValues: undefined,
    EmbeddedSchema: undefined,
    // DD4T has a type for external links, but never writes it.
    FieldType: FIELD_TYPES[type === "externalLink" ? "text" : type],
    CategoryName: undefined,
    CategoryId: undefined,
    XPath: xpath && fieldXPath(xpath, name),
    KeywordValues: [],
  };
}

/** What `PublishEmptyFields` makes of a field without values. */
function keptEmpty({ definition }: RawField, build: ModelBuild, xpath: string | undefined): Field {
  const field = emptyField(definition, xpath);
  const { type, name, embedded } = definition;
  field.Values.push(type === "componentLink" || type === "multimediaLink" ? name : "");
  if (embedded) {
    const inner = field.XPath && `${field.XPath}[1]`;
    field.EmbeddedValues = [dictionary(embedded.fields.map((each) => [each.name, emptyField(each, inner)]))];
    field.EmbeddedSchema = schemaOf(embedded, build);
  }
  return field;
}

/** Empty values among others are kept, since an XPath counts them. */
function addEmbedded(field: Field, raw: RawField, holder: XmlElement, level: number, build: ModelBuild): void {
  if (raw.values.every((value) => xml.elements(value).length === 0)) return;
  field.EmbeddedValues = xml.elements(holder, field.Name).map((element, index) => {
    const fields = build.context.embeddedFields(raw, element);
    return fieldsOf({ element, fields }, level, build, field.XPath && `${field.XPath}[${index + 1}]`);
  });
  field.EmbeddedSchema = raw.definition.embedded && schemaOf(raw.definition.embedded, build);
}

function addValues(field: Field, raw: RawField, level: number, build: ModelBuild): void {
  const { type } = raw.definition;
  if (raw.values.length === 0) return;
  if (type === "keyword") addKeywords(field, raw, linkLevel(raw, level, build), build);
  else if (type === "componentLink" || type === "multimediaLink")
    addComponents(field, raw, linkLevel(raw, level, build), build);
  else if (type === "richText") field.Values = raw.values.map((value) => richTextOf(value, raw.origin, build));
  else for (const value of raw.values) addPlainValue(field, value, raw, build);
}

function linkLevel({ definition }: RawField, level: number, { options }: ModelBuild): number {
  if (!options.followsLinksPerField) return level - 1;
  const isFollowed = xml
    .elements(xml.child(definition.declaration, "annotation", "appinfo", "ExtensionXml"), "configuration")
    .some((settings) => settings.namespace === FIELD_SETTINGS && xml.childText(settings, "followlink") === "true");
  return isFollowed ? level - 1 : 0;
}

function addKeywords(field: Field, raw: RawField, level: number, build: ModelBuild): void {
  const category = categoryOf(raw, build.context);
  field.CategoryName = category?.Title;
  field.CategoryId = category?.Id;
  field.KeywordValues = raw.values.flatMap((value) => {
    const item = build.context.keyword(raw, value);
    return item ? keywordOf(item, level, build) : (missingKeyword(value, category) ?? []);
  });
  if (!build.options.omits.valueLists) field.Values = field.KeywordValues.map(({ Title }) => Title);
}

function addComponents(field: Field, { values, origin }: RawField, level: number, build: ModelBuild): void {
  const { context, options } = build;
  for (const value of values) {
    const id = targetOf(context, value, origin);
    const item = id && parseUri(id)?.type === "Component" ? context.item(id, origin) : undefined;
    if (!item) continue;
    field.LinkedComponentValues.push(componentOf(item, level, build));
    if (!options.omits.valueLists) field.Values.push(item.id);
  }
}
