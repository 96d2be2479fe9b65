import type { Entity, Fields, FieldValue, PageModel, Region } from "../../pipeline/index.ts";
import { dictionary } from "../../support/collections.ts";
import { htmlOf } from "../../support/html-writer.ts";
import { fragmentsOf } from "./rich-text/to-html.ts";

type JsonObject = Record<string, unknown>;

/** The page as `pages/<url>.json` has it. Keys with no value are left out when it becomes text. */
export function pageJson(page: PageModel, inlineIncludes: boolean): JsonObject {
  const { id, url, title, locale = null, view = null, meta, extra } = page;
  const regions = page.regions.map((region) => regionJson(region, inlineIncludes));
  return {
    id,
    url,
    title,
    locale,
    view,
    meta,
    metadata: fieldsJson(page.metadata),
    model: modelJson(page.model),
    ...extra,
    regions,
  };
}

function regionJson(region: Region, inlineIncludes: boolean): JsonObject {
  const { name, path, view, include, extra } = region;
  const inlined = inlineIncludes ? region.included : undefined;
  return {
    name,
    path,
    view,
    include: inlined ? undefined : include?.url,
    metadata: fieldsJson(region.metadata),
    model: modelJson(region.model),
    ...extra,
    entities: region.entities.map(entityJson),
    regions: [...region.regions, ...(inlined ?? [])].map((inner) => regionJson(inner, inlineIncludes)),
  };
}

export function entityJson(entity: Entity): JsonObject {
  const { id, title, view, media, htmlClasses, isEmbedded, model, isExpanded } = entity;
  const json: JsonObject = { id, title, schema: entity.schema.title, view, url: media ? media.url : entity.pageUrl };
  if (media)
    Object.assign(json, {
      pageUrl: entity.pageUrl,
      fileName: media.fileName,
      fileSize: media.fileSize,
      mimeType: media.mimeType,
      image: media.image,
    });
  if (isEmbedded) json.isEmbedded = true;
  if (htmlClasses) json.htmlClasses = htmlClasses;
  if (model) json.model = modelJson(model);
  else if (isExpanded) {
    json.fields = fieldsJson(entity.fields);
    json.metadata = fieldsJson(entity.metadata);
  }
  if (entity.items) json.items = entity.items.map(entityJson);
  return Object.assign(json, entity.extra);
}

function fieldsJson(fields: Fields): JsonObject {
  const json = dictionary<unknown>();
  for (const name in fields) {
    const field = fields[name];
    json[name] = Array.isArray(field) ? field.map(valueJson) : valueJson(field);
  }
  return json;
}

function valueJson(value: FieldValue | undefined): unknown {
  if (typeof value !== "object" || value === null) return value;
  switch (value.type) {
    case "richText": {
      const html = htmlOf(value.tree);
      const fragments = fragmentsOf(value.tree, html)?.map((fragment) =>
        typeof fragment === "string" ? fragment : entityJson(fragment),
      );
      return { html, fragments };
    }
    case "entity":
      return entityJson(value);
    case "embedded":
      return fieldsJson(value.fields);
    case "link":
      return { id: value.id, url: value.url };
    case "keyword": {
      const { id, title, description, key, category } = value;
      return { id, title, description, key, category, metadata: fieldsJson(value.metadata) };
    }
    default:
      // A block written in plain JavaScript may have put its own data in a field.
      return value;
  }
}

/** A model may hold anything: its own values, rich text, and field values or data that a builder put there. */
function modelJson(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(modelJson);
  if ("toJSON" in value && typeof value.toJSON === "function") return value;
  if (isFieldValue(value)) return valueJson(value);
  const json = dictionary<unknown>();
  for (const name of Object.keys(value)) json[name] = modelJson((value as JsonObject)[name]);
  return json;
}

export function isFieldValue(value: object): value is Exclude<FieldValue, string | number> {
  if ("$type" in value) return false;
  const { type, tree, fields, metadata } = value as Record<string, unknown>;
  const content = type === "richText" ? tree : type === "keyword" ? metadata : fields;
  const isTagged = ["richText", "keyword", "entity", "embedded"].includes(type as string);
  return isTagged && typeof content === "object";
}
