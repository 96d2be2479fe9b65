import { getOrCreate } from "../../../../../support/collections.ts";
import { fail } from "../errors.ts";
import type { Namespaces } from "../tree/names.ts";
import { isChild, type TreeNode } from "../tree/node.ts";
import { compileNodeSet } from "./compile.ts";
import { type Context, type Environment, innerContext } from "./context.ts";
import { parseExpression } from "./parser.ts";
import { compileStep, compileTest, type Matches } from "./paths.ts";
import { ANY_DEPTH, type Expression, isCallOf, isPositional, type NodeTest, readsState, type Step } from "./syntax.ts";
import type { NodeSet } from "./values.ts";

/** One of a pattern's alternatives, which `|` separates. */
export interface Pattern {
  readonly matches: Matches;
  readonly defaultPriority: number;
  /** What its last step asks of a node, by which rules are indexed. */
  readonly test: NodeTest;
  /** Whether it always gives the same answer for a node, since it reads no variable. */
  readonly isStable: boolean;
}

export function compilePattern(text: string, namespaces: Namespaces, environment: Environment): Pattern[] {
  return alternativesOf(parseExpression(text, namespaces)).map((expression) => {
    const { start, steps } = expression.type === "path" ? expression : { start: expression, steps: [] };
    const isValidStart = !start || start.type === "root" || isCallOf(start, "id", "key");
    if (!isValidStart || !steps.every((step) => step === ANY_DEPTH || ["child", "attribute"].includes(step.axis))) {
      fail("syntax", `"${text}" is not a pattern. A pattern is a path that goes only to children and attributes.`);
    }
    const isStable = !readsState(expression);
    let matches = start && compileStart(start, isStable, environment);
    for (const step of steps) matches = addStep(matches, step, isStable, environment);
    const last = steps.at(-1);
    const isOneTest = last && !start && steps.length === 1 && last.predicates.length === 0;
    const defaultPriority = isOneTest ? priorityOf(last.test) : 0.5;
    return { matches: matches as Matches, defaultPriority, test: last?.test ?? {}, isStable };
  });
}

export function matchesAny(patterns: readonly Pattern[], node: TreeNode, context: Context): boolean {
  return patterns.some(({ matches }) => matches(node, context));
}

export function priorityOf({ uri, local }: NodeTest): number {
  if (local !== undefined) return 0;
  return uri === undefined ? -0.5 : -0.25;
}

function alternativesOf(expression: Expression): Expression[] {
  if (expression.type !== "binary" || expression.operator !== "|") return [expression];
  return [...alternativesOf(expression.left), expression.right];
}

function compileStart(start: Expression, isStable: boolean, environment: Environment): Matches {
  if (start.type === "root") return (node) => node.kind === "root";
  const evaluate = compileNodeSet(start, environment);
  const isSelected = membership((root, context) => evaluate(innerContext(context, root)), isStable);
  return (node, context) => isSelected(node, node.root, context);
}

/** Patterns are matched from the right: the node against the last step, then its parent against all before. */
function addStep(before: Matches | undefined, step: Step, isStable: boolean, environment: Environment): Matches {
  if (step === ANY_DEPTH) {
    return (node, context) => {
      for (let at: TreeNode | undefined = node; at; at = at.parent) if (before?.(at, context)) return true;
      return false;
    };
  }
  const isOnAxis = step.axis === "child" ? isChild : (node: TreeNode): boolean => node.kind === "attribute";
  const needsSiblings = step.predicates.some(isPositional);
  const passes = compileTest(step.test, needsSiblings ? [] : step.predicates, environment);
  const isSelected = needsSiblings && membership(compileStep(step, environment), isStable);
  return (node, context) =>
    node.parent !== undefined &&
    isOnAxis(node) &&
    (!before || before(node.parent, context)) &&
    passes(node, context) &&
    (!isSelected || isSelected(node, node.parent, context));
}

/** Tests whether a node is among those selected from an origin. Selecting anew for each would take quadratic time. */
function membership(
  select: (origin: TreeNode, context: Context) => NodeSet,
  isStable: boolean,
): (node: TreeNode, origin: TreeNode, context: Context) => boolean {
  if (!isStable) return (node, origin, context) => select(origin, context).includes(node);
  const byRun = new WeakMap<object, WeakMap<TreeNode, Set<TreeNode>>>();
  return (node, origin, context) => {
    const byOrigin = getOrCreate(byRun, context.frame.run, () => new WeakMap());
    return getOrCreate(byOrigin, origin, () => new Set(select(origin, context))).has(node);
  };
}
