import { getOrCreate } from "../../../../../support/collections.ts";
import { formatNumbers } from "../format/numbering.ts";
import type { Instruction } from "../run/frame.ts";
import { expandedName } from "../tree/names.ts";
import { previousInTree, type TreeNode } from "../tree/node.ts";
import type { Evaluate } from "../xpath/context.ts";
import { matchesAny, type Pattern } from "../xpath/pattern.ts";
import { asNumber, asString } from "../xpath/values.ts";
import { patternsOf, valueExpression, valueTemplate } from "./expressions.ts";
import type { Scope } from "./scope.ts";

/** The numbers that nodes were given. A count goes back only to the nearest of them, not to the start each time. */
type Known = Map<TreeNode, number>;
type Test = (node: TreeNode) => boolean;

export function compileNumber(scope: Scope): Instruction {
  const written = scope.optional("value");
  const value = written === undefined ? undefined : valueExpression(scope, written);
  const count = compileCount(scope);
  const format = valueTemplate(scope, scope.optional("format") ?? "1");
  const separatorOf = valueTemplate(scope, scope.optional("grouping-separator") ?? "");
  const sizeOf = valueTemplate(scope, scope.optional("grouping-size") ?? "");
  return (context, out) => {
    const number = value && asNumber(value(context));
    if (number !== undefined && !(number >= 0.5 && Number.isFinite(number))) return void out.text(asString(number));
    const numbers = number === undefined ? count(context) : [Math.round(number)];
    const grouping = { separator: separatorOf(context), size: asNumber(sizeOf(context)) };
    return void out.text(formatNumbers(numbers, format(context), grouping));
  };
}

function compileCount(scope: Scope): Evaluate<number[]> {
  const level = scope.choice("level", "single", "multiple", "any") ?? "single";
  const count = optionalPatterns(scope, "count");
  const from = optionalPatterns(scope, "from") ?? [];
  const isStable = [...(count ?? []), ...from].every((pattern) => pattern.isStable);
  const byRun = new WeakMap<object, Map<string, Known>>();
  return (context) => {
    const { node, frame } = context;
    const isLike: Test = ({ kind, name }) =>
      kind === node.kind && name.local === node.name.local && name.uri === node.name.uri;
    const counts: Test = count ? (other) => matchesAny(count, other, context) : isLike;
    const isStart: Test = (other) => matchesAny(from, other, context);
    const byName = isStable ? getOrCreate(byRun, frame.run, () => new Map()) : new Map<string, Known>();
    const known = getOrCreate(byName, count ? "" : `${node.kind} ${expandedName(node.name)}`, () => new Map());
    if (level === "any")
      return [countBack(node, previousInTree, counts, isStart, known)].filter((number) => number > 0);
    const counted = countedAncestors(node, counts, isStart).slice(0, level === "single" ? 1 : undefined);
    return counted.reverse().map((ancestor) =>
      countBack(
        ancestor,
        (at) => at.previous,
        counts,
        () => false,
        known,
      ),
    );
  };
}

function optionalPatterns(scope: Scope, attribute: string): Pattern[] | undefined {
  const text = scope.optional(attribute);
  return text === undefined ? undefined : patternsOf(scope, text);
}

/** A node and its ancestors, as far as they count and lie inside the nearest start. The innermost comes first. */
function countedAncestors(node: TreeNode, counts: Test, isStart: Test): TreeNode[] {
  const found: TreeNode[] = [];
  for (let at: TreeNode | undefined = node; at && !isStart(at); at = at.parent) if (counts(at)) found.push(at);
  return found;
}

function countBack(
  node: TreeNode,
  back: (node: TreeNode) => TreeNode | undefined,
  counts: Test,
  isStart: Test,
  known: Known,
): number {
  let number = 0;
  for (let at: TreeNode | undefined = node; at; at = back(at)) {
    const earlier = known.get(at);
    number += earlier ?? Number(counts(at));
    if (earlier !== undefined || isStart(at)) break;
  }
  known.set(node, number);
  return number;
}
