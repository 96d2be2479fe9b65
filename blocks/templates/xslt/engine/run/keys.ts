import { getOrCreate } from "../../../../../support/collections.ts";
import { fail } from "../errors.ts";
import { nextInTree, type TreeNode } from "../tree/node.ts";
import { currentContext, type Evaluate } from "../xpath/context.ts";
import { matchesAny, type Pattern } from "../xpath/pattern.ts";
import { asStrings, type NodeSet } from "../xpath/values.ts";
import type { Frame } from "./frame.ts";

/** All `xsl:key` elements of one name. */
export type Key = { readonly patterns: readonly Pattern[]; readonly use: Evaluate }[];

type Index = Map<string, TreeNode[]>;

/** The indexes behind `key()` and `id()` in one transformation. Each is built when it is first asked. */
export class KeyIndexes {
  readonly #frame: Frame;
  readonly #keys = new Map<Key, WeakMap<TreeNode, Index | "building">>();
  readonly #ids = new WeakMap<TreeNode, Index>();

  constructor(frame: Frame) {
    this.#frame = frame;
  }

  find(key: Key, root: TreeNode, values: readonly string[]): NodeSet {
    const byRoot = getOrCreate(this.#keys, key, () => new WeakMap());
    const index = getOrCreate(byRoot, root, () => {
      byRoot.set(root, "building");
      try {
        return this.#build(key, root);
      } finally {
        byRoot.delete(root);
      }
    });
    return index === "building" ? fail("failed", "An xsl:key is defined by itself.") : this.#lookUp(index, values);
  }

  findIds(root: TreeNode, ids: readonly string[]): NodeSet {
    return this.#lookUp(
      getOrCreate(this.#ids, root, () => indexIds(root)),
      ids,
    );
  }

  #lookUp(index: Index, values: readonly string[]): NodeSet {
    if (values.length === 1) return index.get(values[0] as string) ?? [];
    return this.#frame.run.order.sort([...new Set(values)].flatMap((value) => index.get(value) ?? []));
  }

  #build(key: Key, root: TreeNode): Index {
    const index: Index = new Map();
    const needsAttributes = key.some(({ patterns }) => patterns.some(({ test }) => test.kind !== "element"));
    const add = (node: TreeNode): void => {
      const context = currentContext(this.#frame, node);
      for (const { patterns, use } of key) {
        if (!matchesAny(patterns, node, context)) continue;
        for (const value of asStrings(use(context))) {
          const nodes = index.get(value);
          if (!nodes) index.set(value, [node]);
          else if (nodes.at(-1) !== node) nodes.push(node);
        }
      }
    };
    for (let node: TreeNode | undefined = root; node; node = nextInTree(node)) {
      add(node);
      for (let attribute = node.firstAttribute; needsAttributes && attribute; attribute = attribute.next)
        add(attribute);
    }
    return index;
  }
}

function indexIds(root: TreeNode): Index {
  const index: Index = new Map();
  for (let node: TreeNode | undefined = root; node; node = nextInTree(node)) {
    for (let attribute = node.firstAttribute; attribute; attribute = attribute.next) {
      if (attribute.isId && !index.has(attribute.value.trim())) index.set(attribute.value.trim(), [node]);
    }
  }
  return index;
}
