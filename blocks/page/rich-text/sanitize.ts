// The sanitizer for editors' markup. A browser parses the written HTML, not our tree, so only trees that parse back
// unchanged are let through. Every tag that a browser finds has then been checked here.

import type { Element, ElementContent, Root } from "hast";
import { OWN_SYNTAX, RAW_TEXT, TEXT_ONLY, VOID } from "../../../support/html-elements.ts";
import { isPlain, renest } from "./nesting.ts";
import { isUnsafeAttribute, isUnsafeElement } from "./scripts.ts";
import { plainTextOf } from "./to-html.ts";

const TAG_NAME = /^[a-z][^\s/<>\0]*$/i;
/** These belong to the page: a browser ignores them, or applies them to the page's own. It never ends a `command`. */
const PAGE_TAGS = new Set(["html", "head", "body", "frameset", "frame", "command"]);
/** A `<` that may start a tag or a comment. At the end of a text it may, once an element after it is removed. */
const TAG_START = /<(?=[a-z!/?]|$)/gi;
const STYLE_END = /<(?=\/style)/gi;
const NOSCRIPT_END = /<(?=\/noscript)/gi;
const COMMENT_END = /(?<=^-?|--!?)>/g;
/** Nesting a tree anew can call for another pass. A few are always enough. */
const MAXIMUM_ROUNDS = 8;

/**
 * Makes a tree safe to write into a page, and says what it dropped. It lists what is forbidden, where rehype-sanitize
 * lists what is allowed, because everything else that editors wrote has to survive.
 */
export function sanitize(tree: Root): string[] {
  const dropped = new Set<string>();
  for (let round = 0; round < MAXIMUM_ROUNDS; round++) {
    const nodes = cleanNodes(tree.children as ElementContent[], [], dropped);
    const renested = isPlain(nodes) ? undefined : renest(nodes);
    tree.children = renested ?? nodes;
    if (!renested) return [...dropped];
  }
  tree.children = [{ type: "text", value: plainTextOf(tree) }];
  return [...dropped, "tags that browsers cannot nest"];
}

/** `around` names the enclosing elements that have a syntax of their own. */
function cleanNodes(nodes: ElementContent[], around: readonly string[], dropped: Set<string>): ElementContent[] {
  const kept: ElementContent[] = [];
  for (const node of nodes) {
    if (node.type === "element") {
      for (const each of cleanElement(node, around, dropped)) kept.push(each);
      continue;
    }
    if (node.type === "comment") node.value = escapedFor(node.value, around).replace(COMMENT_END, "&gt;");
    else if (around.some(isFallback)) node.value = escapedFor(node.value, around);
    kept.push(node);
  }
  return kept;
}

function cleanElement(element: Element, around: readonly string[], dropped: Set<string>): ElementContent[] {
  const { tagName, properties } = element;
  let name = tagName.toLowerCase();
  // hast keeps a template's content apart, where no block would look for links or labels.
  if (element.content) {
    element.children = element.children.concat(element.content.children as ElementContent[]);
    delete element.content;
  }
  // The end tag of the inner one would end the outer one.
  const isRepeat = (name === "noscript" || TEXT_ONLY.has(name)) && around.includes(name);
  if (isUnsafeElement(name, element) || !TAG_NAME.test(tagName) || PAGE_TAGS.has(name) || isRepeat) {
    dropped.add(`<${tagName}>`);
    return name === "script" ? [] : cleanNodes(element.children, around, dropped);
  }
  // `plaintext` has no end tag, and `xmp` has no way to escape a `<`. Browsers show both as they show `pre`.
  if (name === "plaintext" || (name === "xmp" && !element.children.every(isTextWithoutTags)))
    element.tagName = name = "pre";

  for (const attribute in properties) {
    const value = String(properties[attribute]);
    if (isUnsafeAttribute(name, attribute, value)) {
      dropped.add(`${attribute.toLowerCase()} on <${tagName}>`);
      delete properties[attribute];
    } else if (around.length > 0 && value.includes("<")) properties[attribute] = escapedFor(value, around);
  }

  const children = cleanNodes(element.children, OWN_SYNTAX.has(name) ? [...around, name] : around, dropped);
  if (VOID.has(name) && children.length > 0) return [{ ...element, children: [] }, ...children];
  element.children = TEXT_ONLY.has(name) ? textOnly(name, children, around) : children;
  return [element];
}

function isTextWithoutTags(node: ElementContent): boolean {
  return node.type === "text" && node.value.search(TAG_START) < 0;
}

/** Whether an element's content is raw text that no browser shows. */
function isFallback(name: string): boolean {
  return name === "iframe" || name === "noembed" || name === "noframes";
}

/** Escapes a text, comment or attribute value so that it cannot end the elements around it. */
function escapedFor(value: string, around: readonly string[]): string {
  if (around.some(isFallback)) return value.replace(TAG_START, "&lt;");
  return around.includes("noscript") ? value.replace(NOSCRIPT_END, "&lt;") : value;
}

/** The children of an element in which browsers see only text. Inside SVG, MathML or `select` they may see markup. */
function textOnly(name: string, children: ElementContent[], around: readonly string[]): ElementContent[] {
  if (isFallback(name) && around.length === 0) return children;
  const joined: Exclude<ElementContent, Element>[] = [];
  for (const node of children) {
    const last = joined.at(-1);
    // Old style sheets are wrapped in a comment.
    if (node.type === "comment" && name === "style") joined.push(node);
    else if (last?.type === "text") last.value += plainTextOf(node);
    else joined.push({ type: "text", value: plainTextOf(node) });
  }
  if (!RAW_TEXT.has(name)) return joined;
  const [unsafe, escaped] = [around.length > 0 ? TAG_START : STYLE_END, name === "style" ? "\\3c " : "&lt;"];
  return joined.map((node) => ({ ...node, value: node.value.replace(unsafe, escaped) }));
}
