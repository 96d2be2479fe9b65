import { type Origin, parseUri, type XmlElement, xml } from "../../../../pipeline/index.ts";
import { dictionary, getOrCreate } from "../../../../support/collections.ts";
import { metadataSchemaIdOf } from "../../../page/containers.ts";
import { isScriptUrl } from "../../../page/rich-text/scripts.ts";
import { warnDropped } from "../../../page/rich-text/warn-dropped.ts";
import { dxaShortTitle, idOf, namesItem, targetOf } from "../items.ts";
import { dataTemplateFact } from "../publish-data-presentations.ts";
import type { ModelBuild } from "./build.ts";
import { identityOf, referenceTo } from "./entity.ts";
import { richTextOf } from "./rich-text.ts";
import type {
  ContentModelData,
  EntityModelData,
  FieldValue,
  KeywordModelData,
  RichTextData,
  ValueType,
  ValueTypes,
} from "./types.ts";

/** One occurrence of a field. */
type Occurrence = { [Type in ValueType]: { type: Type; value: ValueTypes[Type] } }[ValueType];

/** The fields in an element, or nothing if it has none. As in DXA, the XML alone decides what each one is. */
export function fieldsOf(
  holder: XmlElement | undefined,
  from: Origin,
  depth: number,
  build: ModelBuild,
  except: readonly string[] = [],
): ContentModelData | undefined {
  const byName = new Map<string, Occurrence[]>();
  for (const field of xml.elements(holder)) {
    const isSkipped = xml.isEmptyField(field) || except.includes(field.name);
    const occurrence = isSkipped ? undefined : occurrenceOf(field, from, depth, build);
    if (occurrence) getOrCreate(byName, field.name, (): Occurrence[] => []).push(occurrence);
  }
  return byName.size > 0 ? dictionary(Array.from(byName, ([name, all]) => [name, fieldValue(all)])) : undefined;
}

/** The fields of both; where they clash, those of the first. */
export function mergeFields(
  winner: ContentModelData | undefined,
  other: ContentModelData | undefined,
): ContentModelData | undefined {
  return winner && other ? { ...other, ...winner } : (winner ?? other);
}

export function isRichText(field: XmlElement): boolean {
  return xml.elements(field).some(({ namespace }) => namespace === xml.XHTML_NAMESPACE);
}

/** The value of a field that holds these texts. */
export function textValue(texts: readonly string[]): FieldValue {
  return fieldValue(texts.map((value) => ({ type: "String", value })));
}

function occurrenceOf(field: XmlElement, from: Origin, depth: number, build: ModelBuild): Occurrence | undefined {
  const href = xml.hrefOf(field);
  if (href && isScriptUrl(href) && !build.context.config.richText?.trusted) {
    warnDropped(["a script URL"], field, from, build.context);
    return undefined;
  }
  if (href) {
    const id = targetOf(build.context, field, from);
    const type = id && parseUri(id)?.type;
    if (id && type === "Component") return { type: "EntityModelData", value: linkedEntity(id, from, depth, build) };
    if (id && type === "Keyword") return { type: "KeywordModelData", value: linkedKeyword(id, from, depth, build) };
    // All that is left of a keyword that the content lacks is its title.
    const value = id ?? (namesItem(href) ? xml.textOf(field) : href);
    return value ? { type: "String", value } : undefined;
  }
  if (isRichText(field)) return { type: "RichTextData", value: richTextOf(field, from, depth, build) };
  if (xml.elements(field).length === 0) return { type: "String", value: xml.textOf(field) };
  return { type: "ContentModelData", value: fieldsOf(field, from, depth, build) ?? null };
}

/** The value of a link to a component, in a field that is read at some depth. */
function linkedEntity(id: string, from: Origin, depth: number, build: ModelBuild): EntityModelData {
  const { context } = build;
  const component = depth > 0 ? context.item(id, from) : undefined;
  if (!component) return identityOf(id);
  const template = context.get(dataTemplateFact);
  const schemaId = context.tryResolve(xml.child(component.data, "Schema"), component);
  return schemaId && template?.schemaIds.includes(schemaId)
    ? referenceTo(id, template.id, build)
    : build.entity({ component, depth: depth - 1, templateId: template?.id });
}

/** The value of a link to a keyword. DXA looks up those of a navigation category at delivery, so they stay ids. */
function linkedKeyword(id: string, from: Origin, depth: number, build: ModelBuild): KeywordModelData {
  const { context } = build;
  const keyword = context.item(id, from);
  if (!keyword) return identityOf(id);
  const reference = { ...identityOf(id), SchemaId: idOf(metadataSchemaIdOf(context, keyword)) };
  const { parentId, title, data } = keyword;
  if (depth === 0 || (parentId && xml.childText(context.item(parentId)?.data, "UseForNavigation") === "true"))
    return reference;
  return {
    ...reference,
    Title: dxaShortTitle(title),
    Description: xml.textOf(xml.child(data, "Description")) || undefined,
    Key: xml.textOf(xml.child(data, "Key")) || undefined,
    TaxonomyId: idOf(parentId),
    Metadata: build.within(keyword, depth - 1, () => fieldsOf(xml.metadataOf(data), keyword, depth - 1, build)),
  };
}

function fieldValue(occurrences: readonly Occurrence[]): FieldValue {
  const [only] = occurrences;
  if (only && occurrences.length === 1)
    return only.type === "String" ? only.value : only.value && { $type: only.type, ...only.value };
  const type = occurrences.find((each) => each.type !== "String")?.type ?? "String";
  return {
    $type: `${type}[]`,
    $values: occurrences.map((each) =>
      type === "RichTextData" && each.type === "String" ? asRichText(each.value) : each.value,
    ),
  };
}

/** Plain text among rich text values. It is escaped, unlike in DXA, since fragments are rendered as HTML. */
function asRichText(text: string): RichTextData {
  return { Fragments: text ? [text.replaceAll("<", "&lt;")] : [] };
}
