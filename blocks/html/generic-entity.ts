// How an entity with no view is shown: by the types of its fields.

import {
  type Embedded,
  type Entity,
  type FieldDefinition,
  type Fields,
  type FieldValue,
  valuesOf,
} from "../../pipeline/index.ts";
import type { EntityHelpers, Markup } from "../view-models/view.ts";
import { contentXPath, METADATA_XPATH, valueXPath } from "../view-models/xpaths.ts";
import { fieldComment } from "../xpm/comments.ts";
import { xpmOf } from "../xpm/index.ts";
import { image } from "./images.ts";
import { around, h, headingTag, marked } from "./markup.ts";
import { entityMenu } from "./menus.ts";
import { dateElement, downloadLink, linkOrText } from "./parts.ts";
import { captionOf } from "./ui-text.ts";

const HEADING = /^(headline|heading|title|name|subheading|subtitle|question)$/i;
/** Text of these names, or of some length, reads as a paragraph. Other text needs its field's name beside it. */
const PROSE = /(text|summary|description|intro|introduction|caption|content|body|answer)$/i;
const PROSE_LENGTH = 80;
const WEB_ADDRESS = /^https?:\/\/\S+$/;

/** Fields, with what is needed to show them. */
interface Group {
  fields: Fields;
  definitions: readonly FieldDefinition[];
  /** Absent unless the fields can be edited here. */
  xpath: string | undefined;
  level: number;
}

export function genericEntity(entity: Entity, html: EntityHelpers): Markup {
  const { schema, fields, metadata, media } = entity;
  const isPresented = entity.view !== undefined && !entity.isEmbedded;
  if (media && !isPresented) return medium(entity);
  if (entity.extra?.navigation) return entityMenu(entity, html.context);
  const isEditable = xpmOf(entity) !== undefined;
  const { level } = html;
  const shown = (values: Fields, definitions: Group["definitions"], xpath: string, rank = level): Markup =>
    group({ fields: values, definitions, xpath: isEditable ? xpath : undefined, level: rank }, html);
  if (media) return h("article.entity", medium(entity), shown(metadata, schema.metadataFields, METADATA_XPATH));
  if (Object.keys(fields).length === 0 && !entity.items) {
    // Metadata is about an entity, not part of it; it is shown only where there is nothing else.
    const title = h(headingTag(level), linkOrText(entity.isExpanded ? undefined : entity.pageUrl, entity.title));
    return h("article.entity", title, shown(metadata, schema.metadataFields, METADATA_XPATH, level + 1));
  }
  const results = entity.items?.map((item) => h("li", linkTo(item)));
  const content = shown(fields, schema.fields, contentXPath(schema));
  return h("article.entity", content, around("ul.links", results), html.pager());
}

/** A keyword, link or embedded value of the page model, or a model that has no view. */
export function genericValue(value: object, html: EntityHelpers): Markup {
  if (!("$type" in value) && "type" in value)
    return shownValue(value as FieldValue, undefined, undefined, html.level, html);
  const { $type: _, id: __, url, ...properties } = value as Record<string, unknown>;
  const text = properties.linkText ?? properties.displayText ?? properties.title;
  if (typeof url === "string" || text !== undefined)
    return linkOrText(typeof url === "string" ? url : undefined, String(text ?? url));
  const rows = Object.keys(properties).map((name) => [
    h("dt", captionOf(name)),
    html.field(value as Record<string, unknown>, name, "dd"),
  ]);
  return around("dl.facts", rows);
}

function medium(entity: Entity): Markup {
  return entity.media?.mimeType.startsWith("image/") ? image(entity) : downloadLink(entity);
}

function group({ fields, definitions, xpath, level }: Group, html: EntityHelpers): Markup {
  const names = Object.keys(fields).filter((name) => !name.startsWith("html-"));
  const heading = names.find((name) => HEADING.test(name) && typeof fields[name] === "string");
  const edited = (name: string, index: number, markup: Markup): Markup =>
    marked(markup, { comment: xpath && fieldComment(valueXPath(xpath, fields, name, index)) }, "div");
  const [blocks, facts]: [Markup[], Markup[]] = [[], []];
  for (const name of names.filter((each) => each !== heading)) {
    const definition = definitions.find((each) => each.name === name);
    const values = valuesOf(fields[name]);
    const show = (selector: string | undefined): Markup[] =>
      values.map((value, index) => {
        const path = xpath && valueXPath(xpath, fields, name, index);
        const shown = shownValue(value, definition, path, heading ? level + 1 : Math.max(level, 2), html);
        return edited(name, index, selector ? h(selector, shown) : shown);
      });
    if (values.every((value) => isFact(name, value))) facts.push(h("dt", captionOf(name)), show("dd"));
    else if (values.every(isLink)) blocks.push(values.length > 1 ? h("ul.links", show("li")) : show("p"));
    else if (typeof values[0] === "string") blocks.push(show("p.text"));
    else blocks.push(values.length > 1 && values.every(isCard) ? h("div.tiles", show(undefined)) : show(undefined));
  }
  const title = heading && edited(heading, 0, h(headingTag(level), String(fields[heading])));
  return [title, blocks, around("dl.facts", facts)];
}

function isFact(name: string, value: FieldValue): boolean {
  if (typeof value === "object") return value.type === "keyword";
  return typeof value === "number" || (!PROSE.test(name) && value.length < PROSE_LENGTH);
}

function isLink(value: FieldValue): boolean {
  if (typeof value !== "object") return WEB_ADDRESS.test(String(value));
  if (value.type === "embedded") return embeddedLink(value) !== undefined;
  return value.type === "link" || (value.type === "entity" && !value.media && value.pageUrl !== undefined);
}

/** A picture with a few words, which looks best beside its like. */
function isCard(value: FieldValue): boolean {
  const isImage = (each: FieldValue): boolean =>
    typeof each === "object" && each.type === "entity" && each.media?.mimeType.startsWith("image/") === true;
  const isBrief = (each: FieldValue): boolean =>
    typeof each !== "object" || each.type !== "richText" || each.tree.children.length <= 1;
  const parts = typeof value === "object" && value.type === "embedded" ? Object.values(value.fields).flat() : [value];
  return parts.some(isImage) && parts.every(isBrief);
}

/** An embedded value that is no more than a link and its wording, as one `a`. */
function embeddedLink({ fields, schema }: Embedded): Markup {
  const values = Object.values(fields).flat();
  const isTarget = (value: FieldValue): boolean =>
    typeof value === "object" ? value.type === "link" || value.type === "entity" : isLink(value);
  const target = values.find(isTarget);
  const isWording = (value: FieldValue): boolean =>
    typeof value === "string" || (typeof value === "object" && value.type === "keyword");
  const isOnlyALink = /link/i.test(schema.rootElement) && values.every((each) => isTarget(each) || isWording(each));
  if (!target || !isOnlyALink) return undefined;
  const wording = values.find((each) => each !== target && isWording(each));
  return linkTo(
    target,
    typeof wording === "object" && wording.type === "keyword" ? wording.title : wording?.toString(),
  );
}

function linkTo(target: FieldValue, text?: string): Markup {
  if (typeof target !== "object") return linkOrText(String(target), text ?? String(target));
  if (target.type === "link") return linkOrText(target.url, text ?? target.url);
  if (target.type !== "entity") return text;
  const heading = Object.entries(target.fields).find(
    ([name, value]) => HEADING.test(name) && typeof value === "string",
  );
  return linkOrText(target.media?.url ?? target.pageUrl, text ?? heading?.[1].toString() ?? target.title);
}

function shownValue(
  value: FieldValue,
  definition: FieldDefinition | undefined,
  xpath: string | undefined,
  level: number,
  html: EntityHelpers,
): Markup {
  if (definition?.type === "date") return dateElement(String(value), html.page.locale);
  if (typeof value !== "object") return isLink(value) ? linkTo(value) : String(value);
  switch (value.type) {
    case "richText":
      return h("div.rich", html.value(value));
    case "keyword":
      return value.description || value.title;
    case "link":
      return linkTo(value);
    case "entity":
      return isLink(value) ? linkTo(value) : html.entity(value);
    case "embedded":
      return (
        embeddedLink(value) ??
        h("section", group({ fields: value.fields, definitions: value.schema.fields, xpath, level }, html))
      );
    default:
      // A block written in plain JavaScript may have put its own data in a field.
      return html.value(value);
  }
}
