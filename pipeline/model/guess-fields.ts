import { groupBy } from "../../support/collections.ts";
import type { Origin } from "../content/item.ts";
import { linkKind } from "../content/references.ts";
import { parseUri } from "../content/uri.ts";
import { elements, hrefOf, type XmlElement } from "../content/xml.ts";
import { type FieldDefinition, type FieldType, impliedSchema } from "../site/schemas.ts";
import type { Site } from "../site/site.ts";
import { holdsMarkup } from "./holds-markup.ts";

/** Works out the fields of some elements that no schema describes. Text is never taken for a number or a date. */
export function guessFields(holders: readonly XmlElement[], from: Origin, site: Site): FieldDefinition[] {
  const byName = groupBy(
    holders.flatMap((holder) => elements(holder)),
    (field) => field.name,
  );
  return [...byName].map(([name, values]) => {
    const types = values.map((value) => guessType(value, from, site));
    const type = types.includes("richText") ? "richText" : (types.find((each) => each !== "text") ?? "text");
    const isMultiValue = values.length > 1 && holders.some((holder) => elements(holder, name).length > 1);
    const field: FieldDefinition = { name, type, isMultiValue, properties: [], types: [] };
    return type === "embedded"
      ? { ...field, embedded: impliedSchema(name, { fields: guessFields(values, from, site) }) }
      : field;
  });
}

function guessType(value: XmlElement, from: Origin, site: Site): FieldType {
  const href = hrefOf(value);
  if (href) {
    if (linkKind(href) === "external") return "externalLink";
    return parseUri(site.tryResolve(href, from) ?? href)?.type === "Keyword" || href.endsWith(".tkw")
      ? "keyword"
      : "componentLink";
  }
  if (elements(value).length === 0) return "text";
  return holdsMarkup(value) ? "richText" : "embedded";
}
