import jsep from "jsep";
import { messageOf } from "../../../support/diagnostics.ts";
import { DwtFault, type Expression, type Insertion, type Pieces } from "./syntax.ts";

const EQUALITY_PRECEDENCE = 6;
jsep.addBinaryOp("=", EQUALITY_PRECEDENCE);
// The qualified name of a nested region has backslashes.
jsep.addIdentifierChar("\\");

const OPERATORS = new Set("= == === != !== < <= > >= && || + - * / % !".split(" "));
/** Far more than any template needs, and far less than would overflow the stack when the expression is evaluated. */
const MAXIMUM_DEPTH = 200;
const TOO_DEEP = `it has more than ${MAXIMUM_DEPTH} levels of operators, brackets or steps`;

/** An insertion inside an expression, with the length of its source. */
export interface Hole {
  insertion: Insertion;
  length: number;
}

// A hole is spelled with non-characters, which jsep takes for letters. It keeps its length, so that columns stay true.
const HOLE = /\uFFFF(\d+)\uFFFE+/;

/**
 * Parses an expression. Inner insertions become placeholders ("holes") in the tree, so no value can change its
 * structure. Tridion pastes them in as text and then parses.
 */
export function parseExpression(parts: readonly (string | Hole)[], offset: number): Expression {
  const source = parts
    .map((part, index) =>
      typeof part === "string"
        ? part.replace(/[\uFFFE\uFFFF]/g, "\uFFFD")
        : `\uFFFF${index}\uFFFE`.padEnd(part.length, "\uFFFE"),
    )
    .join("");
  const refuse = (problem: string, at = 0): never => {
    throw new DwtFault("DWT_SYNTAX", `The expression cannot be read: ${problem}.`, offset + at);
  };

  function piecesOf(text: string): Pieces {
    return text.split(HOLE).flatMap((piece, position): Pieces => {
      if (position % 2 === 0) return piece ? [piece] : [];
      return [{ kind: "hole", insertion: (parts[Number(piece)] as Hole).insertion }];
    });
  }

  function pathOf(node: jsep.CoreExpression): Pieces | undefined {
    if (node.type === "Identifier") {
      if (node.name === "_index")
        throw new DwtFault("DWT_UNSUPPORTED", "Adobe's _index is not supported. Use TemplateRepeatIndex.", offset);
      return piecesOf(node.name);
    }
    if (node.type !== "MemberExpression") return undefined;
    const owner = pathOf(node.object as jsep.CoreExpression);
    if (!owner) return undefined;
    if (node.computed) return [...owner, "[", convert(node.property), "]"];
    return [...owner, ".", ...piecesOf(String(node.property.name))];
  }

  function convert(any: jsep.Expression): Expression {
    const node = any as jsep.CoreExpression;
    if ("operator" in node && !OPERATORS.has(String(node.operator))) refuse(`there is no operator ${node.operator}`);
    switch (node.type) {
      case "Literal":
        // jsep would read the backslash in 'Main\news' as an escape.
        if (typeof node.value === "string")
          return { kind: "string", pieces: piecesOf(node.raw.slice(1, -1).replace(/\\(["'\\])/g, "$1")) };
        return { kind: "constant", value: (node.value as number | boolean | null) ?? undefined };
      case "Identifier":
      case "MemberExpression":
        return { kind: "path", pieces: pathOf(node) ?? refuse("only a name can be followed by . or [") };
      case "CallExpression": {
        const name = node.callee.type === "Identifier" ? String(node.callee.name) : "";
        if (!name || HOLE.test(name)) refuse("a function is called by its plain name");
        return { kind: "call", name, parameters: node.arguments.map(convert) };
      }
      case "UnaryExpression":
        return { kind: "unary", operator: node.operator, operand: convert(node.argument) };
      case "BinaryExpression": {
        const [left, right] = [convert(node.left), convert(node.right)];
        const hyphenated = node.operator === "-" ? hyphenate(left, right) : undefined;
        return { kind: "binary", operator: node.operator, left, right, hyphenated };
      }
      case "ConditionalExpression":
        return {
          kind: "choice",
          test: convert(node.test),
          whenTrue: convert(node.consequent),
          whenFalse: convert(node.alternate),
        };
      default:
        return refuse(source.trim() ? "it must be one value, path, call or comparison" : "it is empty");
    }
  }

  try {
    const tree = jsep(source);
    return isDeeperThan(MAXIMUM_DEPTH, tree) ? refuse(TOO_DEEP) : convert(tree);
  } catch (error) {
    if (error instanceof DwtFault) throw error;
    // jsep itself has overflowed the stack.
    if (error instanceof RangeError) refuse(TOO_DEEP);
    const { description, index } = error as { description?: string; index?: number };
    return refuse((description ?? messageOf(error)).replace(/[\uFFFE\uFFFF]/g, "").trim(), index);
  }
}

function isDeeperThan(depth: number, node: unknown): boolean {
  if (typeof node !== "object" || node === null) return false;
  return depth === 0 || Object.values(node).some((inner) => isDeeperThan(depth - 1, inner));
}

function hyphenate(left: Expression, right: Expression): Pieces | undefined {
  const start = left.kind === "path" ? left.pieces : left.kind === "binary" ? left.hyphenated : undefined;
  const end = right.kind === "path" ? right.pieces : right.kind === "constant" ? [String(right.value)] : undefined;
  return start && end && [...start, "-", ...end];
}
