import { applyRule, applyTemplates, callTemplate, type Instruction } from "../run/frame.ts";
import { repeat } from "../run/pending.ts";
import { expandedName, qualifiedName } from "../tree/names.ts";
import type { TreeNode } from "../tree/node.ts";
import { currentContext } from "../xpath/context.ts";
import { compileBody, contentOf, isElement } from "./body.ts";
import { booleanExpression, nodeSetExpression } from "./expressions.ts";
import { isXslt } from "./grammar.ts";
import type { Scope } from "./scope.ts";
import { sorted } from "./sort.ts";
import { withArguments } from "./variables.ts";

export function compileApplyTemplates(scope: Scope): Instruction {
  const children = scope.children("sort", "with-param");
  const named = (local: string): Scope[] => children.filter(({ element }) => isXslt(element, local));
  const select = sorted(nodeSetExpression(scope, scope.optional("select") ?? "node()"), named("sort"));
  const mode = scope.program.mode(scope.optionalName("mode"));
  return withArguments(scope, named("with-param"), (context, out, passed) =>
    applyTemplates(mode, select(context), context.frame, out, passed),
  );
}

export function compileCallTemplate(scope: Scope): Instruction {
  const name = scope.name();
  const template =
    scope.program.templates.get(expandedName(name)) ?? scope.fail(`No template is named "${qualifiedName(name)}".`);
  return withArguments(scope, scope.children("with-param"), (context, out, passed) =>
    callTemplate(template, context, out, passed, context.frame.rule),
  );
}

export function compileApplyImports(scope: Scope): Instruction {
  scope.children("fallback");
  return (context, out) => {
    const { mode, precedence } =
      context.frame.rule ?? scope.fail(`${scope.tag} works only in a template rule, outside xsl:for-each.`, "failed");
    return applyRule(mode, mode.find(context, precedence), context, out);
  };
}

export function compileForEach(scope: Scope): Instruction {
  const content = contentOf(scope);
  const sorts: Scope[] = [];
  for (let first = content[0]; isElement(first, "sort"); first = content[sorts.length]) sorts.push(scope.enter(first));
  const select = sorted(nodeSetExpression(scope, scope.required("select")), sorts);
  const body = compileBody(scope, content.slice(sorts.length));
  return (context, out) => {
    const nodes = select(context);
    const frame = { ...context.frame, rule: undefined };
    return repeat(nodes.length, (index) =>
      body(currentContext(frame, nodes[index] as TreeNode, index + 1, nodes.length), out),
    );
  };
}

export function compileIf(scope: Scope): Instruction {
  const test = booleanExpression(scope, scope.required("test"));
  const body = compileBody(scope);
  return (context, out) => (test(context) ? body(context, out) : undefined);
}

export function compileChoose(scope: Scope): Instruction {
  const branches = scope.children("when", "otherwise");
  const last = branches.at(-1);
  const otherwise = last && isXslt(last.element, "otherwise") ? branches.pop() : undefined;
  if (branches.length === 0) scope.fail(`${scope.tag} needs an xsl:when.`);
  for (const branch of branches) if (!isXslt(branch.element, "when")) branch.fail(`${branch.tag} must come last.`);
  const compiled = branches.map((branch) => ({
    test: booleanExpression(branch, branch.required("test")),
    body: compileBody(branch),
  }));
  const fallback = otherwise && compileBody(otherwise);
  return (context, out) => {
    for (const { test, body } of compiled) if (test(context)) return body(context, out);
    return fallback?.(context, out);
  };
}
