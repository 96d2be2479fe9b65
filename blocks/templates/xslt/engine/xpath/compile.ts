import { fail } from "../errors.ts";
import { qualifiedName } from "../tree/names.ts";
import { COMPARISONS } from "./compare.ts";
import type { Environment, Evaluate } from "./context.ts";
import { compileFilter, compilePath, firstOnly } from "./paths.ts";
import { type Expression, isCallOf } from "./syntax.ts";
import { asBoolean, asNodeSet, asNumber, type NodeSet } from "./values.ts";

type Of<Type> = Extract<Expression, { type: Type }>;

/** Turns an expression into nested closures, so that names and operators are looked up once. */
export function compileExpression(expression: Expression, environment: Environment): Evaluate {
  switch (expression.type) {
    case "literal": {
      const { value } = expression;
      return () => value;
    }
    case "root":
      return ({ node }) => [node.root];
    case "variable":
      return environment.variable(expression.name);
    case "call":
      return compileCall(expression, environment);
    case "binary":
      return compileBinary(expression, environment);
    case "path":
      return compilePath(expression, environment);
    case "filter": {
      const start = compileNodeSet(expression.start, environment);
      const filter = compileFilter(expression.predicate, environment);
      return (context) => filter(start(context), context);
    }
  }
}

export function compileNodeSet(expression: Expression, environment: Environment): Evaluate<NodeSet> {
  const evaluate = compileExpression(expression, environment);
  return (context) => asNodeSet(evaluate(context));
}

export function compileBoolean(expression: Expression, environment: Environment): Evaluate<boolean> {
  const evaluate = compileExpression(firstOnly(expression), environment);
  return (context) => asBoolean(evaluate(context));
}

function compileCall(call: Of<"call">, environment: Environment): Evaluate {
  const { minArguments, maxArguments, call: run } = environment.function(call.name);
  const count = call.operands.length;
  if (count < minArguments || count > maxArguments) {
    const limit = count < minArguments ? `at least ${minArguments}` : `at most ${maxArguments}`;
    fail("syntax", `The number of arguments of ${qualifiedName(call.name)}() must be ${limit}, but is ${count}.`);
  }
  const written = isCallOf(call, "not", "boolean") ? call.operands.map(firstOnly) : call.operands;
  const operands = written.map((operand) => compileExpression(operand, environment));
  const [first, second] = operands;
  if (!first) return (context) => run(context);
  if (!second) return (context) => run(context, first(context));
  if (count === 2) return (context) => run(context, first(context), second(context));
  return (context) => run(context, ...operands.map((operand) => operand(context)));
}

function compileBinary(binary: Of<"binary">, environment: Environment): Evaluate {
  const { operator } = binary;
  const compile = operator === "and" || operator === "or" ? compileBoolean : compileExpression;
  const left = compile(binary.left, environment);
  const right = compile(binary.right, environment);
  switch (operator) {
    case "or":
      return (context) => left(context) || right(context);
    case "and":
      return (context) => left(context) && right(context);
    case "+":
      return (context) => asNumber(left(context)) + asNumber(right(context));
    case "-":
      return (context) => asNumber(left(context)) - asNumber(right(context));
    case "*":
      return (context) => asNumber(left(context)) * asNumber(right(context));
    case "div":
      return (context) => asNumber(left(context)) / asNumber(right(context));
    case "mod":
      return (context) => asNumber(left(context)) % asNumber(right(context));
    case "|":
      return (context) => context.frame.run.order.sort(asNodeSet(left(context)).concat(asNodeSet(right(context))));
    default: {
      const compare = COMPARISONS[operator];
      return (context) => compare(left(context), right(context));
    }
  }
}
