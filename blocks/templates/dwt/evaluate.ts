import { compareText } from "../../../support/collections.ts";
import { callFunction } from "./functions.ts";
import { lookUp } from "./paths.ts";
import type { Expression, Insertion, Pieces } from "./syntax.ts";
import { asNumber, asText, isTrue, joined, type Scope, type Value } from "./values.ts";

/** The results of the insertions, and of the pieces of paths, that have been evaluated. */
export type Results = Map<Insertion | Expression, Value>;

type Binary = Extract<Expression, { kind: "binary" }>;

const ARITHMETIC: Record<string, (left: number, right: number) => number> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "%": (left, right) => left % right,
};

export async function evaluate(expression: Expression, results: Results, scope: Scope): Promise<Value> {
  switch (expression.kind) {
    case "constant":
      return expression.value;
    case "hole":
      return results.get(expression.insertion);
    case "string":
      return joined(await evaluateEach(expression.pieces, results, scope));
    case "path": {
      const values = await evaluateEach(expression.pieces, results, scope);
      const [only] = values;
      if (expression.pieces.length > 1 || typeof expression.pieces[0] === "string")
        return lookUp(asText(joined(values)), scope);
      // The path is a single nested insertion. Tridion would parse its text as an expression; here it stays a value, so
      // that editors cannot inject code.
      if (typeof only !== "string") return only;
      return /^(true|false)$/.test(only) ? only === "true" : (asNumber(only) ?? lookUp(only, scope));
    }
    case "call":
      return callFunction(expression.name, await evaluateEach(expression.parameters, results, scope), scope);
    case "choice": {
      const test = isTrue(await evaluate(expression.test, results, scope));
      return evaluate(test ? expression.whenTrue : expression.whenFalse, results, scope);
    }
    case "unary": {
      const operand = await evaluate(expression.operand, results, scope);
      return expression.operator === "!" ? !isTrue(operand) : calculate(expression.operator, 0, operand);
    }
    case "binary":
      return evaluateBinary(expression, results, scope);
  }
}

async function evaluateEach(pieces: Pieces, results: Results, scope: Scope): Promise<Value[]> {
  const values: Value[] = [];
  for (const piece of pieces) {
    // `a[i]-b` is tried as a name and then as a subtraction. Evaluating `i` for both would double the work at each level.
    if (typeof piece !== "string" && !results.has(piece)) results.set(piece, await evaluate(piece, results, scope));
    values.push(typeof piece === "string" ? piece : results.get(piece));
  }
  return values;
}

async function evaluateBinary(expression: Binary, results: Results, scope: Scope): Promise<Value> {
  const { operator, hyphenated } = expression;
  const named = hyphenated && (await evaluate({ kind: "path", pieces: hyphenated }, results, scope));
  if (named !== undefined) return named;
  const left = await evaluate(expression.left, results, scope);
  if ((operator === "&&" && !isTrue(left)) || (operator === "||" && isTrue(left))) return left;
  const right = await evaluate(expression.right, results, scope);
  if (operator === "&&" || operator === "||") return right;
  if (operator === "+") {
    const hasQuotes = expression.left.kind === "string" || expression.right.kind === "string";
    return (hasQuotes ? undefined : calculate(operator, left, right)) ?? joined([left, right]);
  }
  if (operator in ARITHMETIC) return calculate(operator, left, right);
  const order = compare(left, right);
  if (operator.startsWith("!")) return order !== 0;
  return order === 0 ? operator.includes("=") : operator.startsWith(order < 0 ? "<" : ">");
}

/** Missing unless both sides, and the result, are numbers. */
function calculate(operator: string, left: Value, right: Value): number | undefined {
  const [a, b] = [asNumber(left), asNumber(right)];
  const result = a === undefined || b === undefined ? undefined : ARITHMETIC[operator]?.(a, b);
  return Number.isFinite(result) ? result : undefined;
}

function compare(left: Value, right: Value): number {
  const [a, b] = [asNumber(left), asNumber(right)];
  if (a !== undefined && b !== undefined) return a - b;
  // .NET spells a boolean `True`.
  if (typeof left === "boolean" || typeof right === "boolean")
    return compareText(asText(left).toLowerCase(), asText(right).toLowerCase());
  return compareText(asText(left), asText(right));
}
