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
  // White space before the declaration is common inside CDATA. It is moved behind it, which keeps the lines.
  const text = source.text.replace(/\r\n?/g, "\n").replace(/^\uFEFF?([ \t\n]+)(<\?xml\s[^>]*>)/, "$2$1");
  const out = new TreeBuilder();
  const elementNames = new Map<string, Name>();
  const attributeNames = new Map<string, Name>();
  let doctype: Doctype | undefined;
  let line = 1;
  let nextLineBreak = text.indexOf("\n");

  try {
    if (text.includes("<!DOCTYPE")) loadDoctype();
    const resolveUndefinedEntity = (reference: string): string | undefined => doctype?.entities.get(reference);
    const document = parseXml(text, { includeOffsets: true, preserveComments: true, resolveUndefinedEntity });
    for (const node of document.children) add(node);
    return out.root;
  } catch (error) {
    if (!(error instanceof XmlError)) throw locate(error, { source, line }, "syntax");
    // The library's own line is off after characters outside the basic plane.
    moveTo([...text].slice(0, error.pos).join("").length);
    const cause = error.message.replace(/ \(line \d+, column \d+\).*/s, "");
    return fail("syntax", `The XML is not well-formed: ${cause}.`, { source, line });
  }

  /** The library hands out the DOCTYPE only after parsing, so a document that has one is parsed twice. */
  function loadDoctype(): void {
    const options = { includeOffsets: true, preserveDocumentType: true, ignoreUndefinedEntities: true };
    const declared = parseXml(text, options).children.find((node) => node instanceof XmlDocumentType);
    if (!declared?.internalSubset) return;
    moveTo(declared.start);
    doctype = readDoctype(declared.internalSubset);
  }

  function moveTo(offset: number): void {
    while (nextLineBreak >= 0 && nextLineBreak < offset) {
      line++;
      nextLineBreak = text.indexOf("\n", nextLineBreak + 1);
    }
  }

  /** Turns the library's tree, which knows neither namespaces nor lines, into ours. */
  function add(node: XmlNode): void {
    if (node instanceof XmlElement) addElement(node);
    else if (node instanceof XmlText) out.text(node.text);
    else if (node instanceof XmlComment) out.comment(node.content);
    else if (node instanceof XmlProcessingInstruction) out.processingInstruction(node.name, node.content);
  }

  function addElement({ name, attributes, children, start }: XmlElement): void {
    moveTo(start);
    const written = Object.keys(attributes);
    const namespaces = written.some(isDeclaration) ? withDeclarations(out.namespaces, attributes) : out.namespaces;
    out.startElement(nameIn(elementNames, name, namespaces, resolveElementName), namespaces).line = line;
    let lastOrder = 0;
    for (const key of written) {
      if (isDeclaration(key)) continue;
      const attribute = out.attribute(nameIn(attributeNames, key, namespaces, resolveName), attributes[key] ?? "");
      if (attribute.order <= lastOrder) fail("syntax", `The attribute "${key}" is there twice, under two prefixes.`);
      lastOrder = attribute.order;
      if (doctype) attribute.isId = doctype.ids.has(`${name} ${key}`);
    }
    for (const child of children) add(child);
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
