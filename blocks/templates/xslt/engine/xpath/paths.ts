import type { TreeNode } from "../tree/node.ts";
import { AXES, type AxisName } from "./axes.ts";
import { compileBoolean, compileExpression, compileNodeSet } from "./compile.ts";
import { type Context, type Environment, type Evaluate, innerContext } from "./context.ts";
import { ANY_DEPTH, type Expression, isCallOf, isPositional, type NodeTest, type Path, type Step } from "./syntax.ts";
import { asBoolean, type NodeSet } from "./values.ts";

export type Matches = (node: TreeNode, context: Context) => boolean;
type Filter = (nodes: NodeSet, context: Context) => NodeSet;
type Select = (origin: TreeNode, context: Context) => NodeSet;

/** Axes on which two origins never reach the same node. */
const DISJOINT_AXES = new Set<AxisName>(["self", "child", "attribute", "namespace"]);

export function compilePath({ start, steps }: Path, environment: Environment): Evaluate<NodeSet> {
  let evaluate = start && compileNodeSet(start, environment);
  for (const step of withDescendantSteps(steps)) {
    const origins = evaluate;
    const select = compileStep(step, environment);
    const selectAll = fromEach(select, DISJOINT_AXES.has(step.axis));
    evaluate = origins ? (context) => selectAll(origins(context), context) : (context) => select(context.node, context);
  }
  return evaluate ?? (({ node }) => [node]);
}

/** For callers that ask only whether a path finds anything: lets its last step stop at the first node. */
export function firstOnly(expression: Expression): Expression {
  const last = expression.type === "path" && expression.steps.at(-1);
  if (!last || last.axis === "attribute" || expression.steps.at(-2) === ANY_DEPTH) return expression;
  const predicates: Expression[] = [...last.predicates, { type: "literal", value: 1 }];
  return { ...expression, steps: expression.steps.with(-1, { ...last, predicates }) };
}

/** Reads `//a` as `descendant::a`, which is one walk, wherever that means the same. */
function withDescendantSteps(steps: readonly Step[]): Step[] {
  const joined: Step[] = [];
  for (const step of steps) {
    if (joined.at(-1) === ANY_DEPTH && step.axis === "child" && !step.predicates.some(isPositional)) {
      joined[joined.length - 1] = { ...step, axis: "descendant" };
    } else joined.push(step);
  }
  return joined;
}

function fromEach(select: Select, isDisjoint: boolean): Filter {
  return (origins, context) => {
    if (origins.length === 1) return select(origins[0] as TreeNode, context);
    const found: TreeNode[] = [];
    const seen = isDisjoint ? undefined : new Set<TreeNode>();
    for (const origin of origins) {
      for (const node of select(origin, context)) {
        if (!seen?.has(node)) found.push(node);
        seen?.add(node);
      }
    }
    return context.frame.run.order.sort(found);
  };
}

/** Predicates before the first positional one are tested on the way, so that `a[@b][1]` stops at its node. */
export function compileStep({ axis, test, predicates }: Step, environment: Environment): Select {
  const { first, next, isReverse } = AXES[axis];
  const firstPositional = predicates.findIndex(isPositional);
  const split = firstPositional < 0 ? predicates.length : firstPositional;
  const matches = compileTest(test, predicates.slice(0, split), environment);
  const filters = predicates.slice(split).map((predicate) => compileFilter(predicate, environment));
  const limit = fixedPosition(predicates[split]) ?? Number.POSITIVE_INFINITY;
  return (origin, context) => {
    const candidates: TreeNode[] = [];
    for (let node = first(origin); node && candidates.length < limit; node = next(node, origin)) {
      if (matches(node, context)) candidates.push(node);
    }
    let found: NodeSet = candidates;
    for (const filter of filters) found = filter(found, context);
    return isReverse && found.length > 1 ? found.toReversed() : found;
  };
}

/** Tests one node by itself, so no predicate may be positional. */
export function compileTest(test: NodeTest, predicates: readonly Expression[], environment: Environment): Matches {
  const { kind, uri, local } = test;
  let matches: Matches = (node) =>
    (kind === undefined || node.kind === kind) &&
    (local === undefined || node.name.local === local) &&
    (uri === undefined || node.name.uri === uri);
  for (const predicate of predicates) {
    const earlier = matches;
    const holds = compileBoolean(predicate, environment);
    matches = (node, context) => earlier(node, context) && holds(innerContext(context, node));
  }
  return matches;
}

export function compileFilter(predicate: Expression, environment: Environment): Filter {
  const evaluate = compileExpression(firstOnly(predicate), environment);
  const position = fixedPosition(predicate);
  if (position !== undefined) return (nodes) => at(nodes, position);
  if (isCallOf(predicate, "last")) return (nodes) => at(nodes, nodes.length);
  return (nodes, context) => {
    const value = predicate.type === "variable" && nodes.length > 0 && evaluate(context);
    if (typeof value === "number") return at(nodes, value);
    return nodes.filter((node, index) => {
      const result = evaluate(innerContext(context, node, index + 1, nodes.length));
      return typeof result === "number" ? result === index + 1 : asBoolean(result);
    });
  };
}

function at(nodes: NodeSet, position: number): NodeSet {
  const node = nodes[position - 1];
  return node ? [node] : [];
}

/** The number in `[3]` or `[position() = 3]`. */
function fixedPosition(predicate: Expression | undefined): number | undefined {
  const isEquation = predicate?.type === "binary" && predicate.operator === "=" && isCallOf(predicate.left, "position");
  const number = isEquation ? predicate.right : predicate;
  return number?.type === "literal" && typeof number.value === "number" ? number.value : undefined;
}
