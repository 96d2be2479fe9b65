import type { Frame } from "../run/frame.ts";
import type { Name } from "../tree/names.ts";
import type { TreeNode } from "../tree/node.ts";
import type { Value } from "./values.ts";

/** What an expression is evaluated against. */
export interface Context {
  readonly node: TreeNode;
  readonly position: number;
  readonly size: number;
  /** The result of `current()`: the context node outside all predicates. */
  readonly current: TreeNode;
  readonly frame: Frame;
}

export type Evaluate<Result = Value> = (context: Context) => Result;

export interface XPathFunction {
  readonly minArguments: number;
  readonly maxArguments: number;
  /** Arguments that a call leaves out are `undefined`. */
  readonly call: (context: Context, ...values: Value[]) => Value;
}

/** What the names in an expression mean. Both throw if they do not know one. */
export interface Environment {
  variable(name: Name): Evaluate;
  function(name: Name): XPathFunction;
}

export function define(minArguments: number, maxArguments: number, call: XPathFunction["call"]): XPathFunction {
  return { minArguments, maxArguments, call };
}

/** The context of a predicate. */
export function innerContext({ current, frame }: Context, node: TreeNode, position = 1, size = 1): Context {
  return { node, position, size, current, frame };
}

/** The context of an instruction, whose node is the current one. */
export function currentContext(frame: Frame, node: TreeNode, position = 1, size = 1): Context {
  return { node, position, size, current: node, frame };
}
