import { type Entity, type Fields, type FieldValue, valuesOf } from "../../pipeline/index.ts";
import { dictionary } from "../../support/collections.ts";
import { isDate, isDecimal } from "../../support/field-values.ts";
import { htmlOf } from "../../support/html-writer.ts";

/** A value that a property cannot hold. The message describes the value. */
export class Mismatch extends Error {
  /** More sentences on the cause, each after a space. */
  hint = "";
}

const QUOTED_LENGTH = 40;

const NOUNS = {
  richText: "rich text",
  entity: "a component link",
  keyword: "a keyword",
  link: "a link",
  embedded: "an embedded value",
};

export function mismatch(value: FieldValue): never {
  if (typeof value === "object") throw new Mismatch(NOUNS[value.type]);
  const text = String(value);
  throw new Mismatch(`"${text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text}"`);
}

/** Where a link to a component leads: to its page or, if it has none, to its file. */
export function urlOf(entity: Entity): string | undefined {
  return entity.pageUrl ?? entity.media?.url;
}

/** Absent for a link that leads nowhere. */
export function toText(value: FieldValue): string | undefined {
  if (typeof value !== "object") return String(value);
  switch (value.type) {
    case "richText":
      return htmlOf(value.tree);
    case "entity":
      return urlOf(value);
    case "link":
      return value.url;
    case "keyword":
      return value.description || value.title;
    default:
      return mismatch(value);
  }
}

/** The text that is parsed, which must have a form. For a keyword it is the key, or else the title. */
function literalOf(value: FieldValue, hasForm: (text: string) => boolean): string {
  if (typeof value === "object" && value.type !== "keyword") return mismatch(value);
  const literal = typeof value === "object" ? value.key || value.title : String(value);
  return hasForm(literal.trim()) ? literal.trim() : mismatch(literal);
}

export function toNumber(value: FieldValue): number {
  return typeof value === "number" ? value : Number(literalOf(value, isDecimal));
}

export function toBoolean(value: FieldValue): boolean {
  if (typeof value === "number") return value !== 0;
  return literalOf(value, (text) => /^(true|false)$/i.test(text)).toLowerCase() === "true";
}

export function toDate(value: FieldValue): string {
  return literalOf(value, isDate);
}

/** The first value of each field as text, later fields winning. `settings` gives its name and value pairs. */
export function toDictionary(...holders: Fields[]): Record<string, string> {
  const texts = dictionary<string>();
  const add = (name: string | undefined, field: Fields[string] | undefined): void => {
    const text = firstAsText(field);
    if (name && text !== undefined) texts[name] = text;
  };
  for (const [name, field] of holders.flatMap(Object.entries<Fields[string]>)) {
    add(name, field);
    for (const pair of name === "settings" ? valuesOf(field) : []) {
      if (typeof pair === "object" && pair.type === "embedded")
        add(firstAsText(pair.fields.name), pair.fields.value ?? "");
    }
  }
  return texts;
}

function firstAsText(field: Fields[string] | undefined): string | undefined {
  const [value] = valuesOf(field);
  if (typeof value !== "object") return value?.toString();
  if (value.type === "embedded") return undefined;
  return ((value.type === "entity" || value.type === "link") && value.id) || toText(value);
}
