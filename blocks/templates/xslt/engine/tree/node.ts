import { type Name, type Namespaces, OUTERMOST_NAMESPACES, plainName, XML_NAMESPACE } from "./names.ts";

export type NodeKind = "root" | "element" | "attribute" | "namespace" | "text" | "comment" | "processing-instruction";

export const NO_NAME = plainName("");

/**
 * A node of XPath's data model. One class for all kinds, linked without arrays, keeps the evaluator's loops fast.
 * Only `TreeBuilder` changes nodes, so a finished tree can be shared between transformations.
 */
export class TreeNode {
  readonly kind: NodeKind;
  readonly name: Name;
  /** The text of a node that is neither a root nor an element. */
  value: string;
  readonly parent: TreeNode | undefined;
  readonly root: TreeNode;
  /** Rises in document order within one tree. */
  readonly order: number;
  firstChild: TreeNode | undefined;
  lastChild: TreeNode | undefined;
  firstAttribute: TreeNode | undefined;
  /** The next sibling; for an attribute or a namespace, the next of its kind on the element. */
  next: TreeNode | undefined;
  previous: TreeNode | undefined;
  /** All that are in scope on an element. It is the parent's own map unless something differs. */
  namespaces: Namespaces = OUTERMOST_NAMESPACES;
  /** The line of a parsed element's start tag. */
  line = 0;
  /** Marks an attribute that a DTD declares as an ID. */
  isId = false;
  /** Marks text that was written with `disable-output-escaping`. */
  isUnescaped = false;

  constructor(kind: NodeKind, name: Name, value: string, parent: TreeNode | undefined, order: number) {
    this.kind = kind;
    this.name = name;
    this.value = value;
    this.parent = parent;
    this.root = parent ? parent.root : this;
    this.order = order;
  }
}

/** Whether a node is among its parent's children, as attributes and namespaces are not. */
export function isChild({ kind }: TreeNode): boolean {
  return kind !== "attribute" && kind !== "namespace" && kind !== "root";
}

/** The first node after a node and all inside it, without leaving `within`. */
export function nextAfter(node: TreeNode, within?: TreeNode): TreeNode | undefined {
  for (let at: TreeNode | undefined = node; at && at !== within; at = at.parent) if (at.next) return at.next;
  return undefined;
}

/** The next node in document order, attributes aside, without leaving `within`. */
export function nextInTree(node: TreeNode, within?: TreeNode): TreeNode | undefined {
  return node.firstChild ?? nextAfter(node, within);
}

/** The previous node in document order, attributes aside. */
export function previousInTree(node: TreeNode): TreeNode | undefined {
  let previous = node.previous;
  if (!previous) return node.parent;
  while (previous.lastChild) previous = previous.lastChild;
  return previous;
}

/** Visits a node and all inside it, and leaves each element. It does not recurse, since results can be very deep. */
export function walk(top: TreeNode, enter: (node: TreeNode) => void, leave: (element: TreeNode) => void): void {
  for (let node: TreeNode | undefined = top; node; ) {
    enter(node);
    let next: TreeNode | undefined = node.firstChild;
    for (let done: TreeNode | undefined = node; done && !next; done = done.parent) {
      if (done.kind === "element") leave(done);
      if (done === top) return;
      next = done.next;
    }
    node = next;
  }
}

export function stringValue(node: TreeNode): string {
  if (!node.firstChild) return node.value;
  let text = "";
  for (let inner: TreeNode | undefined = node.firstChild; inner; inner = nextInTree(inner, node)) {
    if (inner.kind === "text") text += inner.value;
  }
  return text;
}

function listFrom(first: TreeNode | undefined): TreeNode[] {
  const nodes: TreeNode[] = [];
  for (let node = first; node; node = node.next) nodes.push(node);
  return nodes;
}

export function childrenOf(node: TreeNode): TreeNode[] {
  return listFrom(node.firstChild);
}

export function attributesOf(node: TreeNode): TreeNode[] {
  return listFrom(node.firstAttribute);
}

export function attributeValue(element: TreeNode, local: string, uri = ""): string | undefined {
  for (let attribute = element.firstAttribute; attribute; attribute = attribute.next) {
    if (attribute.name.local === local && attribute.name.uri === uri) return attribute.value;
  }
  return undefined;
}

/** The nearest `xml:lang` or `xml:space` on a node or around it. */
export function inheritedXmlAttribute(node: TreeNode, local: "lang" | "space"): string | undefined {
  for (let at: TreeNode | undefined = node; at; at = at.parent) {
    const value = attributeValue(at, local, XML_NAMESPACE);
    if (value !== undefined) return value;
  }
  return undefined;
}

/** The value of each text node and attribute of a document. */
export function textsOf(root: TreeNode): string[] {
  const texts: string[] = [];
  for (let node: TreeNode | undefined = root; node; node = nextInTree(node)) {
    if (node.kind === "text") texts.push(node.value);
    for (const { value } of attributesOf(node)) texts.push(value);
  }
  return texts;
}
