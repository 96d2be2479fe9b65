import { posix } from "node:path";
import { htmlTagNames } from "html-tag-names";
import {
  type FieldDefinition,
  type FieldType,
  type Item,
  linkKind,
  type RawField,
  type XmlElement,
  type XmlNode,
  xml,
} from "../../../pipeline/index.ts";
import { splitAddress } from "../../../support/addresses.ts";
import { sanitizeXml } from "../../page/rich-text/sanitize-xml.ts";
import { isScriptUrl, isUnsafeAttribute } from "../../page/rich-text/scripts.ts";
import { warnDropped } from "../../page/rich-text/warn-dropped.ts";
import type { Scope } from "../dwt/values.ts";
import { NO_ITEM, titleOf } from "../links.ts";
import { maskTags, maskTcdl } from "./editors-text.ts";
import { type ItemWriter, TCM_NAMESPACE } from "./item-writer.ts";

/** Links to workflow and to users, which no content holds and no publish needs. */
const ADMINISTRATIVE = /Process|Approval|Activity|Trustee|Group$|^(Creator|Revisor|User)$/;

/** Writes the `tcm:Data` of an item: with its links as TCM URIs, its rich text safe, and what a loose file leaves out. */
export function dataWriter(
  item: Item,
  out: ItemWriter,
  scope: Scope,
): { writeData(): void; copy(element: XmlElement): void } {
  const { trusted, context } = scope;
  const definitions = new Map<XmlElement, FieldDefinition>();
  /** The region schema of the page or region that is being written. */
  let containerSchemaId: string | undefined;

  return { writeData, copy };

  function writeData(): void {
    const { data } = item;
    const { fields, metadata } = context.rawFields(item);
    noteDefinitions([...fields, ...metadata]);
    out.valueIfAbsent(data, "Title", item.title);
    // A loose file may have its data straight in the root, beside these.
    const stated = xml.elements(data).filter(({ name }) => name !== "Context" && name !== "Info");
    if (item.type === "Page") {
      out.valueIfAbsent(data, "FileName", posix.basename(context.page(item.id)?.url ?? ""));
      writeContainer(stated, context.page(item.id)?.regionSchemaId);
    } else for (const element of stated) copy(element);
    if (item.type !== "Component") return;
    const isMultimedia = context.binary(item.id) !== undefined;
    out.valueIfAbsent(data, "Type", isMultimedia ? "Multimedia" : "Normal");
    if (!isMultimedia && !xml.child(data, "MultimediaType")) out.link("MultimediaType", undefined);
    out.valueIfAbsent(data, "IsBasedOnTridionWebSchema", "true");
  }

  function copy(element: XmlElement): void {
    const { namespace, name } = element;
    const definition = definitions.get(element);
    const inner = xml.elements(element);
    out.elementIn(namespace, name, attributesOf(element, definition?.type), () => {
      if (isRichText(inner, definition)) writeRichText(element);
      else if (name === "Region" && namespace === TCM_NAMESPACE) writeRegion(element);
      else {
        for (const node of element.children) {
          if (node.type === "element") copy(node);
          else if (node.type === "text" && (inner.length === 0 || /[^ \t\n]/.test(node.value)))
            out.tree.text(maskTcdl(node.value));
        }
      }
    });
  }

  function noteDefinitions(fields: readonly RawField[]): void {
    for (const field of fields) {
      const { definition } = field;
      for (const value of field.values) {
        definitions.set(value, definition);
        if (definition.type === "embedded") noteDefinitions(context.embeddedFields(field, value));
      }
    }
  }

  function writeRegion(region: XmlElement): void {
    const name = xml.childText(region, "RegionName");
    const declared = containerSchemaId ? context.schema(containerSchemaId)?.region?.nested : undefined;
    const regionSchemaId =
      context.tryResolve(xml.child(region, "RegionSchema"), item) ??
      declared?.find((each) => each.name === name)?.schemaId;
    noteDefinitions(context.rawFields({ metadata: xml.metadataOf(region), regionSchemaId }, item).metadata);
    writeContainer(xml.elements(region), regionSchemaId);
  }

  /** The content of a page or a region, in which a loose file may leave out the elements around the two lists. */
  function writeContainer(elements: readonly XmlElement[], schemaId: string | undefined): void {
    const outerSchemaId = containerSchemaId;
    containerSchemaId = schemaId;
    const lists = ["ComponentPresentation", "Region"];
    for (const element of elements) if (!lists.includes(element.name)) copy(element);
    for (const entry of lists) {
      if (elements.some(({ name }) => name === `${entry}s`)) continue;
      out.element(`${entry}s`, {}, () => {
        for (const element of elements) if (element.name === entry) copy(element);
      });
    }
    containerSchemaId = outerSchemaId;
  }

  function writeRichText(field: XmlElement): void {
    const safe = trusted ? { field, dropped: [] } : sanitizeXml(field);
    warnDropped(safe.dropped, field, item, context);
    const mask = trusted ? maskTcdl : maskTags;
    const write = (nodes: readonly XmlNode[]): void => {
      for (const node of nodes) {
        if (node.type === "text") out.tree.text(mask(node.value));
        else if (node.type === "comment") out.tree.comment(mask(node.value));
        else {
          // Hand-written markup inherits the namespace of its field.
          const namespace = node.namespace && node.namespace !== field.namespace ? node.namespace : xml.XHTML_NAMESPACE;
          out.elementIn(namespace, node.name, markupAttributesOf(node), () => write(node.children), mask);
        }
      }
    };
    write(safe.field.children);
  }

  /** In rich text, `href` and `src` can name an item too. */
  function markupAttributesOf(element: XmlElement): XmlElement["attributes"] {
    const attributes = { ...attributesOf(element, "externalLink") };
    for (const name of ["href", "src"]) {
      const uri = uriOf(attributes[name] ?? "", element, true);
      if (uri) attributes[name] = uri;
    }
    return attributes;
  }

  function attributesOf(element: XmlElement, type: FieldType | undefined): XmlElement["attributes"] {
    const href = xml.hrefOf(element);
    if (!href) return element.attributes;
    if (!trusted && isScriptUrl(href)) {
      warnDropped(["a script URL"], element, item, context);
      return { ...element.attributes, "xlink:href": "" };
    }
    const uri = uriOf(href, element, type === "externalLink");
    if (!uri) return element.attributes;
    const title = uri === NO_ITEM ? element.attributes["xlink:title"] : titleOf(splitAddress(uri)[0], context);
    return { ...element.attributes, "xlink:href": uri, "xlink:title": title ?? "" };
  }

  /** The TCM URI for an address, with its query string and fragment. Nothing if it is a URL, as a path to no file may be. */
  function uriOf(address: string, element: XmlElement, mayBeUrl: boolean): string | undefined {
    const [target, suffix] = splitAddress(address);
    if (!target || target === NO_ITEM || linkKind(target) === "external") return undefined;
    const id = context.tryResolve(target, item);
    if (id) return id + suffix;
    if (mayBeUrl && linkKind(target) === "relative") return undefined;
    const isNeeded = element.namespace !== TCM_NAMESPACE || !ADMINISTRATIVE.test(element.name);
    if (isNeeded) context.resolve(target === xml.hrefOf(element) ? element : target, item);
    return NO_ITEM;
  }
}

/** A stylesheet can copy any element to the page, so markup counts as rich text in whatever field it stands. */
function isRichText(inner: readonly XmlElement[], definition: FieldDefinition | undefined): boolean {
  if (inner.some(({ namespace }) => namespace === xml.XHTML_NAMESPACE)) return true;
  if (!definition) return false;
  if (definition.type !== "embedded") return definition.type === "richText" || inner.length > 0;
  // With no schema, markup may have been taken for embedded fields.
  return !definition.embedded?.id && inner.some(runsScript);
}

function runsScript({ name, attributes }: XmlElement): boolean {
  const tagName = name.toLowerCase();
  const isUnsafe = ([attribute, value]: [string, string]): boolean => isUnsafeAttribute(tagName, attribute, value);
  return tagName === "script" || (Object.entries(attributes).some(isUnsafe) && htmlTagNames.includes(tagName));
}
