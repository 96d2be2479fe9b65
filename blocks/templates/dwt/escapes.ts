// Tridion evaluates a presentation's output again in the page, so component templates escape `${` and `@@` twice.

import type { Expression } from "./syntax.ts";

const QUOTED_INSERTION = /\$\{\s*(?:'([^']*)'|"([^"]*)")\s*\}|@@\s*(?:'([^']*)'|"([^"]*)")\s*@@/g;

/** Whether an expression is made of quoted text alone, and so holds nothing of an editor's. */
export function isLiteral(expression: Expression): boolean {
  switch (expression.kind) {
    case "string":
      return expression.pieces.every((piece) => typeof piece === "string" || isLiteral(piece));
    case "path":
      return (
        expression.pieces.length === 1 && expression.pieces.every((one) => typeof one === "object" && isLiteral(one))
      );
    case "hole":
      return isLiteral(expression.insertion.expression);
    case "binary":
      return isLiteral(expression.left) && isLiteral(expression.right);
    default:
      return false;
  }
}

/** Evaluates the escapes that are left in a template's own text. A presentation inside another has one more level. */
export function withoutEscapes(text: string): string {
  const once = text.replace(QUOTED_INSERTION, "$1$2$3$4");
  return once === text ? text : withoutEscapes(once);
}
