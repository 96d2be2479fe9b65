import { getOrCreate } from "../../../../../support/collections.ts";
import { plainName } from "../tree/names.ts";
import { isChild, nextAfter, nextInTree, previousInTree, TreeNode } from "../tree/node.ts";

/** The nodes that are reached from an origin, nearest first. */
interface Axis {
  readonly first: (origin: TreeNode) => TreeNode | undefined;
  readonly next: (node: TreeNode, origin: TreeNode) => TreeNode | undefined;
  readonly isReverse: boolean;
}

const forward = (first: Axis["first"], next: Axis["next"]): Axis => ({ first, next, isReverse: false });
const reverse = (first: Axis["first"], next: Axis["next"]): Axis => ({ first, next, isReverse: true });
const self = (node: TreeNode): TreeNode => node;
const none = (): undefined => undefined;
const parent = (node: TreeNode): TreeNode | undefined => node.parent;
const next = (node: TreeNode): TreeNode | undefined => node.next;
const previous = (node: TreeNode): TreeNode | undefined => node.previous;
const firstChild = (node: TreeNode): TreeNode | undefined => node.firstChild;

export const AXES = {
  self: forward(self, none),
  parent: forward(parent, none),
  child: forward(firstChild, next),
  attribute: forward((origin) => origin.firstAttribute, next),
  namespace: forward(firstNamespace, next),
  descendant: forward(firstChild, nextInTree),
  "descendant-or-self": forward(self, nextInTree),
  "following-sibling": forward((origin) => (isChild(origin) ? origin.next : undefined), next),
  following: forward(firstFollowing, (node) => nextInTree(node)),
  ancestor: reverse(parent, parent),
  "ancestor-or-self": reverse(self, parent),
  "preceding-sibling": reverse(previous, previous),
  preceding: reverse((origin) => nextPreceding(origin, origin), nextPreceding),
};

export type AxisName = keyof typeof AXES;

function firstFollowing(origin: TreeNode): TreeNode | undefined {
  return isChild(origin) ? nextAfter(origin) : origin.parent && nextInTree(origin.parent);
}

function nextPreceding(node: TreeNode, origin: TreeNode): TreeNode | undefined {
  let ancestor = origin.parent;
  for (let found = previousInTree(node); found; found = previousInTree(found)) {
    while (ancestor && ancestor.order > found.order) ancestor = ancestor.parent;
    if (found !== ancestor) return found;
  }
  return undefined;
}

/** Few stylesheets ask for namespace nodes, so they are made on demand, and kept to stay the same nodes. */
const namespaceNodes = new WeakMap<TreeNode, TreeNode[]>();

function firstNamespace(element: TreeNode): TreeNode | undefined {
  return element.kind === "element"
    ? getOrCreate(namespaceNodes, element, () => makeNamespaceNodes(element))[0]
    : undefined;
}

function makeNamespaceNodes(element: TreeNode): TreeNode[] {
  const bound = [...element.namespaces].filter(([, uri]) => uri).reverse();
  const nodes = bound.map(([prefix, uri], index) => {
    const order = element.order + (index + 1) / (bound.length + 1);
    return new TreeNode("namespace", plainName(prefix), uri, element, order);
  });
  for (const [index, node] of nodes.entries()) node.next = nodes[index + 1];
  return nodes;
}
