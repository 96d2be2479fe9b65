// The model as XML, both ways. A key is spelled the same in every object that has it.
import { dictionary } from "../../../../support/collections.ts";
import type { Generation } from "../generation.ts";
import { emptyField } from "../model/fields.ts";
import { plainKeyword } from "../model/keyword.ts";
import { isPage, type Model } from "../model/types.ts";
import { childNamed, childrenOf, type DataElement, element, writeData } from "./xml-tree.ts";

/** The element of one member, for each key that is a list. */
const MEMBERS: ReadonlyMap<string, string> = new Map([
  ["Values", "string"],
  ["NumericValues", "double"],
  ["DateTimeValues", "dateTime"],
  ["LinkedComponentValues", "Component"],
  ["EmbeddedValues", "FieldSet"],
  ["KeywordValues", "Keyword"],
  ["Keywords", "Keyword"],
  ["RelatedKeywords", "Keyword"],
  ["ParentKeywords", "Keyword"],
  ["Categories", "Category"],
  ["ComponentPresentations", "ComponentPresentation"],
  ["Regions", "Region"],
  ["Conditions", "Condition"],
]);

/** The element of one value, for each key that is a map. */
const MAP_VALUES: ReadonlyMap<string, string> = new Map([
  ["Fields", "Field"],
  ["MetadataFields", "Field"],
  ["FieldSet", "Field"],
  ["ExtensionData", "FieldSet"],
]);

/** The names of an enum's numbers. */
const ENUMS: ReadonlyMap<string, readonly string[]> = new Map<string, readonly string[]>([
  [
    "FieldType",
    "Text MultiLineText Xhtml Keyword Embedded MultiMediaLink ComponentLink ExternalLink Number Date".split(" "),
  ],
  ["ComponentType", ["Multimedia", "Normal"]],
  ["Operator", ["Equals", "GreaterThan", "LessThan", "NotEqual", "StringEquals", "Contains", "StartsWith", "EndsWith"]],
]);

/** The keys that are attributes, by element. */
const ATTRIBUTES: ReadonlyMap<string, readonly string[]> = new Map([
  ["Field", ["FieldType", "CategoryName", "CategoryId", "XPath"]],
  ["Keyword", ["Description", "Key", "TaxonomyId", "Path"]],
]);

const NUMBERS = new Set(["double", "Version", "Size", "Width", "Height", "OrderOnPage"]);
const BOOLEANS = new Set(["IsDynamic", "IsRoot", "IsAbstract", "Negate"]);
/** JSON has these at the end of an object, in this order. */
const LAST = ["PublicationId", "Publication", "OwningPublication", "Id", "Title", "ExtensionData"];

/** The 2.x model for an element of either generation, with its keys in the order of the JSON. */
export function fromXml(source: DataElement): unknown {
  const { name, content } = source;
  if (MEMBERS.has(name)) return childrenOf(source).map(fromXml);
  if (MAP_VALUES.has(name)) return dictionary(childrenOf(source).flatMap(entryOf));
  return typeof content === "string" ? scalarOf(name, content) : objectOf(source);
}

function entryOf(item: DataElement): [string, unknown][] {
  const key = childNamed(childNamed(item, "key"), "string")?.content;
  const [value] = childrenOf(childNamed(item, "value"));
  return typeof key === "string" && value ? [[key, fromXml(value)]] : [];
}

function scalarOf(name: string, text: string): unknown {
  if (BOOLEANS.has(name)) return text === "true";
  return NUMBERS.has(name) ? Number(text) : (ENUMS.get(name)?.indexOf(text) ?? text);
}

function objectOf(source: DataElement): object {
  const { name, attributes } = source;
  const object = dictionary<unknown>(Object.entries(defaultsOf(name)));
  for (const key of ATTRIBUTES.get(name) ?? []) {
    const text = attributes[key];
    if (text !== undefined) object[key] = scalarOf(key, text);
  }
  const children = childrenOf(source).toSorted((a, b) => LAST.indexOf(a.name) - LAST.indexOf(b.name));
  for (const child of children)
    object[name === "Field" && child.name === "Keywords" ? "KeywordValues" : child.name] = fromXml(child);
  return object;
}

/** These give attributes their place among the keys, and supply what 1.x lacks. */
function defaultsOf(name: string): object {
  if (name === "Field") return emptyField({ name: "", type: "text" });
  return name === "Keyword" ? plainKeyword({ Id: "", Title: "" }, undefined, []) : {};
}

/** .NET writes the members of a base class first. */
const FIRST = ["Id", "Title", "PublicationId", "Publication", "OwningPublication"];

const NOT_IN_1X = new Set(
  "Regions OrderOnPage ExtensionData EclId IsRoot IsAbstract RelatedKeywords ParentKeywords".split(" "),
);

export function toXml(model: Model, generation: Generation): string {
  const root = isPage(model) ? "Page" : "Component" in model ? "ComponentPresentation" : "Component";
  return writeData(elementOf(root, model, generation === 1), true);
}

function elementOf(name: string, value: unknown, isOld: boolean): DataElement {
  if (typeof value !== "object" || value === null) return element(name, textOf(name, value));
  if (Array.isArray(value)) {
    const members = value.map((member) => elementOf(MEMBERS.get(name) ?? "anyType", member, isOld));
    return element(isOld && name === "KeywordValues" ? "Keywords" : name, members);
  }
  const valueName = MAP_VALUES.get(name);
  if (!valueName) return objectElement(name, value as Record<string, unknown>, isOld);
  const items = Object.entries(value).map(([key, each]) =>
    element("item", [element("key", [element("string", key)]), element("value", [elementOf(valueName, each, isOld)])]),
  );
  return element(name, items);
}

function objectElement(name: string, object: Record<string, unknown>, isOld: boolean): DataElement {
  const attributes: Record<string, string> = {};
  const children: DataElement[] = [];
  for (const key of new Set([...FIRST, ...Object.keys(object)])) {
    const value = object[key];
    if (value === undefined || value === null) continue;
    if (isOld && (NOT_IN_1X.has(key) || (key === "RenderedContent" && !value))) continue;
    if (ATTRIBUTES.get(name)?.includes(key)) attributes[key] = textOf(key, value);
    else children.push(elementOf(key, value, isOld));
  }
  return element(name, children, attributes);
}

function textOf(key: string, value: unknown): string {
  return ENUMS.get(key)?.[value as number] ?? String(value);
}
