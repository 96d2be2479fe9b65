import type { Origin } from "../../pipeline/content/item.ts";
import { isExternal } from "../../pipeline/content/references.ts";
import { elements, hrefOf, isEmptyField, textOf, type XmlElement } from "../../pipeline/content/xml.ts";
import type { PackageField } from "../../pipeline/package.ts";
import type { FieldDefinition, FieldType } from "../../pipeline/site/schemas.ts";
import { guessFields } from "../page-model/guess-fields.ts";
import { richTextOf } from "../rich-text/from-xml.ts";
import { sanitize } from "../rich-text/sanitize.ts";
import { isScriptUrl } from "../rich-text/scripts.ts";
import { htmlOf } from "../rich-text/to-html.ts";
import { warnDropped } from "../rich-text/warn-dropped.ts";
import { defuseMarkers } from "../templates/markers.ts";
import { asHtml, asText, type Content, joined, type Scope, type Turn, type Value } from "./values.ts";

/** The content fields or the metadata of an item, or the inside of an embedded value. */
export interface FieldSet {
  holder: XmlElement | undefined;
  /** Absent if there is no schema. */
  declared: readonly FieldDefinition[] | undefined;
  path: string;
  origin: Origin;
}

const CONTENT_TYPES: Partial<Record<FieldType, string>> = {
  richText: "text/html",
  componentLink: "tridion/itemlink",
  multimediaLink: "tridion/itemlink",
  externalLink: "tridion/externallink",
  embedded: "tridion/field",
};

/** Tridion's rich text is XHTML until Convert Xml to Html has run. */
const XHTML = { closeSelfClosing: true };

/** All of a set's fields in schema order, those with no value too. Fields that the schema lacks come last. */
export function fieldsOf({ holder, declared = [], path, origin }: FieldSet, { context }: Scope): PackageField[] {
  const filled = elements(holder).filter((element) => !isEmptyField(element));
  const stray = filled.filter(({ name }) => !declared.some((definition) => definition.name === name));
  const guessed = holder && stray.length > 0 ? guessFields([{ ...holder, children: stray }], origin, context) : [];
  return [...declared, ...guessed].map((definition) => ({
    definition,
    path: `${path}.${definition.name}`,
    values: filled.filter(({ name }) => name === definition.name),
    origin,
  }));
}

/** One value of a field. Only an embedded value has its index in its path, as its own fields need it. */
export function valueAt(field: PackageField, position: number): PackageField {
  const { definition, path, values, index } = field;
  const isIndexed =
    index === undefined && definition.type === "embedded" && (definition.isMultiValue || values.length > 1);
  const value = position < 0 ? [] : values.slice(position, position + 1);
  return { ...field, path: isIndexed ? `${path}[${position}]` : path, values: value, index: index ?? position };
}

/** The inside of an embedded field's first value. */
export function innerFields(field: PackageField): FieldSet | undefined {
  const { definition, path, values, origin } = valueAt(field, 0);
  if (definition.type !== "embedded") return undefined;
  return { holder: values[0], declared: definition.embedded?.fields, path, origin };
}

export function fieldSetValue(set: FieldSet, scope: Scope): Content {
  const fields = fieldsOf(set, scope).filter(({ values }) => values.length > 0);
  const content: Content = {
    text: fields.map(({ definition }) => definition.name).join(", "),
    select: (name) =>
      fieldValue(
        fields.find(({ definition }) => definition.name === name),
        scope,
      ) ?? (name === "Fields" ? content : undefined),
    at: (index) => fieldValue(fields[index], scope),
    turns: () => fields.map(turnFor),
  };
  return content;
}

export function fieldValue(field: PackageField | undefined, scope: Scope): Content | undefined {
  const first = field?.values[0];
  if (!field || !first) return undefined;
  const { definition, values } = field;
  let read: Content | undefined;
  // Most paths only pass through a field, and rich text is costly to read.
  const own = (): Content => {
    read ??= readValue(first, field, scope);
    return read;
  };
  const list = {
    at: (index: number): Value => fieldValue(valueAt(field, index), scope),
    turns: (): Turn[] => values.map((_, index) => turnFor(valueAt(field, index))),
  };
  return {
    get text() {
      return own().text;
    },
    get html() {
      return asHtml(own());
    },
    ...list,
    select(name) {
      if (name === "Name") return definition.name;
      if (name === "Value") return list.at(0);
      if (name === "ContentType") return CONTENT_TYPES[definition.type] ?? "text/plain";
      if (name === "Values") {
        const all = joined(
          values.map((_, index) => list.at(index)),
          ", ",
        );
        return { text: asText(all), html: asHtml(all), ...list };
      }
      const inner = innerFields(field);
      if (!inner) return definition.type === "richText" ? undefined : own().select?.(name);
      return name === "Fields" ? fieldSetValue(inner, scope) : fieldSetValue(inner, scope).select?.(name);
    },
  };
}

function turnFor(field: PackageField): Turn {
  return ({ pkg }) => [pkg.push("FieldPath", "text", field.path), pkg.push("Field", "field", field)];
}

function readValue(element: XmlElement, { definition, origin }: PackageField, scope: Scope): Content {
  const { context, trusted } = scope;
  const text = textOf(element);
  switch (definition.type) {
    case "text":
    case "multiLine":
      return { text };
    case "number":
    case "date":
      return { text: text.trim() };
    case "embedded":
      // One that holds only links has no text, and must still count as present.
      return { text: text.trim() || elements(element).find((inner) => !isEmptyField(inner))?.name || "" };
    case "richText": {
      const tree = richTextOf(element, origin, context)?.tree;
      if (tree && !trusted) warnDropped(sanitize(tree), element, origin, context);
      const html = tree ? defuseMarkers(htmlOf(tree, XHTML)) : "";
      return { text: html, html };
    }
    case "keyword": {
      const id = context.tryResolve(element, origin);
      const title = (id && context.item(id)?.title) || text.trim() || (element.attributes["xlink:title"] ?? "");
      return linkValue(title, id, scope);
    }
    default: {
      const href = hrefOf(element) ?? text.trim();
      const isUrl = isExternal(href) || (definition.type === "externalLink" && !context.tryResolve(href, origin));
      if (isUrl && (trusted || !isScriptUrl(href))) return { text: href };
      if (isUrl) warnDropped(["a script URL"], element, origin, context);
      const id = isUrl ? undefined : context.resolve(hrefOf(element) ? element : href, origin);
      return linkValue(id ?? "", id, scope);
    }
  }
}

function linkValue(text: string, id: string | undefined, { context }: Scope): Content {
  if (!id) return { text };
  const properties: Content = {
    text: "",
    select: (name) =>
      name === "LinkTitle" ? { text: context.item(id)?.title ?? context.place(id)?.title ?? "" } : undefined,
  };
  return { text, select: (name) => (name === "ID" ? id : name === "Properties" ? properties : undefined) };
}
