import { fail } from "../errors.ts";
import { type Name, type Namespaces, plainName, qualifiedName, XML_NAMESPACE } from "./names.ts";
import { NO_NAME, type NodeKind, TreeNode } from "./node.ts";

/** Builds a tree in document order. It joins adjacent text, and declares whatever namespaces the names need. */
export class TreeBuilder {
  readonly root: TreeNode = new TreeNode("root", NO_NAME, "", undefined, 0);
  readonly #onNode: (() => void) | undefined;
  #open = this.root;
  #count = 0;

  constructor(onNode?: () => void) {
    this.#onNode = onNode;
  }

  /** The namespaces in scope on the open element. */
  get namespaces(): Namespaces {
    return this.#open.namespaces;
  }

  /** Opens an element, with `declared` in scope besides the parent's namespaces. */
  startElement(name: Name, declared?: Namespaces): TreeNode {
    const inherited = this.namespaces;
    const element = this.#append("element", name, "");
    element.namespaces = inherited;
    this.#open = element;
    if (declared && declared !== inherited) for (const [prefix, uri] of declared) this.#bind(prefix, uri);
    this.#bind(name.prefix, name.uri);
    return element;
  }

  endElement(): void {
    this.#open = this.#open.parent ?? this.root;
  }

  /** Adds an attribute to the open element, or replaces the value of the one with that name. */
  attribute(name: Name, value: string): TreeNode {
    const element = this.#elementWithoutChildren("attribute", name);
    let last: TreeNode | undefined;
    for (let other = element.firstAttribute; other; other = other.next) {
      if (other.name.local === name.local && other.name.uri === name.uri) {
        other.value = value;
        return other;
      }
      last = other;
    }
    const attribute = this.#create("attribute", name.uri ? this.#withBoundPrefix(name) : name, value);
    if (last) last.next = attribute;
    else element.firstAttribute = attribute;
    return attribute;
  }

  /** Adds a namespace to the open element, unless one of its names needs the prefix for another. */
  namespace(prefix: string, uri: string): void {
    this.#elementWithoutChildren("namespace", plainName(prefix));
    if (!this.#isUsed(prefix)) this.#bind(prefix, uri);
  }

  text(value: string, isUnescaped = false): void {
    if (!value) return;
    const last = this.#open.lastChild;
    if (last?.kind === "text" && last.isUnescaped === isUnescaped) last.value += value;
    else this.#append("text", NO_NAME, value).isUnescaped = isUnescaped;
  }

  comment(value: string): void {
    this.#append("comment", NO_NAME, value);
  }

  processingInstruction(target: string, value: string): void {
    this.#append("processing-instruction", plainName(target), value);
  }

  #create(kind: NodeKind, name: Name, value: string): TreeNode {
    this.#onNode?.();
    return new TreeNode(kind, name, value, this.#open, ++this.#count);
  }

  #append(kind: NodeKind, name: Name, value: string): TreeNode {
    const parent = this.#open;
    const node = this.#create(kind, name, value);
    node.previous = parent.lastChild;
    if (parent.lastChild) parent.lastChild.next = node;
    else parent.firstChild = node;
    parent.lastChild = node;
    return node;
  }

  #elementWithoutChildren(kind: NodeKind, name: Name): TreeNode {
    const open = this.#open;
    if (open.kind === "element" && !open.firstChild) return open;
    const cause =
      open.kind === "element" ? `comes after the content of <${qualifiedName(open.name)}>` : "has no element";
    return fail("failed", `The ${kind} "${qualifiedName(name)}" ${cause}. Write it first thing inside an element.`);
  }

  #bind(prefix: string, uri: string): void {
    if ((this.namespaces.get(prefix) ?? "") !== uri) this.#open.namespaces = new Map(this.namespaces).set(prefix, uri);
  }

  #isUsed(prefix: string): boolean {
    for (let other = this.#open.firstAttribute; other; other = other.next) {
      if (prefix && other.name.prefix === prefix) return true;
    }
    return this.#open.name.prefix === prefix;
  }

  /** An attribute's name with a prefix that stands for its namespace here: its own, if that is free. */
  #withBoundPrefix(name: Name): Name {
    const { namespaces } = this;
    if (name.prefix && namespaces.get(name.prefix) === name.uri) return name;
    const isFree = name.prefix && !namespaces.has(name.prefix) && name.uri !== XML_NAMESPACE;
    let prefix = isFree ? name.prefix : [...namespaces].find(([other, uri]) => other && uri === name.uri)?.[0];
    for (let n = 0; !prefix; n++) if (!namespaces.has(`xp_${n}`)) prefix = `xp_${n}`;
    this.#bind(prefix, name.uri);
    return { ...name, prefix };
  }
}
