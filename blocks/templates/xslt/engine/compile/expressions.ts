import { fail, type Location, locate, XsltError } from "../errors.ts";
import { findFunction } from "../functions/xslt.ts";
import { expandedName, type Name, qualifiedName } from "../tree/names.ts";
import { compileBoolean, compileExpression, compileNodeSet } from "../xpath/compile.ts";
import { define, type Environment, type Evaluate, type XPathFunction } from "../xpath/context.ts";
import { parseExpression } from "../xpath/parser.ts";
import { compilePattern, type Pattern } from "../xpath/pattern.ts";
import type { Expression } from "../xpath/syntax.ts";
import { asString, type NodeSet, type Value } from "../xpath/values.ts";
import type { Scope } from "./scope.ts";

const TEMPLATE_PART = /\{\{|\}\}|\{((?:[^}"']|"[^"]*"|'[^']*')*)\}|[^{}]+|[{}]/g;

export function valueExpression(scope: Scope, text: string): Evaluate {
  return compile(scope, text, compileExpression);
}

export function booleanExpression(scope: Scope, text: string): Evaluate<boolean> {
  return compile(scope, text, compileBoolean);
}

export function nodeSetExpression(scope: Scope, text: string): Evaluate<NodeSet> {
  return compile(scope, text, compileNodeSet);
}

export function stringExpression(scope: Scope, text: string): Evaluate<string> {
  const evaluate = valueExpression(scope, text);
  return (context) => asString(evaluate(context));
}

export function patternsOf(scope: Scope, text: string): Pattern[] {
  const patterns = scope.compiling(() => compilePattern(text, scope.element.namespaces, environmentOf(scope)));
  return patterns.map((pattern) => ({ ...pattern, matches: located(scope.location, pattern.matches) }));
}

/** An attribute value template: text with expressions in braces. */
export function valueTemplate(scope: Scope, text: string): Evaluate<string> {
  const parts = [...text.matchAll(TEMPLATE_PART)].map(([part, expression]): Evaluate<string> => {
    if (expression !== undefined) return stringExpression(scope, expression);
    if (part === "{" || part === "}")
      scope.fail(`"${text}" has a "${part}" without its partner. Write "${part}${part}" for the character.`);
    const literal = part === "{{" || part === "}}" ? part.slice(1) : part;
    return () => literal;
  });
  if (parts.length === 0) return () => "";
  return parts.reduce((before, part) => (context) => before(context) + part(context));
}

/** Gives a location to the errors that a function throws while the stylesheet runs. */
export function located<First = void, Second = void, Result = Value>(
  location: Location,
  run: (first: First, second: Second) => Result,
): (first: First, second: Second) => Result {
  return (first, second) => {
    try {
      return run(first, second);
    } catch (error) {
      throw locate(error, location);
    }
  };
}

function compile<Result>(
  scope: Scope,
  text: string,
  compileAs: (expression: Expression, environment: Environment) => Evaluate<Result>,
): Evaluate<Result> {
  const evaluate = scope.compiling(() => {
    let expression: Expression;
    try {
      expression = parseExpression(text, scope.element.namespaces);
    } catch (error) {
      return failWhenReached(scope, error);
    }
    return compileAs(expression, environmentOf(scope));
  });
  return located(scope.location, evaluate);
}

/** In a stylesheet of a later version, what XPath 1.0 lacks is an error only once it is evaluated. */
function failWhenReached(scope: Scope, error: unknown): () => never {
  if (!scope.isForwardsCompatible || !(error instanceof XsltError)) throw error;
  return () => fail("unsupported", `${error.message} The stylesheet is for a later version, but only XSLT 1.0 runs.`);
}

function environmentOf(scope: Scope): Environment {
  return { variable: (name) => variableIn(scope, name), function: (name) => functionIn(scope, name) };
}

function variableIn(scope: Scope, name: Name): Evaluate {
  const index = scope.locals.indexOf(expandedName(name));
  if (index >= 0) return ({ frame }) => frame.locals[index] as Value;
  const global = scope.program.globals.get(expandedName(name));
  if (!global) return scope.fail(`No variable or parameter "${qualifiedName(name)}" is in scope here.`);
  return ({ frame }) => frame.run.global(global);
}

function functionIn(scope: Scope, name: Name): XPathFunction {
  try {
    return findFunction(name, scope);
  } catch (error) {
    return define(0, Number.POSITIVE_INFINITY, failWhenReached(scope, error));
  }
}
