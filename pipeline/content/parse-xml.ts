import { BlockpressError, locationIn } from "../../support/diagnostics.ts";
import { strictParserFault, type XmlFault } from "./strict-parser.ts";
import type { XmlElement, XmlNode } from "./xml.ts";
import { decodeReferences, Malformed, OUTERMOST_SCOPE, type StartTag, startTagAt } from "./xml-tags.ts";

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that XML forbids
const FORBIDDEN = /[\0-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]/;
const END_TAG_END = /[ \t\n]*>/y;
const USUAL_DECLARATION =
  /<\?xml version=(["'])1\.0\1(?: encoding=(["'])[A-Za-z][\w.-]*\2)?(?: standalone=(["'])(?:yes|no)\3)? ?\?>/y;
const DOCTYPE = /<!DOCTYPE(?:[^[>"']|"[^"]*"|'[^']*')*(?:\[.*?\][ \t\n]*)?>/sy;
const [SLASH, BANG, QUESTION, GREATER] = ["/", "!", "?", ">"].map((character) => character.charCodeAt(0));

/**
 * Parses XML strictly, but knows HTML's entities. A DTD is skipped: nothing that it declares is loaded or expanded.
 * This reader is our own because it caches repeated start tags, on which libraries spend most of a publish. A library
 * (strict-parser.ts) words every error and checks the markup that this one skips. Tests compare the two.
 */
export function parseXml(source: string, file: string, maxDepth: number): XmlElement {
  const unmarked = source.startsWith("\uFEFF") ? source.slice(1) : source;
  const text = unmarked.includes("\r") ? unmarked.replace(/\r\n?/g, "\n") : unmarked;
  const reader = new TreeReader(text, maxDepth);
  let root: XmlElement;
  try {
    root = reader.read();
  } catch (error) {
    if (error instanceof RangeError) {
      const message = `Elements nest more than ${maxDepth} deep. If that is intended, raise limits.depth.`;
      throw new BlockpressError("LIMIT_EXCEEDED", message, { file, line: reader.line() });
    }
    if (!(error instanceof Malformed)) throw error;
    throw badXml(strictParserFault(text, reader.doctype) ?? reader.fault(), text, file);
  }
  const fault = reader.needsStrictCheck ? strictParserFault(text, reader.doctype) : undefined;
  if (fault) throw badXml(fault, text, file);
  return root;
}

function badXml({ message, offset }: XmlFault, text: string, file: string): BlockpressError {
  return new BlockpressError("BAD_XML", message, { file, ...locationIn(text, offset) });
}

class TreeReader {
  /** Set for a DOCTYPE, a processing instruction, an unusual declaration or a forbidden character. */
  needsStrictCheck = false;
  doctype = "";
  readonly #text: string;
  readonly #maxDepth: number;
  /** The nodes whose parent is still open. They are cut off at its end, into a list with no room to spare. */
  readonly #nodes: XmlNode[] = [];
  readonly #open: { tag: StartTag; element: XmlElement; firstChild: number }[] = [];
  #position = 0;
  #line = 1;
  #nextLineBreak: number;

  constructor(text: string, maxDepth: number) {
    this.#text = text;
    this.#maxDepth = maxDepth;
    this.#nextLineBreak = text.indexOf("\n");
  }

  read(): XmlElement {
    const text = this.#text;
    this.needsStrictCheck = FORBIDDEN.test(text);
    const needsDecoding = text.includes("&") || text.includes("]]>");
    while (this.#position < text.length) {
      const found = text.indexOf("<", this.#position);
      const start = found < 0 ? text.length : found;
      if (start > this.#position) this.#readText(text.slice(this.#position, start), needsDecoding);
      this.#position = start;
      const mark = text.charCodeAt(start + 1);
      if (mark === SLASH) this.#readEndTag();
      else if (mark === BANG || mark === QUESTION) this.#readOtherMarkup();
      else if (found >= 0) this.#readStartTag();
    }
    const [root, second] = this.#nodes.filter((node) => node.type === "element");
    if (!root || second || this.#open.length > 0) throw new Malformed();
    return root;
  }

  /** The line of the current position. */
  line(): number {
    while (this.#nextLineBreak >= 0 && this.#nextLineBreak < this.#position) {
      this.#line++;
      this.#nextLineBreak = this.#text.indexOf("\n", this.#nextLineBreak + 1);
    }
    return this.#line;
  }

  fault(): XmlFault {
    return { message: "The XML is not well-formed here. Repair the file or export it again.", offset: this.#position };
  }

  #readText(written: string, needsDecoding: boolean): void {
    if (this.#open.length === 0) {
      if (/[^ \t\n]/.test(written)) throw new Malformed();
    } else if (!needsDecoding) this.#addText(written);
    else if (written.includes("]]>")) throw new Malformed();
    else this.#addText(written.includes("&") ? decodeReferences(written) : written);
  }

  #addText(value: string): void {
    const nodes = this.#nodes;
    const previous = nodes[nodes.length - 1];
    if (previous?.type === "text") previous.value += value;
    else if (value) nodes.push({ type: "text", value });
  }

  #readStartTag(): void {
    const open = this.#open;
    if (open.length >= this.#maxDepth) throw new RangeError();
    const tag = startTagAt(this.#text, this.#position, open.at(-1)?.tag.scope ?? OUTERMOST_SCOPE);
    const { name, namespace, attributes } = tag;
    const element: XmlElement = { type: "element", name, namespace, line: this.line(), attributes, children: [] };
    const firstChild = this.#nodes.push(element);
    this.#position += tag.length;
    if (tag.closer) open.push({ tag, element, firstChild });
  }

  #readEndTag(): void {
    const closed = this.#open.pop();
    const closer = closed?.tag.closer;
    if (!closed || !closer || !this.#text.startsWith(closer, this.#position)) throw new Malformed();
    this.#position += closer.length;
    if (this.#text.charCodeAt(this.#position) === GREATER) this.#position++;
    else this.#skip(END_TAG_END);
    closed.element.children = this.#nodes.splice(closed.firstChild);
  }

  #readOtherMarkup(): void {
    const isAt = (opener: string): boolean => this.#text.startsWith(opener, this.#position);
    if (isAt("<!--")) {
      this.#nodes.push({ type: "comment", value: this.#between("<!--", "--") });
      this.#skip(/>/y);
    } else if (isAt("<![CDATA[") && this.#open.length > 0) this.#addText(this.#between("<![CDATA[", "]]>"));
    else if (isAt("<?")) this.#skipInstruction();
    else if (this.#nodes.some((node) => node.type === "element")) throw new Malformed();
    else this.#skipDoctype();
  }

  #skipInstruction(): void {
    USUAL_DECLARATION.lastIndex = 0;
    this.needsStrictCheck ||= this.#position > 0 || !USUAL_DECLARATION.test(this.#text);
    this.#between("<?", "?>");
  }

  #skipDoctype(): void {
    const start = this.#position;
    this.#skip(DOCTYPE);
    this.doctype = this.#text.slice(start, this.#position);
    this.needsStrictCheck = true;
  }

  #between(opener: string, closer: string): string {
    const start = this.#position + opener.length;
    const end = this.#text.indexOf(closer, start);
    if (end < 0) throw new Malformed();
    this.#position = end + closer.length;
    return this.#text.slice(start, end);
  }

  #skip(pattern: RegExp): void {
    pattern.lastIndex = this.#position;
    if (!pattern.test(this.#text)) throw new Malformed();
    this.#position = pattern.lastIndex;
  }
}
