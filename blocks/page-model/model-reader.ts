import { contentOf, type Item, metadataOf, type Origin, shortTitle } from "../../pipeline/content/item.ts";
import { isExternal } from "../../pipeline/content/references.ts";
import { parseUri } from "../../pipeline/content/uri.ts";
import {
  child,
  childText,
  elements,
  hrefOf,
  isEmptyField,
  textOf,
  type XmlElement,
} from "../../pipeline/content/xml.ts";
import type { PageContext } from "../../pipeline/context.ts";
import { defineFact } from "../../pipeline/facts/fact.ts";
import type { Entity, Fields, FieldValue, Keyword } from "../../pipeline/page-model.ts";
import { isWithheld } from "../../pipeline/site/configuration.ts";
import { isComponentExcluded } from "../../pipeline/site/excluded.ts";
import { type FieldDefinition, impliedSchema, type Schema } from "../../pipeline/site/schemas.ts";
import { dictionary } from "../../support/collections.ts";
import { BlockpressError } from "../../support/diagnostics.ts";
import { richTextOf } from "../rich-text/from-xml.ts";
import { guessFields } from "./guess-fields.ts";
import { isDate, numberIn, schemaOf } from "./plain-values.ts";

const positions = new WeakMap<FieldValue[], number[]>();

/** The position in the XML, from 1, of one of a field's values. It counts empty values, which the model drops. */
export function xmlPosition(values: FieldValue[], index: number): number {
  return positions.get(values)?.[index] ?? index + 1;
}

/** The argument is a category's XML name, a line break and a title. */
const keywordByTitleFact = defineFact("keyword", (site, argument): string | undefined => {
  const [category, title] = [argument.slice(0, argument.indexOf("\n")), argument.slice(argument.indexOf("\n") + 1)];
  return site.list("Keyword", title).find((id) => {
    const holder = site.item(site.place(id)?.parentId ?? "");
    return !holder || (childText(holder.data, "XMLName") || holder.title) === category;
  });
});

/** The content with only its favicon, which is the one part of a design's configuration that is meant for visitors. */
function faviconOf(item: Item): XmlElement | undefined {
  const content = contentOf(item);
  return content && { ...content, children: elements(content, "favicon").filter(hrefOf) };
}

/** Turns items into the page model's entities and fields. Use one reader per presentation: it counts what it loads. */
export class ModelReader {
  readonly #context: PageContext;
  /** The items being read, to notice cycles. */
  readonly #enclosing: string[] = [];
  #loaded = 0;

  constructor(context: PageContext) {
    this.#context = context;
  }

  /** A component, with the components that it links to read `depth` links deep. */
  entity(item: Item, depth = this.#context.settings.links.depth): Entity {
    const media = this.#context.binary(item.id);
    // A file is of no use without its metadata, such as the alternate text, however deep it lies.
    const isExpanded = (depth >= 0 || media !== undefined) && !this.#enclosing.includes(item.id);
    const schema = schemaOf(item, this.#context);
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
    if (isExpanded && isWithheld(this.#context, item)) {
      entity.fields = this.#fields(faviconOf(item), schema.fields, item, depth);
    } else if (isExpanded) {
      entity.fields = this.#fields(contentOf(item), schema.fields, item, depth);
      entity.metadata = this.#fields(metadataOf(item.data), schema.metadataFields, item, depth);
    }
    this.#enclosing.pop();
    return entity;
  }

  /** The metadata of a page, region, keyword or other item. The schema is guessed if there is none. */
  metadata(
    element: XmlElement | undefined,
    schemaId: string | undefined,
    from: Origin,
    depth = this.#context.settings.links.depth,
  ): { schema: Schema | undefined; metadata: Fields } {
    const stated = schemaId ? this.#context.schema(schemaId) : undefined;
    const schema =
      stated ?? (element && impliedSchema("Metadata", { metadataFields: guessFields([element], from, this.#context) }));
    return { schema, metadata: this.#fields(element, schema?.metadataFields ?? [], from, depth) };
  }

  #enter(item: Item): void {
    const limit = this.#context.settings.limits.linkExpansion;
    if (++this.#loaded > limit) {
      const message = `Following the links of ${this.#enclosing[0]} loads more than ${limit} items. Lower links.depth, or raise limits.linkExpansion.`;
      throw new BlockpressError("LIMIT_EXCEEDED", message, item);
    }
    this.#enclosing.push(item.id);
  }

  #fields(holder: XmlElement | undefined, declared: readonly FieldDefinition[], from: Origin, depth: number): Fields {
    const fields: Fields = dictionary();
    if (!holder) return fields;
    const all = elements(holder);
    const stray = all.filter(({ name }) => !declared.some((definition) => definition.name === name));
    for (const { name, line } of declared.length > 0 ? stray : []) {
      this.#context.warnOnce(
        "UNKNOWN_FIELD",
        `The field "${name}" of ${from.path} is not in its schema, so its type is guessed.`,
        { file: from.file, line },
      );
    }
    const guessed = stray.length > 0 ? guessFields([{ ...holder, children: stray }], from, this.#context) : [];
    for (const definition of guessed.length > 0 ? [...declared, ...guessed] : declared) {
      const values: FieldValue[] = [];
      const kept: number[] = [];
      let position = 0;
      for (const element of all) {
        if (element.name !== definition.name) continue;
        position++;
        const value = isEmptyField(element) ? undefined : this.#value(element, definition, from, depth);
        if (value === undefined) continue;
        values.push(value);
        kept.push(position);
      }
      const [first] = values;
      if (first === undefined) continue;
      if (kept.length < position) positions.set(values, kept);
      // Surplus values of a single-valued field are kept, rather than lost.
      fields[definition.name] = definition.isMultiValue || values.length > 1 ? values : first;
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
        return richTextOf(element, from, this.#context);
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
    this.#context.warnOnce("DOUBTFUL_VALUE", message, { file: from.file, line: element.line });
    return text;
  }

  #link(element: XmlElement, { type }: FieldDefinition, from: Origin, depth: number): FieldValue | undefined {
    const href = hrefOf(element) ?? textOf(element).trim();
    if (!href) return undefined;
    const isItemLink =
      /^(tcm:|\/webdav\/)/.test(href) ||
      (!isExternal(href) && (type !== "externalLink" || this.#context.tryResolve(href, from)));
    if (!isItemLink) return { type: "link", url: href };
    const id = this.#context.resolve(hrefOf(element) ? element : href, from);
    const isFollowed = id && parseUri(id)?.type === "Component" && !isComponentExcluded(this.#context, id);
    const target = isFollowed ? this.#context.follow(href, from) : undefined;
    return target ? this.entity(target, depth) : id ? { type: "link", id } : undefined;
  }

  #keyword(element: XmlElement, { category = "" }: FieldDefinition, from: Origin, depth: number): Keyword | undefined {
    const written = textOf(element).trim() || (element.attributes["xlink:title"] ?? "");
    const id = hrefOf(element)
      ? this.#context.resolve(element, from)
      : this.#context.get(keywordByTitleFact, `${category}\n${written}`);
    const item = id ? this.#context.item(id) : undefined;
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
    const described = this.metadata(
      metadataOf(item.data),
      this.#context.resolve(child(item.data, "MetadataSchema"), item),
      item,
      depth,
    );
    this.#enclosing.pop();
    return { ...keyword, ...described };
  }
}
