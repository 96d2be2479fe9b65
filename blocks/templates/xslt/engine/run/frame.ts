import { fail, type Location } from "../errors.ts";
import type { TreeBuilder } from "../tree/builder.ts";
import { childrenOf, type TreeNode } from "../tree/node.ts";
import { type Context, currentContext } from "../xpath/context.ts";
import type { NodeSet, Value } from "../xpath/values.ts";
import { type Pending, repeat } from "./pending.ts";
import type { Mode, Rule } from "./rules.ts";
import type { Transformation } from "./transformation.ts";

const MAX_DEPTH = 10_000;

/** A compiled part of a template, which writes to `out`. */
export type Instruction = (context: Context, out: TreeBuilder) => Pending;

/** The values of `xsl:with-param`, by expanded name. */
export type Arguments = ReadonlyMap<string, Value> | undefined;

export interface Template {
  body: Instruction;
  readonly location: Location;
}

/** One call of a template. */
export interface Frame {
  readonly run: Transformation;
  /** Local variables, at the indexes that compiling gave them. */
  readonly locals: Value[];
  readonly passed: Arguments;
  /** The rule that `xsl:apply-imports` overrides. */
  readonly rule: Rule | undefined;
  readonly depth: number;
}

export function newFrame(run: Transformation, depth = 0, passed?: Arguments, rule?: Rule): Frame {
  return { run, locals: [], passed, rule, depth };
}

export function callTemplate(
  template: Template,
  context: Context,
  out: TreeBuilder,
  passed: Arguments,
  rule?: Rule,
): Pending {
  const { node, position, size, frame } = context;
  if (frame.depth >= MAX_DEPTH) {
    fail(
      "failed",
      "Templates call each other more than 10,000 deep. Look for a recursion that never ends.",
      template.location,
    );
  }
  const inner = currentContext(newFrame(frame.run, frame.depth + 1, passed, rule), node, position, size);
  return [() => template.body(inner, out)];
}

export function applyTemplates(
  mode: Mode,
  nodes: NodeSet,
  frame: Frame,
  out: TreeBuilder,
  passed?: Arguments,
): Pending {
  return repeat(nodes.length, (index) => {
    const context = currentContext(frame, nodes[index] as TreeNode, index + 1, nodes.length);
    return applyRule(mode, mode.find(context), context, out, passed);
  });
}

/** Runs a rule, or the built-in one if there is none. As in .NET, that passes no parameters on. */
export function applyRule(
  mode: Mode,
  rule: Rule | undefined,
  context: Context,
  out: TreeBuilder,
  passed?: Arguments,
): Pending {
  if (rule) return callTemplate(rule.template, context, out, passed, rule);
  const { node, frame } = context;
  if (node.firstChild) return [() => applyTemplates(mode, childrenOf(node), frame, out)];
  if (node.kind === "text" || node.kind === "attribute") out.text(node.value);
  return undefined;
}
