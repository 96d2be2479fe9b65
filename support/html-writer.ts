// Writes hast as text. It gives the same bytes as hast-util-to-html, several times as fast, and lets its caller change
// each element on the way.

import type { Element, ElementContent, Nodes, Properties, Root } from "hast";
import { find, html, type Info, type Schema, svg } from "property-information";
import { escaper, RAW_TEXT, VOID } from "./html-elements.ts";

interface WriteOptions {
  /** Write `<br />`, as XHTML does. */
  closeSelfClosing?: boolean;
  /** Gives the node to write in an element's place, or finished HTML. Parents come first. */
  replace?(element: Element, isSvg: boolean): ElementContent | string;
}

/** The SVG elements that hold HTML. */
const HOLDS_HTML = new Set(["desc", "foreignObject", "title"]);
const MOST_ATTRIBUTES_KEPT = 2000;

const escapeText = escaper(/[<&]/);
const escapeName = escaper(/[\0\t\n\f\r "&'/<=>`]/);
const escapeBrackets = escaper(/[<>]/);
export const escapeAttribute = escaper(/[\0"&'`]/);

export function htmlOf(tree: Root | Element, options: WriteOptions = {}): string {
  return nodeHtml(tree, undefined, html, options);
}

function nodeHtml(given: Nodes, parent: Element | undefined, schema: Schema, options: WriteOptions): string {
  const node = given.type === "element" && options.replace ? options.replace(given, schema === svg) : given;
  if (typeof node === "string") return node;
  switch (node.type) {
    case "element":
      return elementHtml(node, schema, options);
    case "root":
      return childrenHtml(node, undefined, schema, options);
    case "comment":
      return `<!--${node.value.replace(/^>|^->|<!--|-->|--!>|<!-$/g, escapeBrackets)}-->`;
    case "doctype":
      return "<!doctype html>";
    default:
      // A plugin's `raw` node is text too.
      if (typeof node.value !== "string")
        throw new Error(`A node of the type "${node.type}" cannot be written as HTML.`);
      return parent && schema === html && RAW_TEXT.has(parent.tagName) ? node.value : escapeText(node.value);
  }
}

function childrenHtml(
  { children }: Root | Element,
  parent: Element | undefined,
  schema: Schema,
  options: WriteOptions,
): string {
  let text = "";
  if (children) for (const child of children) text += nodeHtml(child, parent, schema, options);
  return text;
}

function elementHtml(element: Element, outer: Schema, options: WriteOptions): string {
  const { tagName, properties } = element;
  const own = tagName === "svg" ? svg : outer;
  let start = `<${tagName}`;
  for (const name in properties) start += attributeHtml(own, name, properties[name]);
  const inner = own === svg && HOLDS_HTML.has(tagName) ? html : own;
  // In rich text a `template` has children like any element.
  const template = tagName === "template" && outer === html && !element.children?.length ? element.content : undefined;
  const content = childrenHtml(template ?? element, element, inner, options);
  if (content || outer === svg || !VOID.has(tagName.toLowerCase())) return `${start}>${content}</${tagName}>`;
  return start + (options.closeSelfClosing ? " />" : ">");
}

interface Attribute {
  info: Info;
  /** Its name as it is written, with a space before it. */
  text: string;
}

const attributes = { html: new Map<string, Attribute>(), svg: new Map<string, Attribute>() };

/** By its name in HTML or in hast. */
export function attributeNamed(name: string, schema = html): Attribute {
  const known = schema === html ? attributes.html : attributes.svg;
  let attribute = known.get(name);
  if (!attribute) {
    const info = find(schema, name);
    attribute = { info, text: ` ${escapeName(info.attribute)}` };
    if (known.size < MOST_ATTRIBUTES_KEPT) known.set(name, attribute);
  }
  return attribute;
}

/** With a space before it; nothing if the value stands for no attribute. */
function attributeHtml(schema: Schema, property: string, value: Properties[string]): string {
  if (value === undefined || value === null) return "";
  const { info, text: name } = attributeNamed(property, schema);
  if (info.boolean || info.overloadedBoolean) {
    if (typeof value !== "string") return value ? name : "";
    if (value === info.attribute || value === "") return value || info.overloadedBoolean ? name : "";
  }
  if (typeof value === "string") return `${name}="${escapeAttribute(value)}"`;
  if (value === true) return name;
  if (value === false || Number.isNaN(value)) return "";
  return `${name}="${escapeAttribute(Array.isArray(value) ? listText(value, info) : String(value))}"`;
}

function listText(values: readonly (string | number)[], { commaSeparated }: Info): string {
  if (!commaSeparated) return values.join(" ").trim();
  return (values.at(-1) === "" ? [...values, ""] : values).join(", ").trim();
}
