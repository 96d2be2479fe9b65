import { contentOf, type Item, metadataOf } from "../content/item.ts";
import { child } from "../content/xml.ts";
import { impliedSchema, type Schema } from "../site/schemas.ts";
import type { Site } from "../site/site.ts";
import { guessFields } from "./guess-fields.ts";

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
