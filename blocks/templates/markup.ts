import { characterEntities } from "character-entities";
import { getOrCreate } from "../../support/collections.ts";

/** A start tag in a template's output. */
export interface Tag {
  /** As it is written. */
  readonly name: string;
  /** `value` is as it is written, without its quotes; `source` includes the white space before the name. */
  readonly attributes: readonly { name: string; value: string; source: string }[];
  readonly isSelfClosing: boolean;
  readonly start: number;
  readonly end: number;
  /** Its end tag, if it has one. */
  endTag?: Span;
  /** Set it to replace the tag's text. */
  replacement?: string;
}

interface Span {
  readonly start: number;
  readonly end: number;
  replacement?: string;
}

const RAW_TEXT = new Set(["script", "style", "title", "textarea"]);
// As in browsers, a quote counts only after `=`, so a stray one does no harm.
const ATTRIBUTE = /[\s/]*([^\s/>][^\s/>=]*)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|((?:(?!\/>)[^\s>])*)))?/y;
const TAG_END = /[\s/]*>/y;

/**
 * Shows each start tag to `visit`, in order, and applies the replacements that it sets. All else stays byte for byte,
 * which no HTML parser offers: templates write fragments, XML, server-side code and broken markup.
 */
export function rewriteTags(text: string, visit: (tag: Tag) => void): string {
  const { tags, spans } = scan(text);
  for (const tag of tags) visit(tag);
  let result = "";
  let from = 0;
  for (const { start, end, replacement } of spans) {
    if (replacement === undefined) continue;
    result += text.slice(from, start) + replacement;
    from = end;
  }
  return result + text.slice(from);
}

export function tagsIn(text: string): Tag[] {
  return scan(text).tags;
}

/** `name` is in lower case. */
export function attributeOf(tag: Tag, name: string): string | undefined {
  return tag.attributes.find((attribute) => attribute.name === name)?.value;
}

/** An attribute's value as a browser reads it. */
export function decoded(value: string): string {
  return value.replace(/&(?:#(\d{1,6})|#x([\da-f]{1,5})|(\w+));/gi, (reference, decimal, hex, name) => {
    if (name) return Object.hasOwn(characterEntities, name) ? (characterEntities[name] as string) : reference;
    return String.fromCodePoint(decimal ? Number(decimal) : Number.parseInt(hex, 16));
  });
}

/** The tag's text with some attributes set, or removed with `undefined`. Values are markup: encode them first. */
export function spell(tag: Tag, changes: Record<string, string | undefined>): string {
  const pending = new Map(Object.entries(changes));
  const written = (name: string): string => {
    const value = pending.get(name);
    pending.delete(name);
    return value === undefined ? "" : ` ${name}="${value.replaceAll('"', "&quot;")}"`;
  };
  const kept = tag.attributes.map(({ name, source }) => (Object.hasOwn(changes, name) ? written(name) : source));
  return `<${tag.name}${kept.join("")}${[...pending.keys()].map(written).join("")}${tag.isSelfClosing ? " />" : ">"}`;
}

/** Replaces a tag by what {@link spell} gives. With no changes, it stays byte for byte. */
export function setAttributes(tag: Tag, changes: Record<string, string | undefined>): void {
  if (Object.keys(changes).length > 0) tag.replacement = spell(tag, changes);
}

/** The changes for {@link spell} that remove the attributes that pass a test. */
export function without(tag: Tag, test: (name: string, value: string) => boolean): Record<string, undefined> {
  return Object.fromEntries(
    tag.attributes.flatMap(({ name, value }) => (test(name, value) ? [[name, undefined]] : [])),
  );
}

/** Replaces an element's two tags, and keeps what is between them. */
export function replaceTags(tag: Tag, start: string, end: string): void {
  tag.replacement = tag.endTag ? start : start + (tag.isSelfClosing ? end : "");
  if (tag.endTag) tag.endTag.replacement = end;
}

function scan(text: string): { tags: Tag[]; spans: Span[] } {
  const [tags, spans]: [Tag[], Span[]] = [[], []];
  const open = new Map<string, Tag[]>();
  const next = /<!--|<(\/?)([a-z][^\s/<>]*)/gi;
  const skipTo = (pattern: RegExp, from: number): number => {
    pattern.lastIndex = from;
    return pattern.exec(text)?.index ?? text.length;
  };
  for (let match = next.exec(text); match; match = next.exec(text)) {
    const [, slash, name] = match;
    if (name === undefined) {
      next.lastIndex = skipTo(/-->/g, match.index + 2);
      continue;
    }
    const tag = readTag(text, name, match.index, next.lastIndex);
    if (!tag) break;
    const key = name.toLowerCase();
    const unclosed = getOrCreate(open, key, (): Tag[] => []);
    spans.push(tag);
    next.lastIndex = tag.end;
    if (slash) {
      const opener = unclosed.pop();
      if (opener) opener.endTag = tag;
      continue;
    }
    tags.push(tag);
    if (tag.isSelfClosing) continue;
    unclosed.push(tag);
    if (RAW_TEXT.has(key)) next.lastIndex = skipTo(new RegExp(`</${key}`, "gi"), tag.end);
  }
  return { tags, spans };
}

/** Reads the attributes of a tag from `from`, where its name ends. Nothing if the tag never ends. */
export function readTag(text: string, name: string, start: number, from: number): Tag | undefined {
  const attributes: Tag["attributes"][number][] = [];
  for (let at = from; ; at = ATTRIBUTE.lastIndex) {
    TAG_END.lastIndex = ATTRIBUTE.lastIndex = at;
    const ending = TAG_END.exec(text)?.[0];
    if (ending) return { name, attributes, isSelfClosing: ending.endsWith("/>"), start, end: at + ending.length };
    const match = ATTRIBUTE.exec(text);
    if (!match) return undefined;
    const [source, attribute = "", double, single, bare] = match;
    attributes.push({ name: attribute.toLowerCase(), value: double ?? single ?? bare ?? "", source });
  }
}
