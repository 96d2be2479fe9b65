import type { Instruction } from "../run/frame.ts";
import { andThen } from "../run/pending.ts";
import type { TreeBuilder } from "../tree/builder.ts";
import { splitName } from "../tree/names.ts";
import { childrenOf, stringValue } from "../tree/node.ts";
import type { Context } from "../xpath/context.ts";
import { compileBody } from "./body.ts";
import { located, stringExpression, valueTemplate } from "./expressions.ts";
import type { Scope } from "./scope.ts";

export function literalText(text: string, isUnescaped = false): Instruction {
  return (_, out) => void out.text(text, isUnescaped);
}

export function compileText(scope: Scope): Instruction {
  const element = childrenOf(scope.element).find((node) => node.kind === "element");
  if (element) scope.enter(element).failAsMisplaced();
  return literalText(stringValue(scope.element), scope.flag("disable-output-escaping"));
}

export function compileValueOf(scope: Scope): Instruction {
  scope.children("fallback");
  const select = stringExpression(scope, scope.required("select"));
  const isUnescaped = scope.flag("disable-output-escaping");
  return (context, out) => void out.text(select(context), isUnescaped);
}

export function compileComment(scope: Scope): Instruction {
  // Browsers take `<!-->` and `<!--->` for whole comments.
  return withContentText(scope, (text, _, out) => out.comment(text.replace(/-(?=-|$)|^-?(?=>)/g, "$& ")));
}

export function compileProcessingInstruction(scope: Scope): Instruction {
  const name = valueTemplate(scope, scope.required("name"));
  return withContentText(scope, (text, context, out) => {
    const target = name(context);
    const { prefix, local } = splitName(target, "failed");
    if (prefix || local.toLowerCase() === "xml")
      scope.fail(`A processing instruction cannot be named "${target}".`, "failed");
    out.processingInstruction(local, text.replaceAll("?>", "? >").replace(/^[ \t\r\n]+/, ""));
  });
}

export function compileMessage(scope: Scope): Instruction {
  const terminates = scope.flag("terminate");
  return withContentText(scope, (text, { frame }) => {
    if (terminates) scope.fail(`The stylesheet stopped with this message: ${text}`, "failed");
    frame.run.host.message?.(text, scope.location);
  });
}

/** Makes an instruction that runs the element's content aside, and then uses its text. */
export function withContentText(
  scope: Scope,
  use: (text: string, context: Context, out: TreeBuilder) => void,
): Instruction {
  const body = compileBody(scope);
  return (context, out) => {
    const content = context.frame.run.newTree();
    const finish = located(scope.location, () => void use(stringValue(content.root), context, out));
    return andThen(body(context, content), finish);
  };
}
