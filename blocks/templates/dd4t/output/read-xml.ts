import { dictionary } from "../../../../support/collections.ts";
import { emptyField } from "../model/fields.ts";
import { plainKeyword } from "../model/keyword.ts";
import { ATTRIBUTES, ENUMS, MAP_VALUES, MEMBERS } from "./xml-names.ts";
import { childNamed, childrenOf, type DataElement } from "./xml-tree.ts";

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
