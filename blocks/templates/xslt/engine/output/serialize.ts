import { expandedName, isWhitespace, qualifiedName, XML_NAMESPACE } from "../tree/names.ts";
import { attributeValue, childrenOf, stringValue, type TreeNode, walk } from "../tree/node.ts";
import { cdataSection, escapeWith, xmlAttribute } from "./escape.ts";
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

export function serialize(root: TreeNode, settings: OutputSettings): Output {
  const method = settings.method ?? impliedMethod(root);
  return {
    method,
    text: method === "text" ? stringValue(root) : new MarkupWriter(settings, method === "html").write(root),
  };
}

function impliedMethod(root: TreeNode): Output["method"] {
  const first = childrenOf(root).find(
    ({ kind, value }) => kind === "element" || (kind === "text" && !isWhitespace(value)),
  );
  return first?.name.local.toLowerCase() === "html" && !first.name.uri ? "html" : "xml";
}

/** The xml and html methods. They share one writer, since html writes elements that have a namespace as xml does. */
class MarkupWriter {
  readonly #settings: OutputSettings;
  readonly #isHtml: boolean;
  /** For the root and each open element: whether line breaks may be added between its children. */
  readonly #indents: boolean[] = [];
  #text = "";
  #hasElement = false;

  constructor(settings: OutputSettings, isHtml: boolean) {
    this.#settings = settings;
    this.#isHtml = isHtml;
  }

  write(root: TreeNode): string {
    const { omitDeclaration, standalone, indent = this.#isHtml } = this.#settings;
    if (!this.#isHtml && !omitDeclaration) {
      this.#text = `<?xml version="1.0" encoding="utf-8"${standalone ? ` standalone="${standalone}"` : ""}?>`;
    }
    this.#indents.push(indent && !hasText(root));
    walk(
      root,
      (node) => this.#enter(node),
      (element) => this.#endElement(element),
    );
    return this.#text;
  }

  #enter(node: TreeNode): void {
    if (node.kind === "root") return;
    if (this.#text && this.#isBlock(node) && (!node.previous || this.#isBlock(node.previous))) this.#breakLine();
    if (node.kind === "element") this.#startElement(node);
    else if (node.kind === "text") this.#text += this.#escapedText(node);
    else if (node.kind === "comment") this.#text += `<!--${node.value}-->`;
    else this.#text += `<?${node.name.local}${node.value && ` ${node.value}`}${this.#isHtml ? ">" : "?>"}`;
  }

  #startElement(element: TreeNode): void {
    if (!this.#hasElement) this.#writeDoctype(element);
    this.#hasElement = true;
    const htmlName = this.#htmlName(element);
    let tag = `<${qualifiedName(element.name)}`;
    for (let attribute = element.firstAttribute; attribute; attribute = attribute.next) {
      tag += (htmlName ? htmlAttribute : xmlAttribute)(qualifiedName(attribute.name), attribute.value);
    }
    this.#text += tag + declarationsOf(element) + (htmlName || element.firstChild ? ">" : " />");
    const keepsSpace = (): boolean =>
      htmlName === "pre" || attributeValue(element, "space", XML_NAMESPACE) === "preserve";
    this.#indents.push(this.#indents.at(-1) === true && this.#isBlock(element) && !hasText(element) && !keepsSpace());
    if (htmlName !== "head") return;
    this.#breakLine();
    const content = htmlAttribute("content", `${this.#settings.mediaType ?? "text/html"}; charset=utf-8`);
    this.#text += `<META http-equiv="Content-Type"${content}>`;
  }

  #endElement(element: TreeNode): void {
    const htmlName = this.#htmlName(element);
    if (element.lastChild && this.#isBlock(element.lastChild)) this.#breakLine(-1);
    this.#indents.pop();
    if (htmlName ? !VOID_ELEMENTS.has(htmlName) : element.firstChild) this.#text += `</${qualifiedName(element.name)}>`;
  }

  #writeDoctype(element: TreeNode): void {
    const { doctypePublic, doctypeSystem } = this.#settings;
    if (doctypeSystem === undefined && (doctypePublic === undefined || !this.#isHtml)) return;
    const identifiers = [doctypePublic, doctypeSystem].flatMap((id) =>
      id === undefined ? [] : id.includes('"') ? `'${id}'` : `"${id}"`,
    );
    const name = this.#isHtml ? "html" : qualifiedName(element.name);
    this.#text += `<!DOCTYPE ${name} ${doctypePublic === undefined ? "SYSTEM" : "PUBLIC"} ${identifiers.join(" ")}>`;
    this.#breakLine();
  }

  #escapedText({ value, isUnescaped, parent, root }: TreeNode): string {
    const element = parent ?? root;
    if (isUnescaped) return value;
    if (RAW_TEXT_ELEMENTS.has(this.#htmlName(element))) return withoutEndTags(value);
    if (this.#isHtml) return escapeWith(/[&<>]/g, value);
    const { cdataElements } = this.#settings;
    const isCdata = cdataElements.size > 0 && cdataElements.has(expandedName(element.name));
    if (!isCdata) return escapeWith(/[&<>\r]/g, value);
    return cdataSection(RAW_TEXT_ELEMENTS.has(element.name.local.toLowerCase()) ? withoutEndTags(value) : value);
  }

  /** The name in lower case of an element that is written as HTML, and otherwise `""`. */
  #htmlName({ kind, name }: TreeNode): string {
    return this.#isHtml && kind === "element" && !name.uri ? name.local.toLowerCase() : "";
  }

  /** Whether a node may be put on a line of its own. */
  #isBlock(node: TreeNode): boolean {
    if (!this.#indents[0]) return false;
    return !this.#isHtml || BLOCK_ELEMENTS.has(this.#htmlName(node)) || this.#htmlName(node.parent ?? node) === "head";
  }

  #breakLine(levels = 0): void {
    if (this.#indents.at(-1)) this.#text += `\n${"  ".repeat(this.#indents.length - 1 + levels)}`;
  }
}

function hasText(parent: TreeNode): boolean {
  for (let node = parent.firstChild; node; node = node.next) if (node.kind === "text") return true;
  return false;
}

function declarationsOf({ namespaces, parent }: TreeNode): string {
  let text = "";
  if (namespaces === parent?.namespaces) return text;
  for (const [prefix, uri] of namespaces) {
    if ((parent?.namespaces.get(prefix) ?? "") !== uri) text += xmlAttribute(prefix ? `xmlns:${prefix}` : "xmlns", uri);
  }
  return text;
}
