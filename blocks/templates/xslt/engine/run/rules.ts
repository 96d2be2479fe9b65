import { getOrCreate } from "../../../../../support/collections.ts";
import type { NodeKind, TreeNode } from "../tree/node.ts";
import type { Context } from "../xpath/context.ts";
import type { Pattern } from "../xpath/pattern.ts";
import type { Template } from "./frame.ts";

/** The import precedence of a stylesheet. What it imports, at any depth, has from `lowestImported` up to below `value`. */
export interface Precedence {
  readonly value: number;
  readonly lowestImported: number;
}

/** A template with one alternative of its pattern. */
export interface Rule {
  readonly template: Template;
  readonly pattern: Pattern;
  readonly priority: number;
  readonly precedence: Precedence;
  readonly mode: Mode;
}

/** The template rules of one mode. */
export class Mode {
  readonly #rules: Rule[] = [];
  /** The names that patterns end in. All other names share one list of candidates for each kind of node. */
  readonly #names = new Set<string | undefined>();
  readonly #candidates: Partial<Record<NodeKind, Map<string, Rule[]>>> = {};

  /** Adds a rule. Of equal rules the last one added wins. */
  add(rule: Rule): void {
    this.#rules.push(rule);
    this.#names.add(rule.pattern.test.local);
  }

  /** The best rule for the context node: of all, or of those that a stylesheet imports. */
  find(context: Context, importer?: Precedence): Rule | undefined {
    for (const rule of this.#candidatesFor(context.node)) {
      const { value } = rule.precedence;
      if (importer && (value >= importer.value || value < importer.lowestImported)) continue;
      if (rule.pattern.matches(context.node, context)) return rule;
    }
    return undefined;
  }

  /** The rules that can match a node of this kind and name, the best first. */
  #candidatesFor({ kind, name }: TreeNode): Rule[] {
    const local = this.#names.has(name.local) ? name.local : "";
    this.#candidates[kind] ??= new Map();
    return getOrCreate(this.#candidates[kind], local, () =>
      this.#rules
        .filter(({ pattern: { test } }) => (test.kind ?? kind) === kind && (test.local ?? local) === local)
        .sort((a, b) => a.precedence.value - b.precedence.value || a.priority - b.priority)
        .reverse(),
    );
  }
}
