import { parseXml } from "@rgrove/parse-xml";
import { fail } from "../errors.ts";

/** What is taken from the declarations inside a DOCTYPE. No outside DTD is ever loaded. */
export interface Doctype {
  /** Text by reference, such as `&nbsp;`. */
  readonly entities: Map<string, string>;
  /** The names of an element and of its ID attribute, with a space between. */
  readonly ids: Set<string>;
}

const DECLARATION = /<!--.*?(?:-->|$)|<!(ENTITY|ATTLIST)\s((?:[^<>"']|"[^"]*"|'[^']*')*)>/gs;
const INTERNAL_ENTITY = /^\s*([^\s%]+)\s+(?:"([^"]*)"|'([^']*)')\s*$/;
const MARKUP_OR_ENTITY = /<|&#(?:0*60|x0*3[cC]);|%[^\s%;]+;|&(?!#|(?:amp|lt|gt|quot|apos);)/;

export function readDoctype(internalSubset: string): Doctype {
  const doctype: Doctype = { entities: new Map(), ids: new Set() };
  for (const [, keyword, body = ""] of internalSubset.matchAll(DECLARATION)) {
    if (keyword === "ENTITY") addEntity(body, doctype.entities);
    if (keyword !== "ATTLIST") continue;
    const [element, ...rest] = body.trim().split(/\s+/);
    for (const [index, word] of rest.entries()) if (word === "ID") doctype.ids.add(`${element} ${rest[index - 1]}`);
  }
  return doctype;
}

function addEntity(declaration: string, entities: Map<string, string>): void {
  const [, name, double, single] = INTERNAL_ENTITY.exec(declaration) ?? [];
  const written = double ?? single;
  if (written === undefined || MARKUP_OR_ENTITY.test(written)) {
    const shown = /[^\s%]+/.exec(declaration)?.[0];
    fail("unsupported", `The entity "${shown}" is not plain text. Write its content in the places where it is used.`);
  }
  // XML expands character references on declaring and again on use, so `&#38;#160;` is one character.
  const { text } = parseXml(`<e>${written.replace(/&#(?:38|x26);(?=#?\w+;)/g, "&")}</e>`);
  if (!entities.has(`&${name};`)) entities.set(`&${name};`, text);
}
