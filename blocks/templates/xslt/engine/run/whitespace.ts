import { getOrCreate } from "../../../../../support/collections.ts";
import { copyTree } from "../tree/copy.ts";
import { isWhitespace } from "../tree/names.ts";
import { inheritedXmlAttribute, type TreeNode } from "../tree/node.ts";
import { priorityOf } from "../xpath/pattern.ts";
import type { NodeTest } from "../xpath/syntax.ts";

interface WhitespaceRule {
  readonly test: NodeTest;
  readonly strips: boolean;
  readonly precedence: number;
}

/** The rules of `xsl:strip-space` and `xsl:preserve-space`. */
export class WhitespaceRules {
  /** The best first. */
  readonly #rules: WhitespaceRule[] = [];
  readonly #copies = new WeakMap<TreeNode, TreeNode>();

  add(rule: WhitespaceRule): void {
    this.#rules.unshift(rule);
    this.#rules.sort((a, b) => b.precedence - a.precedence || priorityOf(b.test) - priorityOf(a.test));
  }

  /** Documents are shared, so a copy is stripped: once, however many transformations read it. */
  strip(root: TreeNode): TreeNode {
    if (!this.#rules.some((rule) => rule.strips)) return root;
    return getOrCreate(this.#copies, root, () => {
      const copy = copyTree(root, (text, out) => {
        if (!this.#isStripped(text)) out.text(text.value);
      });
      this.#copies.set(copy, copy);
      return copy;
    });
  }

  #isStripped({ value, parent }: TreeNode): boolean {
    if (parent?.kind !== "element" || !isWhitespace(value)) return false;
    const { uri, local } = parent.name;
    const rule = this.#rules.find(({ test }) => (test.uri ?? uri) === uri && (test.local ?? local) === local);
    return rule?.strips === true && inheritedXmlAttribute(parent, "space") !== "preserve";
  }
}
