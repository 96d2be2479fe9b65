import type { TreeNode } from "../tree/node.ts";
import type { NodeSet } from "./values.ts";

/** Document order in one transformation. Trees rank as they are met, so it does not matter when each was built. */
export class DocumentOrder {
  readonly #ranks = new WeakMap<TreeNode, number>();
  #count = 0;

  rankOf(root: TreeNode): number {
    if (!this.#ranks.has(root)) this.#ranks.set(root, this.#count++);
    return this.#ranks.get(root) ?? 0;
  }

  /** Makes a node-set of any nodes. Most lists are in order already, which one pass shows. */
  sort(nodes: readonly TreeNode[]): NodeSet {
    let isSorted = true;
    for (let index = 1; index < nodes.length; index++) {
      if (this.#compare(nodes[index - 1] as TreeNode, nodes[index] as TreeNode) >= 0) isSorted = false;
    }
    if (isSorted) return nodes;
    return nodes
      .toSorted((a, b) => this.#compare(a, b))
      .filter((node, index, all) => index === 0 || node !== all[index - 1]);
  }

  #compare(a: TreeNode, b: TreeNode): number {
    return a.root === b.root ? a.order - b.order : this.rankOf(a.root) - this.rankOf(b.root);
  }
}
