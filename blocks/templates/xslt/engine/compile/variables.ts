import type { Arguments, Instruction } from "../run/frame.ts";
import { advance, andThen, type Pending } from "../run/pending.ts";
import type { TreeBuilder } from "../tree/builder.ts";
import { expandedName, qualifiedName } from "../tree/names.ts";
import type { Context, Evaluate } from "../xpath/context.ts";
import { Fragment, type Value } from "../xpath/values.ts";
import { compileBody, contentOf, sequence } from "./body.ts";
import { valueExpression } from "./expressions.ts";
import { isXslt } from "./grammar.ts";
import type { Scope } from "./scope.ts";

/** Stores the value of a variable or a parameter in the frame, after the locals that are in scope for it. */
type Assign = (context: Context) => Pending;

function compileAssignment(scope: Scope): Assign {
  const index = scope.locals.length;
  const select = scope.optional("select");
  const content = contentOf(scope);
  if (content.length === 0) {
    const evaluate = valueExpression(scope, select ?? "''");
    return (context) => {
      context.frame.locals[index] = evaluate(context);
      return undefined;
    };
  }
  if (select !== undefined) scope.fail(`${scope.tag} can have "select" or content, but not both.`);
  const body = compileBody(scope, content);
  return (context) => {
    const out = context.frame.run.newTree();
    return andThen(body(context, out), () => {
      context.frame.locals[index] = new Fragment(out.root);
      return undefined;
    });
  };
}

/** An `xsl:variable` or `xsl:param` inside a template. */
export function compileLocal(scope: Scope): Instruction {
  const assign = compileAssignment(scope);
  if (!isXslt(scope.element, "param")) return assign;
  const name = expandedName(scope.name());
  const index = scope.locals.length;
  return (context) => {
    const passed = context.frame.passed?.get(name);
    if (passed === undefined) return assign(context);
    context.frame.locals[index] = passed;
    return undefined;
  };
}

export function compileGlobal(scope: Scope): Evaluate {
  const assign = compileAssignment(scope);
  return (context) => {
    const stopped = advance(assign(context));
    if (stopped) throw stopped.waiting;
    return context.frame.locals[0] as Value;
  };
}

/** Makes an instruction that evaluates some `xsl:with-param`, each into a nameless local, and then calls. */
export function withArguments(
  scope: Scope,
  parameters: readonly Scope[],
  call: (context: Context, out: TreeBuilder, passed: Arguments) => Pending,
): Instruction {
  if (parameters.length === 0) return (context, out) => call(context, out, undefined);
  const names: string[] = [];
  const assignments = parameters.map((parameter) => {
    const name = parameter.name();
    if (names.includes(expandedName(name))) parameter.fail(`The parameter "${qualifiedName(name)}" is passed twice.`);
    const assign = compileAssignment(scope.enter(parameter.element, [...scope.locals, ...names.map(() => "")]));
    names.push(expandedName(name));
    return assign;
  });
  const callWithLocals: Instruction = (context, out) => {
    const passed = new Map<string, Value>();
    let index = scope.locals.length;
    for (const name of names) passed.set(name, context.frame.locals[index++] as Value);
    return call(context, out, passed);
  };
  return sequence([...assignments, callWithLocals]);
}
