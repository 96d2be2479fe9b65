import type { Element, ElementContent, Properties } from "hast";
import { find, html, type Schema, svg } from "property-information";
import { VOID } from "../../support/html-elements.ts";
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
    const element: Element = { type: "element", tagName, properties: propertiesOf(node, schema), children: [] };
    const isKept = setLink(element, node);
    if (isKept) result.push(element);
    convert(node.children, schema, isKept && !VOID.has(tagName) ? element.children : result);
  }

  /** Returns false for a link or image whose target the content lacks: only what is inside it is kept. */
  function setLink({ tagName, properties }: Element, node: XmlElement): boolean {
    const attribute = tagName === "img" ? "src" : "href";
    const plain = node.attributes[attribute] ?? "";
    const href = hrefOf(node) ?? (namesItem(plain) ? plain : undefined);
    if (!href) return true;
    const hash = href.indexOf("#");
    const id =
      linkKind(href) === "external"
        ? undefined
        : site.resolve(hash < 0 && hrefOf(node) ? node : href.split("#")[0], from);
    const fragment = hash < 0 ? (/#.*/.exec(plain)?.[0] ?? "") : href.slice(hash);
    if (id || linkKind(href) === "external") properties[attribute] = id ? id + fragment : href;
    else delete properties[attribute];
    return attribute in properties || (tagName !== "a" && tagName !== "img");
  }

  /** In a loose file, a relative address may be the path of another file. If there is none, it is a URL. */
  function namesItem(address: string): boolean {
    return linkKind(address) === "item" || site.tryResolve(address.split("#")[0], from) !== undefined;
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
    const info = find(schema, name === "xml:lang" ? "lang" : name);
    if (info.property === "className") properties.className = value.split(/\s+/).filter(Boolean);
    else properties[info.property] = info.boolean && value === "" ? true : value;
  }
  return properties;
}
