import {
  parseXml,
  XmlComment,
  XmlDocumentType,
  XmlElement,
  XmlError,
  type XmlNode,
  XmlProcessingInstruction,
  XmlText,
} from "@rgrove/parse-xml";
import { getOrCreate } from "../../../../../support/collections.ts";
import { fail, locate, type Source } from "../errors.ts";
import { TreeBuilder } from "./builder.ts";
import { type Doctype, readDoctype } from "./doctype.ts";
import { type Name, type Namespaces, resolveElementName, resolveName, XML_NAMESPACE } from "./names.ts";
import type { TreeNode } from "./node.ts";

/** Parses XML with namespaces, and gives its root node. A declared encoding is ignored. */
export function parseDocument(source: Source): TreeNode {
  return new DocumentReader(source).read();
}

/** Turns the library's tree, which knows neither namespaces nor lines, into ours. */
class DocumentReader {
  readonly #source: Source;
  readonly #text: string;
  readonly #out = new TreeBuilder();
  readonly #elementNames = new Map<string, Name>();
  readonly #attributeNames = new Map<string, Name>();
  #doctype: Doctype | undefined;
  #line = 1;
  #nextLineBreak: number;

  constructor(source: Source) {
    this.#source = source;
    // White space before the declaration is common inside CDATA. It is moved behind it, which keeps the lines.
    this.#text = source.text.replace(/\r\n?/g, "\n").replace(/^\uFEFF?([ \t\n]+)(<\?xml\s[^>]*>)/, "$2$1");
    this.#nextLineBreak = this.#text.indexOf("\n");
  }

  read(): TreeNode {
    try {
      if (this.#text.includes("<!DOCTYPE")) this.#readDoctype();
      const resolveUndefinedEntity = (reference: string): string | undefined => this.#doctype?.entities.get(reference);
      const document = parseXml(this.#text, { includeOffsets: true, preserveComments: true, resolveUndefinedEntity });
      for (const node of document.children) this.#add(node);
      return this.#out.root;
    } catch (error) {
      if (!(error instanceof XmlError)) throw locate(error, { source: this.#source, line: this.#line }, "syntax");
      // The library's own line is off after characters outside the basic plane.
      this.#moveTo([...this.#text].slice(0, error.pos).join("").length);
      const cause = error.message.replace(/ \(line \d+, column \d+\).*/s, "");
      return fail("syntax", `The XML is not well-formed: ${cause}.`, { source: this.#source, line: this.#line });
    }
  }

  /** The library hands out the DOCTYPE only after parsing, so a document that has one is parsed twice. */
  #readDoctype(): void {
    const options = { includeOffsets: true, preserveDocumentType: true, ignoreUndefinedEntities: true };
    const doctype = parseXml(this.#text, options).children.find((node) => node instanceof XmlDocumentType);
    if (!doctype?.internalSubset) return;
    this.#moveTo(doctype.start);
    this.#doctype = readDoctype(doctype.internalSubset);
  }

  #moveTo(offset: number): void {
    while (this.#nextLineBreak >= 0 && this.#nextLineBreak < offset) {
      this.#line++;
      this.#nextLineBreak = this.#text.indexOf("\n", this.#nextLineBreak + 1);
    }
  }

  #add(node: XmlNode): void {
    if (node instanceof XmlElement) this.#addElement(node);
    else if (node instanceof XmlText) this.#out.text(node.text);
    else if (node instanceof XmlComment) this.#out.comment(node.content);
    else if (node instanceof XmlProcessingInstruction) this.#out.processingInstruction(node.name, node.content);
  }

  #addElement({ name, attributes, children, start }: XmlElement): void {
    const out = this.#out;
    this.#moveTo(start);
    const written = Object.keys(attributes);
    const namespaces = written.some(isDeclaration) ? withDeclarations(out.namespaces, attributes) : out.namespaces;
    out.startElement(nameIn(this.#elementNames, name, namespaces, resolveElementName), namespaces).line = this.#line;
    let lastOrder = 0;
    for (const key of written) {
      if (isDeclaration(key)) continue;
      const attribute = out.attribute(
        nameIn(this.#attributeNames, key, namespaces, resolveName),
        attributes[key] ?? "",
      );
      if (attribute.order <= lastOrder) fail("syntax", `The attribute "${key}" is there twice, under two prefixes.`);
      lastOrder = attribute.order;
      if (this.#doctype) attribute.isId = this.#doctype.ids.has(`${name} ${key}`);
    }
    for (const child of children) this.#add(child);
    out.endElement();
  }
}

function isDeclaration(attribute: string): boolean {
  return attribute === "xmlns" || attribute.startsWith("xmlns:");
}

function withDeclarations(outer: Namespaces, attributes: Record<string, string>): Namespaces {
  const namespaces = new Map(outer);
  for (const [key, uri] of Object.entries(attributes)) {
    if (!isDeclaration(key)) continue;
    const prefix = key.slice("xmlns:".length);
    if ((key !== "xmlns" && !(prefix && uri)) || prefix === "xmlns" || (prefix === "xml") !== (uri === XML_NAMESPACE)) {
      fail("syntax", `${key}="${uri}" is not a valid namespace declaration.`);
    }
    namespaces.set(prefix, uri);
  }
  return namespaces;
}

/** Resolves a name, and reuses the last result while its prefix means the same. */
function nameIn(known: Map<string, Name>, text: string, namespaces: Namespaces, resolve: typeof resolveName): Name {
  const name = known.get(text);
  const hasNoNamespace = resolve === resolveName && !name?.prefix;
  if (name && (hasNoNamespace || name.uri === (namespaces.get(name.prefix) ?? ""))) return name;
  known.delete(text);
  return getOrCreate(known, text, () => resolve(text, namespaces, "syntax"));
}
