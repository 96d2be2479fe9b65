import type { Element, ElementContent, Properties } from "hast";
import { html, type Schema, svg } from "property-information";
import { splitAddress } from "../../support/addresses.ts";
import { hasLostTarget, withAddresses } from "../../support/element-addresses.ts";
import { VOID } from "../../support/html-elements.ts";
import { attributeNamed } from "../../support/html-writer.ts";
import type { Origin } from "../content/item.ts";
import { linkKind } from "../content/references.ts";
import { hrefOf, XHTML_NAMESPACE, type XmlElement, type XmlNode } from "../content/xml.ts";
import type { Site } from "../site/site.ts";
import type { RichText } from "./page-model.ts";

const KNOWN_NAMESPACES = new Set([
  XHTML_NAMESPACE,
  "",
  "http://www.w3.org/2000/svg",
  "http://www.w3.org/1998/Math/MathML",
]);

/** Goes from xast straight to hast: parsing the text again as HTML would cost more than the whole rest of a publish. */
export function richTextOf(field: XmlElement, from: Origin, site: Site): RichText | undefined {
  function convert(nodes: readonly XmlNode[], schema: Schema, result: ElementContent[]): ElementContent[] {
    for (const node of nodes) {
      if (node.type !== "element") result.push({ type: node.type, value: node.value });
      // Hand-written markup inherits the field's namespace. Other ones, such as Word's `o:p`, mean nothing in HTML.
      else if (KNOWN_NAMESPACES.has(node.namespace) || node.namespace === field.namespace)
        addElement(node, schema, result);
      else convert(node.children, schema, result);
    }
    return result;
  }

  function addElement(node: XmlElement, outer: Schema, result: ElementContent[]): void {
    const name = node.name.toLowerCase();
    const schema = name === "svg" ? svg : outer;
    const tagName = schema === svg && name !== "svg" ? node.name : name;
    const written: Element = { type: "element", tagName, properties: propertiesOf(node, schema), children: [] };
    const href = hrefOf(node);
    const holder = tagName === "img" || (tagName !== "a" && "src" in written.properties) ? "src" : "href";
    if (href) written.properties[holder] = withPlainSuffix(href, node.attributes[holder] ?? "");
    // A style sheet's addresses are in its text.
    if (tagName === "style") convert(node.children, schema, written.children);
    const element = withAddresses(written, (address, property) =>
      withId(address, href && property === holder ? node : undefined),
    );
    // Of a link or image whose target the content lacks, only what is inside it is kept.
    const isKept = !hasLostTarget(written, element);
    if (isKept) result.push(element);
    if (tagName !== "style") convert(node.children, schema, isKept && !VOID.has(tagName) ? element.children : result);
  }

  /** An address with the id of the item that it names. `link` is the element, if that is Tridion's own link. */
  function withId(address: string, link: XmlElement | undefined): string | undefined {
    const [target, suffix] = splitAddress(address.trim());
    const kind = linkKind(target);
    if (!target || kind === "external") return address;
    // In a loose file, a relative address may be the path of another file. If there is none, it is a URL.
    const mustBeItem = link || kind === "item";
    const id = mustBeItem ? site.resolve(link ?? target, from) : site.tryResolve(target, from);
    return id ? id + suffix : mustBeItem ? undefined : address;
  }

  const children = convert(field.children, html, []);
  const [first, last] = [children[0], children.at(-1)];
  // Exporters indent the field.
  if (first?.type === "text") first.value = first.value.replace(/^[ \t]*\n[ \t\n]*/, "");
  if (last?.type === "text" && /[ \t\n]$/.test(last.value)) last.value = withoutTrailingIndent(last.value);
  const kept = children.filter((node) => node.type !== "text" || node.value);
  const source = { input: from.input, path: from.path, file: from.file, line: field.line };
  return kept.length > 0 ? { type: "richText", tree: { type: "root", children: kept }, source } : undefined;
}

/** Tridion keeps a link's query string and fragment in the plain attribute. Beside a URL, only the fragment is the link's. */
function withPlainSuffix(href: string, plain: string): string {
  if (linkKind(href) === "external") return href;
  const [target, suffix] = splitAddress(plain);
  const added = target && linkKind(target) === "external" ? suffix.replace(/^[^#]*/, "") : suffix;
  return splitAddress(href)[1] ? href : href + added;
}

function withoutTrailingIndent(text: string): string {
  let end = text.length;
  while (end > 0 && " \t\n".includes(text.charAt(end - 1))) end--;
  return text.includes("\n", end) ? text.slice(0, end) : text;
}

function propertiesOf({ attributes }: XmlElement, schema: Schema): Properties {
  const properties: Properties = {};
  for (const name in attributes) {
    // Prefixed attributes mean nothing in HTML, but for the language.
    if (name.includes(":") && name !== "xml:lang") continue;
    // hast looks names up in plain objects, where these two find something else.
    if (/^(constructor|__proto__)$/i.test(name)) continue;
    const value = attributes[name] ?? "";
    const { info } = attributeNamed(name === "xml:lang" ? "lang" : name, schema);
    if (info.property === "className") properties.className = value.split(/\s+/).filter(Boolean);
    else properties[info.property] = info.boolean && value === "" ? true : value;
  }
  return properties;
}
