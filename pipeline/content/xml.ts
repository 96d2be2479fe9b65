import type { Comment, Element, Text } from "xast";

export const TCM_NAMESPACE = "http://www.tridion.com/ContentManager/5.0";
export const XHTML_NAMESPACE = "http://www.w3.org/1999/xhtml";

/**
 * An xast element with its namespaces worked out. `name` has no prefix, declarations are gone from `attributes`,
 * and XLink attributes are always spelled `xlink:…`. Trees are shared between pages: never change one.
 */
export interface XmlElement extends Element {
  namespace: string;
  line: number;
  attributes: Record<string, string>;
  children: XmlNode[];
}

export type XmlNode = XmlElement | Text | Comment;

/** The child elements, or only those of one name. */
export function elements(parent: XmlElement | undefined, name?: string): XmlElement[] {
  const found: XmlElement[] = [];
  if (!parent) return found;
  for (const node of parent.children) {
    if (node.type === "element" && (name === undefined || node.name === name)) found.push(node);
  }
  return found;
}

/** Follows child names downwards, taking the first element at each step. */
export function child(parent: XmlElement | undefined, ...path: string[]): XmlElement | undefined {
  let current = parent;
  for (const name of path) current = current && firstNamed(current, name);
  return current;
}

function firstNamed({ children }: XmlElement, name: string): XmlElement | undefined {
  for (const node of children) if (node.type === "element" && node.name === name) return node;
  return undefined;
}

export function hasElements(parent: XmlElement | undefined): boolean {
  if (parent) for (const node of parent.children) if (node.type === "element") return true;
  return false;
}

/** All text inside a node, exactly as written. */
export function textOf(node: XmlNode | undefined): string {
  if (node === undefined || node.type === "comment") return "";
  if (node.type === "text") return node.value;
  let text = "";
  for (const inner of node.children) text += textOf(inner);
  return text;
}

/** The trimmed text at a path: for names and settings, where indentation means nothing. */
export function childText(parent: XmlElement | undefined, ...path: string[]): string {
  return textOf(child(parent, ...path)).trim();
}

/** An element's link, unless it has none or Tridion's "no link". */
export function hrefOf(element: XmlElement | undefined): string | undefined {
  const href = element?.attributes["xlink:href"]?.trim();
  return href && href !== "tcm:0-0-0" ? href : undefined;
}

/** Tridion treats a field with no attributes and no content as absent. */
export function isEmptyField(element: XmlElement): boolean {
  for (const node of element.children) if (node.type !== "comment") return false;
  return Object.keys(element.attributes).length === 0;
}

/** Makes an element for data that the content implies but no file states. */
export function impliedData(values: Record<string, string>): XmlElement {
  const make = (name: string, children: XmlNode[]): XmlElement => ({
    type: "element",
    name,
    namespace: TCM_NAMESPACE,
    line: 0,
    attributes: {},
    children,
  });
  return make(
    "Data",
    Object.entries(values).map(([name, value]) => make(name, [{ type: "text", value }])),
  );
}
