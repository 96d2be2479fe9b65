import { type Origin, type PageContext, type XmlElement, xml } from "../../pipeline/index.ts";
import { mayNameItem, replaceAddresses, syntaxOf, withSuffix } from "../../support/addresses.ts";
import { escapeHtml, escapeMatches, OWN_SYNTAX, VOID } from "../../support/html-elements.ts";
import { sanitizeXml } from "../page/rich-text/sanitize-xml.ts";
import { warnDropped } from "../page/rich-text/warn-dropped.ts";
import { namesItem, targetOf } from "./dxa/items.ts";

export type Attributes = Record<string, string>;

/** Inside SVG and MathML, these hold HTML again. */
const HOLDS_HTML = /^(annotation-xml|desc|foreignobject|m[inos]|mtext|title)$/;
/** Elements that may be written as `<p />`: a browser leaves them open, but still shows what follows. */
const SAFE_IF_OPEN =
  /^(a|article|aside|b|blockquote|code|d[dlt]|div|em|font|h[1-6]|i|li|[ou]l|p|section|span|strong|su[bp]|t[dhr]|u)$/;

interface WriterOptions {
  declaresXhtml: boolean;
  /** Writes an element that links to an item. `id` is absent if the content lacks the item. */
  writeLink(link: XmlElement, id: string | undefined): void;
  /** Publishes the file of a multimedia component, and gives its URL. */
  publishFile(id: string): string | undefined;
}

/** Writes a rich text field's inner XML as .NET does. Scripts are dropped unless the config trusts rich text. */
export class RichTextWriter {
  markup = "";
  readonly #context: PageContext;
  readonly #from: Origin;
  readonly #options: WriterOptions;
  readonly #isTrusted: boolean;
  /** The names of the open elements, in lower case. */
  readonly #open: string[] = [];
  #namespace = "";

  constructor(context: PageContext, from: Origin, options: WriterOptions) {
    this.#context = context;
    this.#from = from;
    this.#options = options;
    this.#isTrusted = context.config.richText?.trusted ?? false;
  }

  /** Whether an open element, such as `svg` or `style`, has other parsing rules than HTML's. */
  get isInOwnSyntax(): boolean {
    return this.#open.some((name) => OWN_SYNTAX.has(name));
  }

  writeField(field: XmlElement): void {
    const safe = this.#isTrusted ? { field, dropped: [] } : sanitizeXml(field);
    warnDropped(safe.dropped, field, this.#from, this.#context);
    this.#writeChildren(safe.field);
  }

  writeElement(element: XmlElement, attributes: Attributes): void {
    const { name, namespace, children } = element;
    const outerNamespace = this.#namespace;
    this.markup += `<${name}`;
    if (Object.keys(attributes).some(isXlink)) this.markup += attribute("xmlns:xlink", "http://www.w3.org/1999/xlink");
    for (const [key, value] of Object.entries(attributes)) this.markup += attribute(key, value);
    if (namespace !== outerNamespace && (this.#options.declaresXhtml || namespace !== xml.XHTML_NAMESPACE))
      this.markup += attribute("xmlns", namespace);
    if (children.length === 0 && (this.#isTrusted || this.#maySelfClose(name.toLowerCase()))) {
      this.markup += " />";
      return;
    }
    this.markup += ">";
    this.#open.push(name.toLowerCase());
    this.#namespace = namespace;
    this.#writeChildren(element);
    this.#namespace = outerNamespace;
    this.#open.pop();
    this.markup += `</${name}>`;
  }

  #writeChildren({ children }: XmlElement): void {
    for (const node of children) {
      if (node.type === "text") this.markup += escapeMatches(node.value, /[&<>]/g);
      else if (node.type === "comment") this.markup += `<!--${node.value}-->`;
      else {
        const id = targetOf(this.#context, node, this.#from);
        const isLink = Boolean(id) || namesItem(xml.hrefOf(node) ?? "");
        const element = { ...node, attributes: this.#withFileUrls(node, isLink) };
        if (isLink) this.#options.writeLink(element, id);
        else this.writeElement(element, element.attributes);
      }
    }
  }

  /** An application resolves Tridion's own links, but no other address that names a file. */
  #withFileUrls({ name: tagName, attributes }: XmlElement, isLink: boolean): Attributes {
    const fileUrl = (address: string): string => {
      const { binary, suffix } = this.#context.resolveAddress(address, { writtenIn: this.#from, wants: "file" });
      const url = binary && this.#options.publishFile(binary.id);
      return url ? withSuffix(url, suffix) : address;
    };
    const result = { ...attributes };
    for (const [name, value] of Object.entries(attributes)) {
      const syntax = mayNameItem(value) && !isXlink(name) && syntaxOf(tagName.toLowerCase(), name.toLowerCase());
      if (!syntax || (isLink && (name === "href" || name === "src"))) continue;
      result[name] = replaceAddresses(value, syntax, fileUrl) ?? value;
    }
    return result;
  }

  /**
   * Whether an empty element may be written as `<name />`, as Tridion does. Browsers read `<iframe />` as a start tag,
   * which hides the rest of the page.
   */
  #maySelfClose(name: string): boolean {
    const nearest = this.#open.findLast((each) => each === "svg" || each === "math" || HOLDS_HTML.test(each));
    if (VOID.has(name) || nearest === "svg" || nearest === "math") return true;
    return SAFE_IF_OPEN.test(name) && !this.isInOwnSyntax;
  }
}

export function withoutXlink(attributes: Attributes): Attributes {
  return Object.fromEntries(Object.entries(attributes).filter(([name]) => !isXlink(name)));
}

function isXlink(name: string): boolean {
  return name.startsWith("xlink:");
}

function attribute(name: string, value: string): string {
  return ` ${name}="${escapeHtml(value)}"`;
}
