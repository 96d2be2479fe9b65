// How an HTML parser treats elements, by their names in lower case, and helpers for writing markup.

import type { Element } from "hast";
import { htmlVoidElements } from "html-void-elements";

export const VOID: ReadonlySet<string> = new Set(htmlVoidElements);

/** Text in these is written unescaped, since browsers read no markup and no character references in them. */
export const RAW_TEXT: ReadonlySet<string> = new Set("iframe noembed noframes plaintext script style xmp".split(" "));

/** Browsers read all up to the end tag of these as text. */
export const TEXT_ONLY: ReadonlySet<string> = new Set([...RAW_TEXT, "textarea", "title"]);

/**
 * Elements whose content follows other parsing rules. No entity is embedded there, since its view writes plain HTML.
 */
export const OWN_SYNTAX: ReadonlySet<string> = new Set([...TEXT_ONLY, "math", "noscript", "select", "svg"]);

const BLOCK =
  /^(address|article|aside|blockquote|details|div|dl|figure|footer|form|h\d|header|hr|nav|ol|p|pre|section|table|ul)$/;

/** Whether an element holds one at which a browser would end a `p`. */
export function holdsBlock({ children }: Element): boolean {
  return children.some((node) => node.type === "element" && (BLOCK.test(node.tagName) || holdsBlock(node)));
}

const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export function escapeHtml(text: string): string {
  return escapeMatches(text, /[&<>"]/g);
}

/** Writes the characters that match as character references, for HTML or XML. */
export function escapeMatches(text: string, special: RegExp): string {
  return text.replace(special, (character) => ESCAPES[character] ?? `&#${character.charCodeAt(0)};`);
}

/** Makes a function that does the same with hexadecimal references. Most text has none, which a test shows fastest. */
export function escaper(characters: RegExp): (text: string) => string {
  const all = new RegExp(characters, "g");
  const reference = (each: string): string => ESCAPES[each] ?? `&#x${each.charCodeAt(0).toString(16).toUpperCase()};`;
  return (text) => (characters.test(text) ? text.replace(all, reference) : text);
}

/** Inserts markup at the end of a document's body, or of the text if it has no body. */
export function beforeBodyEnd(html: string, markup: string): string {
  const end = [...html.matchAll(/<\/body\s*>/gi)].at(-1)?.index ?? html.length;
  return html.slice(0, end) + markup + html.slice(end);
}
