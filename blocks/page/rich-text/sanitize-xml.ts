import type { ElementContent, ElementData, Root } from "hast";
import type { XmlElement, XmlNode } from "../../../pipeline/index.ts";
import { sanitize } from "./sanitize.ts";

declare module "hast" {
  interface ElementData {
    /** Set while an element of XML passes through the filter. */
    xml?: XmlElement;
  }
}

/**
 * Sanitizes rich text that is kept as XML. It gives a copy of the field, with names, namespaces and the order of
 * attributes unchanged. The caller must write the end tags that HTML needs on empty elements.
 */
export function sanitizeXml(field: XmlElement): { field: XmlElement; dropped: string[] } {
  const tree: Root = { type: "root", children: field.children.map(toHast) };
  const dropped = sanitize(tree);
  return { field: { ...field, children: (tree.children as ElementContent[]).map(toXml) }, dropped };
}

function toHast(node: XmlNode): ElementContent {
  if (node.type !== "element") return { type: node.type, value: node.value };
  const { name: tagName, attributes, children } = node;
  return {
    type: "element",
    tagName,
    properties: { ...attributes },
    children: children.map(toHast),
    data: { xml: node } as ElementData,
  };
}

function toXml(node: ElementContent): XmlNode {
  if (node.type !== "element") return { type: node.type, value: node.value };
  const attributes = node.properties as XmlElement["attributes"];
  return { ...(node.data?.xml as XmlElement), name: node.tagName, attributes, children: node.children.map(toXml) };
}
