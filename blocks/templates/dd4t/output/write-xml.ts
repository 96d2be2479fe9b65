import type { Generation } from "../generation.ts";
import { isPage, type Model } from "../model/types.ts";
import { ATTRIBUTES, ENUMS, MAP_VALUES, MEMBERS } from "./xml-names.ts";
import { type DataElement, element, writeData } from "./xml-tree.ts";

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
