import { type PageContext, type XmlElement, xml } from "../../../pipeline/index.ts";
import type { Scope } from "../dwt/values.ts";
import { NO_ITEM, titleOf } from "../links.ts";
import { maskTcdl } from "./editors-text.ts";
import { type Name, plainName, TreeBuilder, type TreeNode, XML_NAMESPACE } from "./engine/index.ts";

export const TCM_NAMESPACE = "http://www.tridion.com/ContentManager/5.0";
const XLINK_NAMESPACE = "http://www.w3.org/1999/xlink";
const ROOT_NAMESPACES = new Map([
  ["tcm", TCM_NAMESPACE],
  ["xlink", XLINK_NAMESPACE],
]);
/** Item trees keep the namespace of no other attribute. */
const ATTRIBUTE_NAMESPACES = new Map([
  ["xlink", XLINK_NAMESPACE],
  ["xml", XML_NAMESPACE],
]);

type Attributes = XmlElement["attributes"];

/** Builds a document with Tridion's prefixes. */
export class ItemWriter {
  readonly tree = new TreeBuilder();
  readonly #context: PageContext;

  constructor({ context }: Scope) {
    this.#context = context;
  }

  document(name: string, attributes: Attributes, content: () => void): TreeNode {
    this.tree.startElement(nameOf(name, TCM_NAMESPACE), ROOT_NAMESPACES);
    this.#fill(attributes, content, maskTcdl);
    return this.tree.root;
  }

  /** An element in Tridion's namespace. */
  element(name: string, attributes: Attributes, content?: () => void): void {
    this.elementIn(TCM_NAMESPACE, name, attributes, content);
  }

  elementIn(namespace: string, name: string, attributes: Attributes, content?: () => void, mask = maskTcdl): void {
    this.tree.startElement(nameOf(name, namespace));
    this.#fill(attributes, content, mask);
  }

  value(name: string, text: string): void {
    this.element(name, {}, () => this.tree.text(maskTcdl(text)));
  }

  /** Supplies an element that a loose file may leave out. */
  valueIfAbsent(parent: XmlElement, name: string, text: string): void {
    if (!xml.child(parent, name)) this.value(name, text);
  }

  link(name: string, id: string | undefined): void {
    const title = id ? titleOf(id, this.#context) : "";
    this.element(name, { "xlink:type": "simple", "xlink:title": title, "xlink:href": id ?? NO_ITEM });
  }

  #fill(attributes: Attributes, content: (() => void) | undefined, mask: (text: string) => string): void {
    for (const [written, value] of Object.entries(attributes)) {
      const [prefix = "", local] = written.split(":");
      const uri = ATTRIBUTE_NAMESPACES.get(prefix);
      if (local === undefined) this.tree.attribute(plainName(written), mask(value));
      else if (uri) this.tree.attribute({ prefix, local, uri }, mask(value));
    }
    content?.();
    this.tree.endElement();
  }
}

/** Fields and rich text have their namespaces as the default one. */
function nameOf(local: string, uri: string): Name {
  return { prefix: uri === TCM_NAMESPACE ? "tcm" : "", local, uri };
}
