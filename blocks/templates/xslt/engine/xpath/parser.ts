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

export function parseExpression(text: string, namespaces: Namespaces): Expression {
  return new Parser(text, namespaces).parse();
}

/** Recursive descent. Whether `*` or `div` is an operator follows from where it is met, so tokens are plain text. */
class Parser {
  readonly #text: string;
  readonly #namespaces: Namespaces;
  readonly #tokens: string[];
  #index = 0;

  constructor(text: string, namespaces: Namespaces) {
    this.#text = text;
    this.#namespaces = namespaces;
    this.#tokens = text.match(TOKEN) ?? [];
  }

  parse(): Expression {
    const expression = this.#binary();
    return this.#peek() ? this.#expected("an operator") : expression;
  }

  #peek(ahead = 0): string {
    return this.#tokens[this.#index + ahead] ?? "";
  }

  #take(): string {
    return this.#tokens[this.#index++] ?? "";
  }

  #accept(token: string): boolean {
    if (this.#peek() !== token) return false;
    this.#index++;
    return true;
  }

  #require(token: string): void {
    if (!this.#accept(token)) this.#expected(`"${token}"`);
  }

  #expected(what: string): never {
    const found = this.#peek() ? `has "${this.#peek()}"` : "ends";
    return fail("syntax", `The expression "${this.#text}" ${found} where ${what} should be.`);
  }

  #binary(level = 0): Expression {
    const operators = PRECEDENCE[level];
    if (!operators) return this.#unary();
    let left = this.#binary(level + 1);
    for (;;) {
      const operator = operators.find((candidate) => this.#accept(candidate));
      if (!operator) return left;
      left = { type: "binary", operator, left, right: this.#binary(level + 1) };
    }
  }

  #unary(): Expression {
    if (this.#accept("-")) {
      return { type: "binary", operator: "*", left: { type: "literal", value: -1 }, right: this.#unary() };
    }
    let left = this.#path();
    while (this.#accept("|")) left = { type: "binary", operator: "|", left, right: this.#path() };
    return left;
  }

  #path(): Expression {
    if (this.#peek() === "/" && !this.#isStep(this.#peek(1))) {
      this.#take();
      return { type: "root" };
    }
    const start: Expression | undefined = this.#peek().startsWith("/") ? { type: "root" } : this.#filter();
    const steps = start ? [] : [this.#step()];
    while (this.#peek().startsWith("/")) {
      if (this.#take() === "//") steps.push(ANY_DEPTH);
      steps.push(this.#step());
    }
    return start && steps.length === 0 ? start : { type: "path", start, steps };
  }

  #isStep(token: string): boolean {
    return NAME_START.test(token) || ["*", "@", ".", ".."].includes(token);
  }

  #filter(): Expression | undefined {
    const primary = this.#primary();
    return primary && this.#predicates().reduce((start, predicate) => ({ type: "filter", start, predicate }), primary);
  }

  #primary(): Expression | undefined {
    const token = this.#peek();
    if (NUMBER_START.test(token)) return { type: "literal", value: Number(this.#take()) };
    if (QUOTED.test(token)) return { type: "literal", value: this.#take().slice(1, -1) };
    if (this.#accept("$")) return { type: "variable", name: this.#name() };
    if (this.#accept("(")) {
      const inner = this.#binary();
      this.#require(")");
      return inner;
    }
    if (this.#peek(1) !== "(" || NODE_TYPES.has(token)) return undefined;
    const name = this.#name();
    const operands: Expression[] = [];
    this.#take();
    if (this.#peek() !== ")") {
      do operands.push(this.#binary());
      while (this.#accept(","));
    }
    this.#require(")");
    return { type: "call", name, operands };
  }

  #step(): Step {
    if (this.#accept(".")) return { axis: "self", test: {}, predicates: [] };
    if (this.#accept("..")) return { axis: "parent", test: {}, predicates: [] };
    const axis = this.#axis();
    return { axis, test: this.#nodeTest(axis), predicates: this.#predicates() };
  }

  #axis(): AxisName {
    if (this.#accept("@")) return "attribute";
    if (this.#peek(1) !== "::") return "child";
    if (!Object.hasOwn(AXES, this.#peek())) this.#expected("an axis");
    const axis = this.#take() as AxisName;
    this.#take();
    return axis;
  }

  #nodeTest(axis: AxisName): NodeTest {
    const type = this.#peek(1) === "(" && NODE_TYPES.get(this.#peek());
    if (type) {
      this.#index += 2;
      const hasTarget = type.kind === "processing-instruction" && QUOTED.test(this.#peek());
      const test = hasTarget ? { ...type, local: this.#take().slice(1, -1) } : type;
      this.#require(")");
      return test;
    }
    const kind = axis === "attribute" || axis === "namespace" ? axis : "element";
    if (this.#accept("*")) return { kind };
    if (this.#peek().endsWith(":*"))
      return { kind, uri: namespaceOf(this.#take().slice(0, -2), this.#namespaces, "syntax") };
    const { uri, local } = this.#name();
    return { kind, uri, local };
  }

  #name(): Name {
    if (!NAME_START.test(this.#peek())) this.#expected("a name");
    return resolveName(this.#take(), this.#namespaces, "syntax");
  }

  #predicates(): Expression[] {
    const predicates: Expression[] = [];
    while (this.#accept("[")) {
      predicates.push(this.#binary());
      this.#require("]");
    }
    return predicates;
  }
}
