import { type Item, type Origin, parseUri, type XmlElement, xml } from "../../../../pipeline/index.ts";
import { escapeHtml, escapeMatches, OWN_SYNTAX, VOID } from "../../../../support/html-elements.ts";
import { isListedSchema } from "../../../page/rich-text/resolve-rich-text.ts";
import { sanitizeXml } from "../../../page/rich-text/sanitize-xml.ts";
import { warnDropped } from "../../../page/rich-text/warn-dropped.ts";
import { namesItem, targetOf } from "../items.ts";
import type { ModelBuild } from "./build.ts";
import { isEclStub } from "./entity.ts";
import { mergeFields } from "./fields.ts";
import type { EntityModelData, RichTextData } from "./types.ts";

type Attributes = Record<string, string>;

/** Inside SVG and MathML, these hold HTML again. */
const HOLDS_HTML = /^(annotation-xml|desc|foreignobject|m[inos]|mtext|title)$/;
/** Elements that may be written as `<p />`: a browser leaves them open, but still shows what follows. */
const SAFE_IF_OPEN =
  /^(a|article|aside|b|blockquote|code|d[dlt]|div|em|font|h[1-6]|i|li|[ou]l|p|section|span|strong|su[bp]|t[dhr]|u)$/;

/** A field's inner XML as .NET writes it, with its links resolved, cut wherever an entity is embedded. */
export function richTextOf(field: XmlElement, from: Origin, depth: number, build: ModelBuild): RichTextData {
  const { context, options } = build;
  const Fragments: RichTextData["Fragments"] = [];
  /** The names of the open elements, in lower case. */
  const open: string[] = [];
  let markup = "";

  function cut(): void {
    if (markup) Fragments.push(markup);
    markup = "";
  }

  function writeChildren({ children }: XmlElement, namespace: string): void {
    for (const node of children) {
      if (node.type === "text") markup += escapeMatches(node.value, /[&<>]/g);
      else if (node.type === "comment") markup += `<!--${node.value}-->`;
      else if (namesItem(xml.hrefOf(node) ?? "") || targetOf(context, node, from)) writeLink(node, namespace);
      else writeElement(node, node.attributes, namespace);
    }
  }

  function writeElement(element: XmlElement, attributes: Attributes, outerNamespace: string): void {
    const { name, namespace, children } = element;
    markup += `<${name}`;
    for (const [key, value] of Object.entries(attributes)) markup += attribute(key, value);
    if (namespace !== outerNamespace && namespace !== xml.XHTML_NAMESPACE) markup += attribute("xmlns", namespace);
    if (Object.keys(attributes).some(isXlink)) markup += attribute("xmlns:xlink", "http://www.w3.org/1999/xlink");
    if (children.length === 0 && (options.trusted || maySelfClose(name.toLowerCase(), open))) {
      markup += " />";
      return;
    }
    markup += ">";
    open.push(name.toLowerCase());
    writeChildren(element, namespace);
    open.pop();
    markup += `</${name}>`;
  }

  function writeLink(link: XmlElement, namespace: string): void {
    const attributes = Object.fromEntries(Object.entries(link.attributes).filter(([name]) => !isXlink(name)));
    const id = targetOf(context, link, from);
    const isComponent = id !== undefined && parseUri(id)?.type === "Component";
    const mayEmbed = isComponent && !open.some((name) => OWN_SYNTAX.has(name));
    const component = mayEmbed ? embeddedComponent(link, id, from, build) : undefined;
    if (component) {
      cut();
      const entity = build.entity({ component, depth });
      Fragments.push({ $type: "EntityModelData", ...withHtml(entity, attributes, xml.textOf(link)) });
      return;
    }
    const binary = isComponent ? context.binary(id) : undefined;
    const href = (binary && !isEclStub(binary) && context.publishBinary(binary)) || id;
    const holder = binary && link.name === "img" ? "src" : "href";
    writeElement(link, href ? { ...attributes, [holder]: href } : attributes, namespace);
    if (isComponent && link.name === "a") markup += `<!--CompLink ${id}-->`;
  }

  const safe = options.trusted ? { field, dropped: [] } : sanitizeXml(field);
  warnDropped(safe.dropped, field, from, context);
  writeChildren(safe.field, xml.XHTML_NAMESPACE);
  cut();
  return { Fragments };
}

/**
 * Whether an empty element may be written as `<name />`, as Tridion does. Browsers read `<iframe />` as a start tag,
 * which hides the rest of the page.
 */
function maySelfClose(name: string, open: readonly string[]): boolean {
  const nearest = open.findLast((each) => each === "svg" || each === "math" || HOLDS_HTML.test(each));
  if (VOID.has(name) || nearest === "svg" || nearest === "math") return true;
  return SAFE_IF_OPEN.test(name) && !open.some((each) => OWN_SYNTAX.has(each));
}

function isXlink(name: string): boolean {
  return name.startsWith("xlink:");
}

function attribute(name: string, value: string): string {
  return ` ${name}="${escapeHtml(value)}"`;
}

/** The component that takes the place of a link to it, if it is an image or its schema is one to embed. */
function embeddedComponent(link: XmlElement, id: string, from: Origin, build: ModelBuild): Item | undefined {
  const { context, options } = build;
  if (link.name === "img") return context.item(id, from);
  const component = options.schemasToEmbed.length > 0 ? context.item(id, from) : undefined;
  const schemaId = component && context.resolve(xml.child(component.data, "Schema"), component);
  const schema = schemaId ? context.schema(schemaId) : undefined;
  return schema && isListedSchema(schema, options.schemasToEmbed) ? component : undefined;
}

/** An embedded entity, with what the element that it replaces said. */
function withHtml(entity: EntityModelData, attributes: Attributes, innerText: string): EntityModelData {
  const { class: classes, ...others } = attributes;
  const stated = Object.entries({ ...others, innerText }).flatMap(([name, value]) =>
    value ? [[`html-${name}`, value]] : [],
  );
  if (others.alt) stated.push(["altText", others.alt]);
  const Metadata = mergeFields(stated.length > 0 ? Object.fromEntries(stated) : undefined, entity.Metadata);
  return { ...entity, HtmlClasses: classes || undefined, Metadata };
}
