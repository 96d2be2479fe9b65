import { contentOf, type Item, metadataOf } from "../../pipeline/content/item.ts";
import { child } from "../../pipeline/content/xml.ts";
import { impliedSchema, type Schema } from "../../pipeline/site/schemas.ts";
import type { Site } from "../../pipeline/site/site.ts";
import { guessFields } from "./guess-fields.ts";

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)$/;
const DATE = /^(\d{4}-\d\d-\d\d)(?:T(.*?)(?:Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00))?)?$/;
const TIME = /^(?:(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?|24:00(?::00(?:\.0+)?)?)$/;

/** Whether a text is an ISO date that is in the calendar, with no time or one that is on the clock. */
export function isDate(text: string): boolean {
  const [, day, time = "00:00"] = DATE.exec(text) ?? [];
  // A day past the end of its month runs over into the next.
  return day !== undefined && TIME.test(time) && new Date(`${day}T00:00:00Z`).toJSON()?.startsWith(day) === true;
}

/** The value of a number field. Past 15 digits a JSON number would no longer be the number that was written. */
export function numberIn(text: string): number | undefined {
  return NUMBER.test(text) && text.replace(/^[+-]?[0.]*|\.?0*$|\./g, "").length <= 15 ? Number(text) : undefined;
}

/** A component's schema, guessed from its fields if the content lacks it. */
export function schemaOf(item: Item, site: Site): Schema {
  const link = child(item.data, "Schema");
  const id = site.resolve(link, item);
  const stated = id ? site.schema(id) : undefined;
  if (stated) return stated;
  const [content, metadata] = [contentOf(item), metadataOf(item.data)];
  const mimeType = site.binary(item.id)?.mimeType;
  const rootElement = content?.name ?? (mimeType ? (mimeType.startsWith("image/") ? "Image" : "Download") : "Content");
  return impliedSchema(rootElement, {
    title: link?.attributes["xlink:title"] || rootElement,
    purpose: mimeType ? "Multimedia" : "Component",
    namespace: content?.namespace ?? "",
    fields: guessFields(content ? [content] : [], item, site),
    metadataFields: guessFields(metadata ? [metadata] : [], item, site),
  });
}
