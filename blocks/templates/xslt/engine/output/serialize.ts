import { escaper } from "../../../../../support/html-elements.ts";
import { expandedName, isWhitespace, qualifiedName, XML_NAMESPACE } from "../tree/names.ts";
import { attributeValue, childrenOf, stringValue, type TreeNode, walk } from "../tree/node.ts";
import { BLOCK_ELEMENTS, htmlAttribute, RAW_TEXT_ELEMENTS, VOID_ELEMENTS, withoutEndTags } from "./html.ts";

export interface Output {
  readonly text: string;
  /** The method that wrote it: the one of `xsl:output`, or the one that the result implies. */
  readonly method: "xml" | "html" | "text";
}

/** What all `xsl:output` elements say together. */
export interface OutputSettings {
  method?: Output["method"];
  indent?: boolean;
  omitDeclaration?: boolean;
  standalone?: "yes" | "no";
  doctypePublic?: string;
  doctypeSystem?: string;
  mediaType?: string;
  /** Expanded names. */
  readonly cdataElements: Set<string>;
}

const escapeHtmlText = escaper(/[&<>]/);
const escapeXmlText = escaper(/[&<>\r]/);
const escapeXmlValue = escaper(/[&<>"\t\n\r]/);

export function serialize(root: TreeNode, settings: OutputSettings): Output {
  const method = settings.method ?? impliedMethod(root);
  return { method, text: method === "text" ? stringValue(root) : markupOf(root, settings, method === "html") };
}

function impliedMethod(root: TreeNode): Output["method"] {
  const first = childrenOf(root).find(
    ({ kind, value }) => kind === "element" || (kind === "text" && !isWhitespace(value)),
  );
  return first?.name.local.toLowerCase() === "html" && !first.name.uri ? "html" : "xml";
}

/** The xml and html methods. They share one writer, since html writes elements that have a namespace as xml does. */
function markupOf(root: TreeNode, settings: OutputSettings, isHtml: boolean): string {
  /** For the root and each open element: whether line breaks may be added between its children. */
  const indents: boolean[] = [];
  let text = "";
  let hasElement = false;

  const { omitDeclaration, standalone, indent = isHtml } = settings;
  if (!isHtml && !omitDeclaration) {
    text = `<?xml version="1.0" encoding="utf-8"${standalone ? ` standalone="${standalone}"` : ""}?>`;
  }
  indents.push(indent && !hasText(root));
  walk(root, enter, endElement);
  return text;

  function enter(node: TreeNode): void {
    if (node.kind === "root") return;
    if (text && isBlock(node) && (!node.previous || isBlock(node.previous))) breakLine();
    if (node.kind === "element") startElement(node);
    else if (node.kind === "text") text += escapedText(node);
    else if (node.kind === "comment") text += `<!--${node.value}-->`;
    else text += `<?${node.name.local}${node.value && ` ${node.value}`}${isHtml ? ">" : "?>"}`;
  }

  function startElement(element: TreeNode): void {
    if (!hasElement) writeDoctype(element);
    hasElement = true;
    const htmlName = htmlNameOf(element);
    let tag = `<${qualifiedName(element.name)}`;
    for (let attribute = element.firstAttribute; attribute; attribute = attribute.next) {
      tag += (htmlName ? htmlAttribute : xmlAttribute)(qualifiedName(attribute.name), attribute.value);
    }
    text += tag + declarationsOf(element) + (htmlName || element.firstChild ? ">" : " />");
    const keepsSpace = (): boolean =>
      htmlName === "pre" || attributeValue(element, "space", XML_NAMESPACE) === "preserve";
    indents.push(indents.at(-1) === true && isBlock(element) && !hasText(element) && !keepsSpace());
    if (htmlName !== "head") return;
    breakLine();
    const content = htmlAttribute("content", `${settings.mediaType ?? "text/html"}; charset=utf-8`);
    text += `<META http-equiv="Content-Type"${content}>`;
  }

  function endElement(element: TreeNode): void {
    const htmlName = htmlNameOf(element);
    if (element.lastChild && isBlock(element.lastChild)) breakLine(-1);
    indents.pop();
    if (htmlName ? !VOID_ELEMENTS.has(htmlName) : element.firstChild) text += `</${qualifiedName(element.name)}>`;
  }

  function writeDoctype(element: TreeNode): void {
    const { doctypePublic, doctypeSystem } = settings;
    if (doctypeSystem === undefined && (doctypePublic === undefined || !isHtml)) return;
    const identifiers = [doctypePublic, doctypeSystem].flatMap((id) =>
      id === undefined ? [] : id.includes('"') ? `'${id}'` : `"${id}"`,
    );
    const name = isHtml ? "html" : qualifiedName(element.name);
    text += `<!DOCTYPE ${name} ${doctypePublic === undefined ? "SYSTEM" : "PUBLIC"} ${identifiers.join(" ")}>`;
    breakLine();
  }

  function escapedText({ value, isUnescaped, parent, root }: TreeNode): string {
    const element = parent ?? root;
    if (isUnescaped) return value;
    if (RAW_TEXT_ELEMENTS.has(htmlNameOf(element))) return withoutEndTags(value);
    if (isHtml) return escapeHtmlText(value);
    const { cdataElements } = settings;
    const isCdata = cdataElements.size > 0 && cdataElements.has(expandedName(element.name));
    if (!isCdata) return escapeXmlText(value);
    const code = RAW_TEXT_ELEMENTS.has(element.name.local.toLowerCase()) ? withoutEndTags(value) : value;
    return `<![CDATA[${code.replaceAll("]]>", "]]]]><![CDATA[>")}]]>`;
  }

  /** The name in lower case of an element that is written as HTML, and otherwise `""`. */
  function htmlNameOf({ kind, name }: TreeNode): string {
    return isHtml && kind === "element" && !name.uri ? name.local.toLowerCase() : "";
  }

  /** Whether a node may be put on a line of its own. */
  function isBlock(node: TreeNode): boolean {
    if (!indents[0]) return false;
    return !isHtml || BLOCK_ELEMENTS.has(htmlNameOf(node)) || htmlNameOf(node.parent ?? node) === "head";
  }

  function breakLine(levels = 0): void {
    if (indents.at(-1)) text += `\n${"  ".repeat(indents.length - 1 + levels)}`;
  }
}

function hasText(parent: TreeNode): boolean {
  for (let node = parent.firstChild; node; node = node.next) if (node.kind === "text") return true;
  return false;
}

function xmlAttribute(name: string, value: string): string {
  return ` ${name}="${escapeXmlValue(value)}"`;
}

function declarationsOf({ namespaces, parent }: TreeNode): string {
  let text = "";
  if (namespaces === parent?.namespaces) return text;
  for (const [prefix, uri] of namespaces) {
    if ((parent?.namespaces.get(prefix) ?? "") !== uri) text += xmlAttribute(prefix ? `xmlns:${prefix}` : "xmlns", uri);
  }
  return text;
}
