import { fail } from "../errors.ts";
import { type Name, type Namespaces, NC_NAME, namespaceOf, resolveName } from "../tree/names.ts";
import { AXES, type AxisName } from "./axes.ts";
import { ANY_DEPTH, type Expression, type NodeTest, type Operator, type Step } from "./syntax.ts";

const NUMBER = String.raw`\d+(?:\.\d*)?|\.\d+`;
const NAME = `${NC_NAME}(?::(?:${NC_NAME}|\\*))?`;
const TOKEN = new RegExp(String.raw`${NUMBER}|"[^"]*"|'[^']*'|${NAME}|\.\.|::|//|[!<>]=|[^ \t\r\n]`, "g");
const NAME_START = new RegExp(`^${NC_NAME}`);
const NUMBER_START = /^\.?\d/;
const QUOTED = /^["']./s;

/** Binary operators from the loosest to the tightest. Unary minus and `|` bind tighter still. */
const PRECEDENCE: Operator[][] = [
  ["or"],
  ["and"],
  ["=", "!="],
  ["<", "<=", ">", ">="],
  ["+", "-"],
  ["*", "div", "mod"],
];
const NODE_TYPES = new Map<string, NodeTest>([
  ["node", {}],
  ["text", { kind: "text" }],
  ["comment", { kind: "comment" }],
  ["processing-instruction", { kind: "processing-instruction" }],
]);

/** Recursive descent. Whether `*` or `div` is an operator follows from where it is met, so tokens are plain text. */
export function parseExpression(text: string, namespaces: Namespaces): Expression {
  const tokens = text.match(TOKEN) ?? [];
  let index = 0;
  const whole = readBinary();
  return peek() ? expected("an operator") : whole;

  function peek(ahead = 0): string {
    return tokens[index + ahead] ?? "";
  }

  function take(): string {
    return tokens[index++] ?? "";
  }

  function accept(token: string): boolean {
    if (peek() !== token) return false;
    index++;
    return true;
  }

  function demand(token: string): void {
    if (!accept(token)) expected(`"${token}"`);
  }

  function expected(what: string): never {
    const found = peek() ? `has "${peek()}"` : "ends";
    return fail("syntax", `The expression "${text}" ${found} where ${what} should be.`);
  }

  function readBinary(level = 0): Expression {
    const operators = PRECEDENCE[level];
    if (!operators) return readUnary();
    let left = readBinary(level + 1);
    for (;;) {
      const operator = operators.find((candidate) => accept(candidate));
      if (!operator) return left;
      left = { type: "binary", operator, left, right: readBinary(level + 1) };
    }
  }

  function readUnary(): Expression {
    if (accept("-")) {
      return { type: "binary", operator: "*", left: { type: "literal", value: -1 }, right: readUnary() };
    }
    let left = readPath();
    while (accept("|")) left = { type: "binary", operator: "|", left, right: readPath() };
    return left;
  }

  function readPath(): Expression {
    if (peek() === "/" && !isStep(peek(1))) {
      take();
      return { type: "root" };
    }
    const start: Expression | undefined = peek().startsWith("/") ? { type: "root" } : readFilter();
    const steps = start ? [] : [readStep()];
    while (peek().startsWith("/")) {
      if (take() === "//") steps.push(ANY_DEPTH);
      steps.push(readStep());
    }
    return start && steps.length === 0 ? start : { type: "path", start, steps };
  }

  function isStep(token: string): boolean {
    return NAME_START.test(token) || ["*", "@", ".", ".."].includes(token);
  }

  function readFilter(): Expression | undefined {
    const primary = readPrimary();
    return primary && readPredicates().reduce((start, predicate) => ({ type: "filter", start, predicate }), primary);
  }

  function readPrimary(): Expression | undefined {
    const token = peek();
    if (NUMBER_START.test(token)) return { type: "literal", value: Number(take()) };
    if (QUOTED.test(token)) return { type: "literal", value: take().slice(1, -1) };
    if (accept("$")) return { type: "variable", name: readName() };
    if (accept("(")) {
      const inner = readBinary();
      demand(")");
      return inner;
    }
    if (peek(1) !== "(" || NODE_TYPES.has(token)) return undefined;
    const name = readName();
    const operands: Expression[] = [];
    take();
    if (peek() !== ")") {
      do operands.push(readBinary());
      while (accept(","));
    }
    demand(")");
    return { type: "call", name, operands };
  }

  function readStep(): Step {
    if (accept(".")) return { axis: "self", test: {}, predicates: [] };
    if (accept("..")) return { axis: "parent", test: {}, predicates: [] };
    const axis = readAxis();
    return { axis, test: readNodeTest(axis), predicates: readPredicates() };
  }

  function readAxis(): AxisName {
    if (accept("@")) return "attribute";
    if (peek(1) !== "::") return "child";
    if (!Object.hasOwn(AXES, peek())) expected("an axis");
    const axis = take() as AxisName;
    take();
    return axis;
  }

  function readNodeTest(axis: AxisName): NodeTest {
    const type = peek(1) === "(" && NODE_TYPES.get(peek());
    if (type) {
      index += 2;
      const hasTarget = type.kind === "processing-instruction" && QUOTED.test(peek());
      const test = hasTarget ? { ...type, local: take().slice(1, -1) } : type;
      demand(")");
      return test;
    }
    const kind = axis === "attribute" || axis === "namespace" ? axis : "element";
    if (accept("*")) return { kind };
    if (peek().endsWith(":*")) return { kind, uri: namespaceOf(take().slice(0, -2), namespaces, "syntax") };
    const { uri, local } = readName();
    return { kind, uri, local };
  }

  function readName(): Name {
    if (!NAME_START.test(peek())) expected("a name");
    return resolveName(take(), namespaces, "syntax");
  }

  function readPredicates(): Expression[] {
    const predicates: Expression[] = [];
    while (accept("[")) {
      predicates.push(readBinary());
      demand("]");
    }
    return predicates;
  }
}
