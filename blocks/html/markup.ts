// A view may return the same nodes for many pages, so nothing here changes a node that it is given.

import type { Element, ElementContent, Properties } from "hast";
import { type Properties as Attributes, h as hastscript } from "hastscript";
import { htmlVoidElements } from "html-void-elements";
import { attributeNamed } from "../../support/html-writer.ts";
import type { Markup } from "../view-models/view.ts";

export type { Attributes };

/** Elements in which a comment would be lost, or be read as text. */
const HOLDS_NO_COMMENT = new Set([...htmlVoidElements, "iframe", "script", "style", "template", "textarea", "title"]);

/** Markup as a flat list of nodes. */
export function nodesOf(markup: Markup, nodes: ElementContent[] = []): ElementContent[] {
  if (typeof markup === "string" || typeof markup === "number") {
    if (markup !== "") nodes.push({ type: "text", value: String(markup) });
  } else if (isList(markup)) {
    for (let position = 0; position < markup.length; position++) nodesOf(markup[position], nodes);
  } else if (typeof markup === "object" && markup !== null) {
    if (!isNode(markup)) throw new TypeError(notMarkup(markup));
    if (markup.type === "root") nodesOf(markup.children, nodes);
    else if (markup.type !== "doctype") nodes.push(markup);
  }
  return nodes;
}

const isList: (value: unknown) => value is readonly Markup[] = Array.isArray;

function isNode(value: object): boolean {
  const { type } = value as { type?: unknown };
  return type === "text" || type === "comment"
    ? "value" in value && Object.keys(value).every(isNodeKey)
    : type === "doctype" || (type !== undefined && "children" in value);
}

/** Tells a text node from the attributes of `<input type="text" value="…" name="…">`. */
function isNodeKey(key: string): boolean {
  return key === "type" || key === "value" || key === "position" || key === "data";
}

function notMarkup(value: object): string {
  return value instanceof Promise
    ? "a view cannot be async. Fetch what it needs in a block, and put that in the model."
    : "a view put an object in its HTML. Show rich text and entities with html.field() or html.value().";
}

/** hastscript's `h`, but `false` and other empty children show nothing, so that `condition && …` works. */
export function h(selector: string, ...children: Markup[]): Element;
export function h(selector: string, attributes: Attributes, ...children: Markup[]): Element;
export function h(selector: string, ...rest: (Attributes | Markup)[]): Element {
  const first = rest[0];
  const hasAttributes =
    typeof first === "object" && first !== null && !isList(first) && !isNode(first) && !("tree" in first);
  return elementOf(selector, hasAttributes ? (rest.shift() as Attributes) : undefined, rest as Markup);
}

/** A tag name, an id and classes. */
const SIMPLE_SELECTOR = /^(?!template\b)([a-z][a-z\d]*)(?:#([\w-]+))?((?:\.[\w-]+)*)$/;
const MOST_SELECTORS_KEPT = 2000;

interface Selector {
  tagName: string;
  id: string | undefined;
  classes: string[];
}

const selectors = new Map<string, Selector>();

function simpleSelector(text: string): Selector | undefined {
  const known = selectors.get(text);
  if (known) return known;
  const [, tagName, id, classes = ""] = SIMPLE_SELECTOR.exec(text) ?? [];
  const selector = tagName ? { tagName, id, classes: classes.split(".").slice(1) } : undefined;
  if (selector && selectors.size < MOST_SELECTORS_KEPT) selectors.set(text, selector);
  return selector;
}

/** Gives what hastscript gives. That takes several times as long, so it is left the elements that need converting. */
export function elementOf(text: string, attributes: Attributes | undefined, children: Markup): Element {
  const selector = simpleSelector(text);
  const properties = selector && plainProperties(selector, attributes);
  return selector && properties
    ? plainElement(selector.tagName, properties, nodesOf(children))
    : hastscript(text, attributes ?? {}, nodesOf(children));
}

/** Nothing unless each attribute is text that hast keeps as text. */
function plainProperties({ id, classes }: Selector, attributes: Attributes | undefined): Properties | undefined {
  const properties: Properties = {};
  if (id) properties.id = id;
  if (classes.length > 0) properties.className = classes.slice();
  for (const name in attributes) {
    const value = attributes[name];
    if (value === undefined || value === null) continue;
    const { info } = attributeNamed(name);
    const isSplit = info.spaceSeparated || info.commaSeparated || info.commaOrSpaceSeparated;
    if (typeof value !== "string" || isSplit || info.number || info.boolean || info.overloadedBoolean) return undefined;
    properties[info.property] = value;
  }
  return properties;
}

/** Much quicker than `h`, for what a page has by the hundred. The properties must be as hast has them. */
export function plainElement(tagName: string, properties: Properties, children: ElementContent[] = []): Element {
  return { type: "element", tagName, properties, children };
}

/** An element around some markup; nothing if that is empty. */
export function around(selector: string, ...markup: Markup[]): Element | undefined {
  const nodes = nodesOf(markup);
  return nodes.length > 0 ? h(selector, nodes) : undefined;
}

/** The tag for a heading of some rank. */
export function headingTag(level: number): string {
  return `h${Math.min(level, 6)}`;
}

export function holdsElement(nodes: readonly ElementContent[], tagName: string): boolean {
  return nodes.some(
    (node) => node.type === "element" && (node.tagName === tagName || holdsElement(node.children, tagName)),
  );
}

export interface Marks {
  /** RDFa. */
  attributes?: Record<string, string> | undefined;
  /** Classes to add. */
  classes?: string | undefined;
  /** The text of an XPM comment. */
  comment?: string | undefined;
}

/**
 * Puts marks on the one element of some markup. An XPM comment describes the element whose first child it is,
 * so a `wrapper` is added if there is no element that can take the marks for itself.
 */
export function marked(markup: Markup, { attributes, classes, comment }: Marks, wrapper: "div" | "span"): Markup {
  if (!attributes && !classes && !comment) return markup;
  const nodes = nodesOf(markup);
  if (nodes.length === 0 && !comment) return nodes;
  const only = nodes.length === 1 ? nodes[0] : undefined;
  const target = only?.type === "element" && !hasAny(only, attributes) ? only : plainElement(wrapper, {}, nodes);
  const properties: Properties = { ...target.properties, ...attributes };
  if (classes) properties.className = [properties.className ?? [], classes.split(" ")].flat().map(String);
  const element = { ...target, properties };
  if (!comment) return element;
  const first: ElementContent = { type: "comment", value: comment };
  const canHold = !HOLDS_NO_COMMENT.has(element.tagName) && element.children[0]?.type !== "comment";
  return canHold ? { ...element, children: [first, ...element.children] } : h(wrapper, first, element);
}

function hasAny({ properties }: Element, attributes: Marks["attributes"]): boolean {
  for (const name in attributes) if (name in properties) return true;
  return false;
}

/** A copy that may be changed. */
export function copyOf(nodes: readonly ElementContent[]): ElementContent[] {
  return nodes.map((node) => {
    if (node.type !== "element") return { ...node };
    const properties = { ...node.properties };
    for (const name in properties) {
      const value = properties[name];
      if (Array.isArray(value)) properties[name] = [...value];
    }
    return { ...node, properties, children: copyOf(node.children) };
  });
}
