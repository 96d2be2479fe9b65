import {
  type FieldType,
  linkKind,
  type PackageField,
  type RawField,
  type XmlElement,
  xml,
} from "../../../pipeline/index.ts";
import { splitAddress } from "../../../support/addresses.ts";
import { htmlOf } from "../../../support/html-writer.ts";
import { sanitize } from "../../page/rich-text/sanitize.ts";
import { isScriptUrl } from "../../page/rich-text/scripts.ts";
import { warnDropped } from "../../page/rich-text/warn-dropped.ts";
import { escapeMarkers } from "../markers.ts";
import { asHtml, asText, type Content, type Iteration, joined, type Scope, type Value } from "./values.ts";

const CONTENT_TYPES: Partial<Record<FieldType, string>> = {
  richText: "text/html",
  componentLink: "tridion/itemlink",
  multimediaLink: "tridion/itemlink",
  externalLink: "tridion/externallink",
  embedded: "tridion/field",
};

/** Tridion's rich text is XHTML until Convert Xml to Html has run. */
const XHTML = { closeSelfClosing: true };

/** Gives fields their paths, below `Fields`, `Metadata` or the path of an embedded value. */
export function fieldsAt(path: string, fields: readonly RawField[]): PackageField[] {
  return fields.map((field) => ({ ...field, path: `${path}.${field.definition.name}` }));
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
export function innerFields(field: PackageField, { context }: Scope): PackageField[] | undefined {
  if (field.definition.type !== "embedded") return undefined;
  const { path, values } = valueAt(field, 0);
  return fieldsAt(path, context.embeddedFields(field, values[0]));
}

export function fieldSetValue(set: readonly PackageField[], scope: Scope): Content {
  const fields = set.filter(({ values }) => values.length > 0);
  const content: Content = {
    text: fields.map(({ definition }) => definition.name).join(", "),
    select: (name) =>
      fieldValue(
        fields.find(({ definition }) => definition.name === name),
        scope,
      ) ?? (name === "Fields" ? content : undefined),
    at: (index) => fieldValue(fields[index], scope),
    iterations: () => fields.map(iterationFor),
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
    iterations: (): Iteration[] => values.map((_, index) => iterationFor(valueAt(field, index))),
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
      const inner = innerFields(field, scope);
      if (!inner) return definition.type === "richText" ? undefined : own().select?.(name);
      return name === "Fields" ? fieldSetValue(inner, scope) : fieldSetValue(inner, scope).select?.(name);
    },
  };
}

function iterationFor(field: PackageField): Iteration {
  return ({ pkg }) => [pkg.push("FieldPath", "text", field.path), pkg.push("Field", "field", field)];
}

function readValue(element: XmlElement, { definition, origin }: PackageField, scope: Scope): Content {
  const { context, trusted } = scope;
  const text = xml.textOf(element);
  switch (definition.type) {
    case "text":
    case "multiLine":
      return { text };
    case "number":
    case "date":
      return { text: text.trim() };
    case "embedded":
      // One that holds only links has no text, and must still count as present.
      return { text: text.trim() || xml.elements(element).find((inner) => !xml.isEmptyField(inner))?.name || "" };
    case "richText": {
      const tree = context.richText(element, origin)?.tree;
      if (tree && !trusted) warnDropped(sanitize(tree), element, origin, context);
      const html = tree ? escapeMarkers(htmlOf(tree, XHTML)) : "";
      return { text: html, html };
    }
    case "keyword": {
      const id = context.tryResolve(element, origin);
      const title = (id && context.item(id)?.title) || text.trim() || (element.attributes["xlink:title"] ?? "");
      return linkValue(title, id, scope);
    }
    default: {
      const href = xml.hrefOf(element) ?? text.trim();
      const isUrl =
        linkKind(href) === "external" || (definition.type === "externalLink" && !context.tryResolve(href, origin));
      if (isUrl && (trusted || !isScriptUrl(href))) return { text: href };
      if (isUrl) warnDropped(["a script URL"], element, origin, context);
      const id = isUrl ? undefined : context.resolve(xml.hrefOf(element) ? element : href, origin);
      return linkValue(id ? id + splitAddress(href)[1] : "", id, scope);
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
