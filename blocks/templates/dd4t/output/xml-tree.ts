import { type XmlElement, xml } from "../../../../pipeline/index.ts";
import { attempt } from "../../../../support/diagnostics.ts";
import { escapeMatches } from "../../../../support/html-elements.ts";

/** An element of a data document, which holds either text or elements. */
export interface DataElement {
  name: string;
  attributes: Record<string, string>;
  content: string | DataElement[];
}

export function element(name: string, content: DataElement["content"], attributes = {}): DataElement {
  return { name, attributes, content };
}

export function childrenOf(parent: DataElement | undefined): DataElement[] {
  return typeof parent?.content === "object" ? parent.content : [];
}

export function childNamed(parent: DataElement | undefined, name: string): DataElement | undefined {
  return childrenOf(parent).find((child) => child.name === name);
}

/** Nothing if the text is not XML. The depth has no limit here: a model's was checked while it was built. */
export function parseData(text: string): DataElement | undefined {
  const root = text.startsWith("<") ? attempt(() => xml.parse(text, "Output", Number.POSITIVE_INFINITY)) : undefined;
  return root && fromXml(root);
}

function fromXml(source: XmlElement): DataElement {
  const children = xml.elements(source);
  return element(source.name, children.length > 0 ? children.map(fromXml) : xml.textOf(source), source.attributes);
}

/** Writes as .NET's XmlWriter does, with two spaces a level or with no white space at all. */
export function writeData(root: DataElement, isIndented: boolean): string {
  const lines: string[] = [];
  function write({ name, attributes, content }: DataElement, indent: string): void {
    let start = `${indent}<${name}`;
    for (const [key, value] of Object.entries(attributes))
      start += ` ${key}="${escapeMatches(value, /[&<>"\t\n\r]/g)}"`;
    if (content.length === 0) lines.push(`${start} />`);
    else if (typeof content === "string") lines.push(`${start}>${escapeMatches(content, /[&<>\r]/g)}</${name}>`);
    else {
      lines.push(`${start}>`);
      for (const child of content) write(child, isIndented ? `${indent}  ` : "");
      lines.push(`${indent}</${name}>`);
    }
  }
  write(root, "");
  return lines.join(isIndented ? "\n" : "");
}
