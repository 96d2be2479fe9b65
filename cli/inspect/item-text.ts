import { inspect } from "node:util";
import { pageJson } from "../../blocks/page/to-json.ts";
import type { XmlElement, XmlNode } from "../../pipeline/content/xml.ts";
import type { PackageItem } from "../../pipeline/package.ts";
import { escapeMatches } from "../../support/html-elements.ts";

/** Gives the title of an item of the content. */
export type TitleOf = (id: string) => string | undefined;

/** A Package item as text that reads and compares well. Text is given exactly. */
export function itemText(item: PackageItem, titleOf: TitleOf): string {
  if (typeof item.value === "string") return item.value;
  try {
    if (item.type === "component" || item.type === "template")
      return `<!-- ${item.value.id} -->\n${xmlLines(item.value.data, "").join("\n")}`;
    const value = item.type === "model" ? pageJson(item.value, true) : item.value;
    const hasBareIds = item.type === "page" || item.type === "presentations";
    const readable = (key: string, inner: unknown): unknown => {
      const title = hasBareIds && key.endsWith("Id") && typeof inner === "string" && titleOf(inner);
      if (title) return `${inner} (${title})`;
      if (inner instanceof Map || inner instanceof Set) return [...inner];
      return isXml(inner) ? xmlLines(inner, "") : inner;
    };
    return JSON.stringify(value, readable, 2) ?? inspect(value);
  } catch {
    // A block may push what JSON cannot hold, or leave the model broken. That is just what one needs to see.
    return inspect(item.value, { depth: 8 });
  }
}

function isXml(value: unknown): value is XmlElement {
  return typeof value === "object" && value !== null && "namespace" in value && "children" in value;
}

/** An element with elements alone inside it gets a line for each. */
function xmlLines(element: XmlElement, indent: string): string[] {
  const inner = element.children.filter((node) => node.type !== "text" || node.value.trim());
  if (inner.length === 0 || inner.some(({ type }) => type === "text")) return [indent + xmlText(element)];
  const lines = inner.flatMap((node) =>
    node.type === "element" ? xmlLines(node, `${indent}  `) : `${indent}  ${xmlText(node)}`,
  );
  return [`${indent}<${tagOf(element)}>`, ...lines, `${indent}</${element.name}>`];
}

function xmlText(node: XmlNode): string {
  if (node.type === "text") return escapeMatches(node.value, /[&<]/g);
  if (node.type === "comment") return `<!--${node.value}-->`;
  const inner = node.children.map(xmlText).join("");
  return inner ? `<${tagOf(node)}>${inner}</${node.name}>` : `<${tagOf(node)}/>`;
}

function tagOf({ name, attributes }: XmlElement): string {
  const pairs = Object.entries(attributes).map(([key, value]) => `${key}="${escapeMatches(value, /[&<"]/g)}"`);
  return [name, ...pairs].join(" ");
}
