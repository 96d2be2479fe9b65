import { qualifiedName, words } from "../tree/names.ts";
import { inheritedXmlAttribute, NO_NAME, stringValue, type TreeNode } from "../tree/node.ts";
import { define, type XPathFunction } from "../xpath/context.ts";
import { asBoolean, asNodeSet, asNumber, asString, asStrings, type Value } from "../xpath/values.ts";

const SURROGATE = /[\uD800-\uDFFF]/;

/** XPath 1.0's functions. */
export const CORE_FUNCTIONS: Record<string, XPathFunction> = {
  last: define(0, 0, ({ size }) => size),
  position: define(0, 0, ({ position }) => position),
  count: define(1, 1, (_, nodes) => asNodeSet(nodes).length),
  id: define(1, 1, ({ node, frame }, ids) => frame.run.keys.findIds(node.root, asStrings(ids).flatMap(words))),
  "local-name": ofNode((node) => node?.name.local ?? ""),
  "namespace-uri": ofNode((node) => node?.name.uri ?? ""),
  name: ofNode((node) => qualifiedName(node?.name ?? NO_NAME)),

  string: ofString((text) => text),
  concat: define(2, Number.POSITIVE_INFINITY, (_, ...parts) =>
    parts.reduce<string>((text, part) => text + asString(part), ""),
  ),
  "starts-with": ofStrings((text, part) => text.startsWith(part)),
  contains: ofStrings((text, part) => text.includes(part)),
  "substring-before": ofStrings((text, part) => text.slice(0, Math.max(0, text.indexOf(part)))),
  "substring-after": ofStrings((text, part) => {
    const index = text.indexOf(part);
    return index < 0 ? "" : text.slice(index + part.length);
  }),
  substring: define(2, 3, (_, text, start, length?: Value) => substring(asString(text), start, length)),
  "string-length": ofString((text) => charactersOf(text).length),
  "normalize-space": ofString((text) => words(text).join(" ")),
  translate: define(3, 3, (_, text, from, to) => translate(asString(text), asString(from), asString(to))),

  boolean: define(1, 1, (_, value) => asBoolean(value)),
  not: define(1, 1, (_, value) => !asBoolean(value)),
  true: define(0, 0, () => true),
  false: define(0, 0, () => false),
  lang: define(1, 1, ({ node }, wanted) => {
    const language = inheritedXmlAttribute(node, "lang");
    return language !== undefined && `${language}-`.toLowerCase().startsWith(`${asString(wanted).toLowerCase()}-`);
  }),

  number: define(0, 1, ({ node }, value = [node]) => asNumber(value)),
  sum: define(1, 1, (_, nodes) => asNodeSet(nodes).reduce((sum, node) => sum + asNumber(stringValue(node)), 0)),
  floor: define(1, 1, (_, value) => Math.floor(asNumber(value))),
  ceiling: define(1, 1, (_, value) => Math.ceil(asNumber(value))),
  round: define(1, 1, (_, value) => Math.round(asNumber(value))),
};

function ofNode(get: (node: TreeNode | undefined) => Value): XPathFunction {
  return define(0, 1, ({ node }, nodes?: Value) => get(nodes === undefined ? node : asNodeSet(nodes)[0]));
}

function ofString(get: (text: string) => Value): XPathFunction {
  return define(0, 1, ({ node }, value = stringValue(node)) => get(asString(value)));
}

function ofStrings(get: (text: string, part: string) => Value): XPathFunction {
  return define(2, 2, (_, text, part) => get(asString(text), asString(part)));
}

/** XPath counts code points. Most text has one code unit for each, and need not be split. */
function charactersOf(text: string): string | string[] {
  return SURROGATE.test(text) ? [...text] : text;
}

function substring(text: string, start: Value, length: Value | undefined): string {
  const first = Math.round(asNumber(start));
  const end = length === undefined ? Number.POSITIVE_INFINITY : first + Math.round(asNumber(length));
  const from = Math.max(first, 1);
  if (!(from < end)) return "";
  const part = charactersOf(text).slice(from - 1, end - 1);
  return typeof part === "string" ? part : part.join("");
}

function translate(text: string, from: string, to: string): string {
  const originals = charactersOf(from);
  const replacements = charactersOf(to);
  let result = "";
  for (const character of text) {
    const index = originals.indexOf(character);
    result += index < 0 ? character : (replacements[index] ?? "");
  }
  return result;
}
