import { createRequire } from "node:module";
import { characterEntities } from "character-entities";
import { messageOf } from "../../support/diagnostics.ts";

export interface XmlFault {
  /** What is wrong, and what to do. */
  message: string;
  /** Where in the text. */
  offset: number;
}

const BLANK_BEFORE_DECLARATION = /^[ \t\n]+(?=<\?xml[ \t\n])/;
const ENTITY_DECLARATION = /<!ENTITY\s+(\w+)\s+(?:"([^"]*)"|'([^']*)')?/g;

/** What xast-util-from-xml finds wrong with a text, HTML's entities and blank lines before the declaration aside. */
export function strictParserFault(text: string, doctype: string): XmlFault | undefined {
  const { fromXml }: typeof import("xast-util-from-xml") = createRequire(import.meta.url)("xast-util-from-xml");
  const start = BLANK_BEFORE_DECLARATION.exec(text)?.[0].length ?? 0;
  const redefined = redefinedEntities(doctype);
  // A character reference is allowed in the same places, and one of the same length keeps every position.
  const tolerated = text
    .slice(start)
    .replace(/&(\w+);/g, (entity, name: string) =>
      Object.hasOwn(characterEntities, name) && !redefined.has(name) && !/^(amp|lt|gt|quot|apos)$/.test(name)
        ? `&#${"9".padStart(name.length - 1, "0")};`
        : entity,
    );
  try {
    fromXml(tolerated);
    return undefined;
  } catch (error) {
    const { cause = error } = error as { cause?: unknown };
    const words = messageOf(cause).replace(/ \(line \d+, column \d+\).*/s, "");
    const entity = doctype && /^Named entity isn't defined: (.*)/.exec(words)?.[1];
    const message = entity
      ? `The entity ${entity} cannot be expanded, as declarations in a DOCTYPE (DTD) are not read. Write its text in its place.`
      : `The XML is not well-formed: ${words}. Repair the file or export it again.`;
    return { message, offset: start + offsetOf(tolerated, (cause as { pos?: number }).pos ?? 0) };
  }
}

/** The entities to which a DOCTYPE gives another meaning than HTML does. Many files declare `nbsp` as just what it is. */
function redefinedEntities(doctype: string): Set<string> {
  const redefined = new Set<string>();
  for (const [, name = "", double, single] of doctype.matchAll(ENTITY_DECLARATION)) {
    const [value, usual] = [double ?? single ?? "", String(characterEntities[name])];
    const code = Number(/^&#(x[\da-fA-F]+|\d+);$/.exec(value)?.[1]?.replace("x", "0x"));
    if (value !== usual && code !== usual.codePointAt(0)) redefined.add(name);
  }
  return redefined;
}

/** Turns a count of characters into a string offset, in which an emoji takes two places. */
function offsetOf(text: string, characters: number): number {
  let offset = 0;
  for (let left = characters; left > 0; left--) offset += (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
  return offset;
}
