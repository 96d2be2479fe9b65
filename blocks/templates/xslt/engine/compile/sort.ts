import { collatorFor } from "../format/collation.ts";
import type { TreeNode } from "../tree/node.ts";
import { type Context, currentContext, type Evaluate } from "../xpath/context.ts";
import { asNumber, asString, type NodeSet, type Value } from "../xpath/values.ts";
import { valueExpression, valueTemplate } from "./expressions.ts";
import type { Scope } from "./scope.ts";

/** Compares two nodes by their indexes in the unsorted list. */
type Compare = (a: number, b: number) => number;

/** Puts selected nodes in the order of some `xsl:sort`. Equal ones stay in document order. */
export function sorted(select: Evaluate<NodeSet>, sorts: readonly Scope[]): Evaluate<readonly TreeNode[]> {
  if (sorts.length === 0) return select;
  const keys = sorts.map(compileSortKey);
  return (context) => {
    const nodes = select(context);
    if (nodes.length < 2) return nodes;
    const compare = keys
      .map((key) => key(nodes, context))
      .reduce((first, second) => (a, b) => first(a, b) || second(a, b));
    const indexes = nodes.map((_, index) => index);
    return indexes.sort(compare).map((index) => nodes[index] as TreeNode);
  };
}

function compileSortKey(scope: Scope): (nodes: NodeSet, context: Context) => Compare {
  const select = valueExpression(scope, scope.optional("select") ?? ".");
  const language = valueTemplate(scope, scope.optional("lang") ?? "");
  const isDescending = choiceTemplate(scope, "order", "ascending", "descending");
  const isNumeric = choiceTemplate(scope, "data-type", "text", "number");
  const isUpperFirst = choiceTemplate(scope, "case-order", "lower-first", "upper-first");
  return (nodes, context) => {
    const values = nodes.map((node, index) => select(currentContext(context.frame, node, index + 1, nodes.length)));
    const compare = isNumeric(context)
      ? byNumber(values)
      : byText(values, collatorFor(language(context), isUpperFirst(context) ? "upper" : "lower"));
    return isDescending(context) ? (a, b) => compare(b, a) : compare;
  };
}

/** Whether an attribute has the other of its two values. A name with a prefix is another processor's, and is ignored. */
function choiceTemplate(scope: Scope, attribute: string, usual: string, other: string): Evaluate<boolean> {
  const evaluate = valueTemplate(scope, scope.optional(attribute) ?? usual);
  return (context) => {
    const value = evaluate(context);
    if (value === usual || value === other || value.includes(":") || scope.isForwardsCompatible) return value === other;
    return scope.fail(`The attribute "${attribute}" is "${value}", but must be one of: ${usual}, ${other}.`, "failed");
  };
}

/** `NaN` is the lowest. */
function byNumber(values: readonly Value[]): Compare {
  const numbers = values.map((value) => asNumber(typeof value === "boolean" ? asString(value) : value));
  return (a, b) => {
    const left = numbers[a] as number;
    const right = numbers[b] as number;
    return left - right || Number(Number.isNaN(right)) - Number(Number.isNaN(left));
  };
}

/** .NET passes over hyphens, and lets them decide only between texts that are otherwise equal. */
function byText(values: readonly Value[], { compare }: Intl.Collator): Compare {
  const texts = values.map(asString);
  const keys = texts.map((text) => text.replaceAll("-", ""));
  return (a, b) =>
    compare(keys[a] as string, keys[b] as string) || (texts[a] as string).length - (texts[b] as string).length;
}
