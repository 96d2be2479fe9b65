import { characterEntities } from "character-entities";
import { TCM_NAMESPACE } from "./xml.ts";

const XLINK_NAMESPACE = "http://www.w3.org/1999/xlink";
const XSD_NAMESPACE = "http://www.w3.org/2001/XMLSchema";

/** The characters of a name, as XML 1.0 (fifth edition) has them. */
const NAME_START = String.raw`A-Za-z_:\xC0-\xD6\xD8-\xF6\xF8-\u02FF\u0370-\u037D\u037F-\u1FFF\u200C\u200D\u2070-\u218F\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD\u{10000}-\u{EFFFF}`;
const NAME = String.raw`[${NAME_START}][${NAME_START}\d.\xB7\u0300-\u036F\u203F\u2040-]*`;
const TAG_NAME = new RegExp(`<(${NAME})`, "uy");
const ATTRIBUTE = new RegExp(String.raw`[ \t\n]+(${NAME})[ \t\n]*=[ \t\n]*(?:"([^<"]*)"|'([^<']*)')`, "uy");
const TAG_END = /[ \t\n]*\/?>/y;
const REMEMBERED_TAGS = 4096;
/** How much of a tag decides where it is remembered. */
const HASHED_LENGTH = 24;
/** A file this large is an index, in which no two tags are the same. */
const LARGE_FILE = 200_000;

/** The text is not well-formed. strict-parser.ts then says where and why. */
export class Malformed extends Error {}

/** The namespace declarations in force at some place. */
export interface Scope {
  namespaces: ReadonlyMap<string, string>;
  id: number;
}

export interface StartTag {
  length: number;
  name: string;
  namespace: string;
  attributes: Record<string, string>;
  /** `</name`, as the end tag must begin. Absent if the element is empty. */
  closer: string | undefined;
  /** The scope inside the element. */
  scope: Scope;
}

/** People who write items by hand leave these two prefixes undeclared. */
export const OUTERMOST_SCOPE: Scope = {
  namespaces: new Map([
    ["tcm", TCM_NAMESPACE],
    ["xlink", XLINK_NAMESPACE],
  ]),
  id: 0,
};

let lastScopeId = 0;

/**
 * Start tags met before, since an export repeats the same few hundred in every file. Links that differ only in their
 * target share a place, so they replace each other and die young. A Map would keep each, and its file's text with it.
 */
const remembered = new Array<{ spelling: string; scope: Scope; tag: StartTag } | undefined>(REMEMBERED_TAGS);

export function startTagAt(text: string, start: number, scope: Scope): StartTag {
  if (text.length > LARGE_FILE) return readStartTag(text, start, scope);
  const length = text.indexOf(">", start) + 1 - start;
  let hash = scope.id * 1021 + length;
  for (let at = Math.min(length, HASHED_LENGTH) - 1; at > 0; at--) hash = (hash * 31 + text.charCodeAt(start + at)) | 0;
  const place = hash & (REMEMBERED_TAGS - 1);
  const known = remembered[place];
  if (known?.scope === scope && text.startsWith(known.spelling, start)) return known.tag;
  const tag = readStartTag(text, start, scope);
  remembered[place] = { spelling: text.slice(start, start + tag.length), scope, tag };
  return tag;
}

function matchAt(pattern: RegExp, text: string, position: number): RegExpExecArray | null {
  pattern.lastIndex = position;
  return pattern.exec(text);
}

function readStartTag(text: string, start: number, outer: Scope): StartTag {
  const name = matchAt(TAG_NAME, text, start)?.[1];
  if (!name) throw new Malformed();
  let position = TAG_NAME.lastIndex;
  let attributes: Record<string, string> = {};
  let declared: Map<string, string> | undefined;
  let hasPrefixes = false;
  for (let match = matchAt(ATTRIBUTE, text, position); match; match = matchAt(ATTRIBUTE, text, position)) {
    position = ATTRIBUTE.lastIndex;
    const key = match[1] ?? "";
    const written = match[2] ?? match[3] ?? "";
    const value = /[&\t\n]/.test(written) ? decodeReferences(written.replace(/[\t\n]/g, " ")) : written;
    if (key === "xmlns" || (key.startsWith("xmlns:") && key !== "xmlns:")) {
      declared ??= new Map();
      if (declared.has(key.slice(6))) throw new Malformed();
      declared.set(key.slice(6), value);
    } else {
      if (Object.hasOwn(attributes, key)) throw new Malformed();
      if (key === "xml:space" && value !== "default" && value !== "preserve") throw new Malformed();
      // Assigning to this one name would set the prototype instead.
      if (key === "__proto__") attributes = { ...attributes, [key]: value };
      else attributes[key] = value;
      hasPrefixes ||= key.includes(":") && !key.startsWith("xlink:");
    }
  }
  const end = matchAt(TAG_END, text, position)?.[0];
  if (!end) throw new Malformed();

  const isSameScope = !declared || [...declared].every(([prefix, uri]) => outer.namespaces.get(prefix) === uri);
  const scope = isSameScope
    ? outer
    : { namespaces: new Map([...outer.namespaces, ...(declared ?? [])]), id: ++lastScopeId };
  const namespace = namespaceOf(name, scope);
  if (hasPrefixes || namespace === XSD_NAMESPACE) attributes = withUsualPrefixes(attributes, namespace, scope);
  const closer = end.endsWith("/>") ? undefined : `</${name}`;
  return { length: position + end.length - start, name: localName(name), namespace, attributes, closer, scope };
}

/** Decodes character references and entities. HTML's entities are known too, as people type them in rich text. */
export function decodeReferences(text: string): string {
  return text.replace(
    /&(?:#x([0-9a-fA-F]+);|#(\d+);|(\w+);)?/g,
    (_all, hex?: string, decimal?: string, name?: string) => {
      if (name && Object.hasOwn(characterEntities, name)) return characterEntities[name] as string;
      const code = hex ? Number.parseInt(hex, 16) : Number(decimal);
      const isAllowed = (code >= 0x20 && code <= 0x10ffff) || code === 9 || code === 10 || code === 13;
      if (!isAllowed || (code >= 0xd800 && code <= 0xdfff) || code === 0xfffe || code === 0xffff) throw new Malformed();
      return String.fromCodePoint(code);
    },
  );
}

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

function namespaceOf(name: string, { namespaces }: Scope): string {
  const prefix = name.slice(0, Math.max(0, name.indexOf(":")));
  return namespaces.get(prefix) ?? prefix;
}

/** XLink attributes, and the type names in an XSD, can only be understood here, where the declarations are known. */
function withUsualPrefixes(
  attributes: Record<string, string>,
  namespace: string,
  scope: Scope,
): Record<string, string> {
  const usual = Object.entries(attributes).map(([name, value]) => {
    if (name.includes(":") && namespaceOf(name, scope) === XLINK_NAMESPACE) return [`xlink:${localName(name)}`, value];
    return [
      name,
      namespace === XSD_NAMESPACE && (name === "type" || name === "base") ? usualTypeName(value, scope) : value,
    ];
  });
  return Object.fromEntries(usual);
}

function usualTypeName(name: string, scope: Scope): string {
  const namespace = namespaceOf(name, scope);
  if (namespace === XSD_NAMESPACE) return `xsd:${localName(name)}`;
  if (namespace === `${TCM_NAMESPACE}/Instance`) return `tcmi:${localName(name)}`;
  return namespace.endsWith("/Categories.xsd") ? `category:${localName(name)}` : name;
}
