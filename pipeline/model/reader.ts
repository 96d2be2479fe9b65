import { splitAddress } from "../../support/addresses.ts";
import { dictionary, isDefined } from "../../support/collections.ts";
import { BlockpressError } from "../../support/diagnostics.ts";
import { isDate, numberIn } from "../../support/field-values.ts";
import { shortTitle } from "../../support/titles.ts";
import { contentOf, type Item, metadataOf, type Origin } from "../content/item.ts";
import { linkKind } from "../content/references.ts";
import { parseUri } from "../content/uri.ts";
import { child, elements, hrefOf, textOf, type XmlElement } from "../content/xml.ts";
import { isWithheld } from "../site/configuration.ts";
import { isComponentExcluded } from "../site/excluded.ts";
import { type FieldDefinition, impliedSchema, type Schema } from "../site/schemas.ts";
import type { Site } from "../site/site.ts";
import type { Entity, Fields, FieldValue, Keyword } from "./page-model.ts";
import { type MetadataHolder, metadataSchemaOf, pairFields, schemaOf } from "./raw-fields.ts";
import { richTextOf } from "./rich-text.ts";

const positions = new WeakMap<FieldValue[], number[]>();

/** The position in the XML, from 1, of one of a field's values. It counts empty values, which the model drops. */
export function xmlPosition(values: FieldValue[], index: number): number {
  return positions.get(values)?.[index] ?? index + 1;
}

/** The content with only its favicon, which is the one part of a design's configuration that is meant for visitors. */
function faviconOf(item: Item): XmlElement | undefined {
  const content = contentOf(item);
  return content && { ...content, children: elements(content, "favicon").filter(hrefOf) };
}

export interface ItemFields {
  /** Guessed, with no `id`, if the content lacks it. Absent if there is nothing to guess from. */
  schema: Schema | undefined;
  /** Only components have any. */
  fields: Fields;
  metadata: Fields;
}

/** Turns items into the page model's entities and fields. Use one reader per presentation: it counts what it loads. */
export class ModelReader {
  readonly #site: Site;
  /** The items being read, to notice cycles. */
  readonly #enclosing: string[] = [];
  #loaded = 0;

  constructor(site: Site) {
    this.#site = site;
  }

  /** A component, with the components that it links to read `depth` links deep. */
  entity(item: Item, depth = this.#site.settings.links.depth): Entity {
    const media = this.#site.binary(item.id);
    // A file is of no use without its metadata, such as the alternate text, however deep it lies.
    const isExpanded = (depth >= 0 || media !== undefined) && !this.#enclosing.includes(item.id);
    const schema = schemaOf(item, this.#site);
    const entity: Entity = {
      type: "entity",
      id: item.id,
      title: item.title,
      schema,
      view: undefined,
      isExpanded,
      fields: dictionary(),
      metadata: dictionary(),
    };
    if (media) entity.media = { ...media };
    this.#enter(item);
    if (isExpanded && isWithheld(this.#site, item)) {
      entity.fields = this.#fields(faviconOf(item), schema.fields, item, depth);
    } else if (isExpanded) {
      entity.fields = this.#fields(contentOf(item), schema.fields, item, depth);
      entity.metadata = this.#fields(metadataOf(item.data), schema.metadataFields, item, depth);
    }
    this.#enclosing.pop();
    return entity;
  }

  fieldsOf(source: Item | MetadataHolder, from: Origin, depth = this.#site.settings.links.depth): ItemFields {
    if ("data" in source && source.type === "Component") {
      const { schema, fields, metadata } = this.entity(source, depth);
      return { schema, fields, metadata };
    }
    const holder = "data" in source ? metadataOf(source.data) : source.metadata;
    const schema = metadataSchemaOf(this.#site, source, holder, from);
    return { schema, fields: dictionary(), metadata: this.#fields(holder, schema?.metadataFields ?? [], from, depth) };
  }

  #enter(item: Item): void {
    const limit = this.#site.settings.limits.linkExpansion;
    if (++this.#loaded > limit) {
      const message = `Following the links of ${this.#enclosing[0]} loads more than ${limit} items. Lower links.depth, or raise limits.linkExpansion.`;
      throw new BlockpressError("LIMIT_EXCEEDED", message, item);
    }
    this.#enclosing.push(item.id);
  }

  #fields(holder: XmlElement | undefined, declared: readonly FieldDefinition[], from: Origin, depth: number): Fields {
    const fields: Fields = dictionary();
    if (!holder) return fields;
    for (const [index, { definition, values: written }] of pairFields(this.#site, holder, declared, from).entries()) {
      const { name, isMultiValue } = definition;
      if (index >= declared.length && declared.length > 0) {
        const message = `The field "${name}" of ${from.path} is not in its schema, so its type is guessed.`;
        this.#site.warnOnce("UNKNOWN_FIELD", message, { file: from.file, line: child(holder, name)?.line });
      }
      const read = written.map((element) => this.#value(element, definition, from, depth));
      const values = read.filter(isDefined);
      if (values[0] === undefined) continue;
      // Surplus values of a single-valued field are kept, rather than lost.
      fields[name] = isMultiValue || values.length > 1 ? values : values[0];
      const all = fields[name] === values ? elements(holder, name) : [];
      if (all.length > values.length)
        positions.set(
          values,
          written.flatMap((element, at) => (read[at] === undefined ? [] : all.indexOf(element) + 1)),
        );
    }
    return fields;
  }

  #value(element: XmlElement, definition: FieldDefinition, from: Origin, depth: number): FieldValue | undefined {
    switch (definition.type) {
      case "text":
      case "multiLine":
        return textOf(element);
      case "number":
      case "date":
        return this.#numberOrDate(element, definition, from);
      case "richText":
        return richTextOf(element, from, this.#site);
      case "keyword":
        return this.#keyword(element, definition, from, depth - 1);
      case "embedded": {
        const schema = definition.embedded ?? impliedSchema(definition.name);
        const fields = this.#fields(element, schema.fields, from, depth);
        return Object.keys(fields).length > 0 ? { type: "embedded", schema, fields } : undefined;
      }
      default:
        return this.#link(element, definition, from, depth - 1);
    }
  }

  #numberOrDate(element: XmlElement, { name, type }: FieldDefinition, from: Origin): string | number | undefined {
    const text = textOf(element).trim();
    if (!text) return undefined;
    if (type === "date" && isDate(text)) return text;
    const number = type === "number" ? numberIn(text) : undefined;
    if (number !== undefined) return number;
    const form =
      type === "date" ? "2020-03-01T09:30:00, with a day and a time that exist" : "1234.5, with at most 15 digits";
    const message = `The ${type} "${text}" in the field "${name}" of ${from.path} is kept as text. Write it as ${form}.`;
    this.#site.warnOnce("DOUBTFUL_VALUE", message, { file: from.file, line: element.line });
    return text;
  }

  #link(element: XmlElement, { type }: FieldDefinition, from: Origin, depth: number): FieldValue | undefined {
    const href = hrefOf(element) ?? textOf(element).trim();
    if (!href) return undefined;
    const isItemLink =
      linkKind(href) === "item" ||
      (linkKind(href) !== "external" && (type !== "externalLink" || this.#site.tryResolve(href, from)));
    if (!isItemLink) return { type: "link", url: href };
    const id = this.#site.resolve(hrefOf(element) ? element : href, from);
    const [name, suffix] = splitAddress(href);
    // An entity has no place for a query string or fragment.
    if (id && suffix && this.#site.tryResolve(name, from)) return { type: "link", id, url: id + suffix };
    const isFollowed = id && parseUri(id)?.type === "Component" && !isComponentExcluded(this.#site, id);
    const target = isFollowed ? this.#site.follow(href, from) : undefined;
    return target ? this.entity(target, depth) : id ? { type: "link", id } : undefined;
  }

  #keyword(element: XmlElement, definition: FieldDefinition, from: Origin, depth: number): Keyword | undefined {
    const written = textOf(element).trim() || (element.attributes["xlink:title"] ?? "");
    const item = this.#site.keyword({ definition, origin: from }, element);
    if (!item && !written) return undefined;
    const keyword: Keyword = {
      type: "keyword",
      id: item?.id,
      title: shortTitle(item?.title ?? written),
      description: textOf(child(item?.data, "Description")),
      key: textOf(child(item?.data, "Key")),
      category: item?.parentId,
      schema: undefined,
      metadata: dictionary(),
    };
    if (!item || depth < 0 || this.#enclosing.includes(item.id)) return keyword;
    this.#enter(item);
    const { schema, metadata } = this.fieldsOf(item, item, depth);
    this.#enclosing.pop();
    return { ...keyword, schema, metadata };
  }
}
