import type { Name } from "../tree/names.ts";
import type { NodeKind } from "../tree/node.ts";
import type { AxisName } from "./axes.ts";

export type Comparison = "=" | "!=" | "<" | "<=" | ">" | ">=";
export type Operator = Comparison | "or" | "and" | "+" | "-" | "*" | "div" | "mod" | "|";

/** What a node must be. A part that is left out can be anything. */
export interface NodeTest {
  readonly kind?: NodeKind;
  readonly uri?: string;
  readonly local?: string;
}

export interface Step {
  readonly axis: AxisName;
  readonly test: NodeTest;
  readonly predicates: readonly Expression[];
}

export interface Path {
  readonly type: "path";
  /** Where the steps start. Without it, at the context node. */
  readonly start?: Expression;
  readonly steps: readonly Step[];
}

export type Expression =
  | Path
  | { readonly type: "root" }
  | { readonly type: "literal"; readonly value: string | number }
  | { readonly type: "variable"; readonly name: Name }
  | { readonly type: "call"; readonly name: Name; readonly operands: readonly Expression[] }
  | { readonly type: "binary"; readonly operator: Operator; readonly left: Expression; readonly right: Expression }
  | { readonly type: "filter"; readonly start: Expression; readonly predicate: Expression };

/** The step that `//` stands for. */
export const ANY_DEPTH: Step = { axis: "descendant-or-self", test: {}, predicates: [] };

const ARITHMETIC = new Set(["+", "-", "*", "div", "mod"]);
const NUMERIC_FUNCTIONS = new Set(
  "last position count string-length number sum floor ceiling round system-property".split(" "),
);

export function isCallOf(expression: Expression, ...names: string[]): boolean {
  return expression.type === "call" && !expression.name.uri && names.includes(expression.name.local);
}

/** Whether a predicate may depend on a node's place among the others, and not on the node alone. */
export function isPositional(predicate: Expression): boolean {
  return mayBeNumber(predicate) || readsPosition(predicate);
}

/** Whether the value may differ between two evaluations on one node in one transformation. */
export function readsState(expression: Expression): boolean {
  if (expression.type === "variable" || isCallOf(expression, "current")) return true;
  return [...operandsOf(expression), ...predicatesOf(expression)].some(readsState);
}

function mayBeNumber(expression: Expression): boolean {
  if (expression.type === "literal") return typeof expression.value === "number";
  if (expression.type === "binary") return ARITHMETIC.has(expression.operator);
  if (expression.type === "call") return expression.name.uri !== "" || NUMERIC_FUNCTIONS.has(expression.name.local);
  return expression.type === "variable";
}

function readsPosition(expression: Expression): boolean {
  return isCallOf(expression, "position", "last") || operandsOf(expression).some(readsPosition);
}

/** The parts that are evaluated in the same context as the whole. */
function operandsOf(expression: Expression): readonly Expression[] {
  if (expression.type === "binary") return [expression.left, expression.right];
  if (expression.type === "call") return expression.operands;
  return (expression.type === "path" || expression.type === "filter") && expression.start ? [expression.start] : [];
}

function predicatesOf(expression: Expression): readonly Expression[] {
  if (expression.type === "filter") return [expression.predicate];
  return expression.type === "path" ? expression.steps.flatMap((step) => step.predicates) : [];
}
