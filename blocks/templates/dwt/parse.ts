import { openQuote } from "./code-strings.ts";
import { isLiteral } from "./escapes.ts";
import { MarkupState } from "./markup-state.ts";
import { parseExpression } from "./parse-expression.ts";
import { inEvaluationOrder, parseInsertions } from "./parse-insertions.ts";
import { type Body, DwtFault, type Expression, type Insertion, type Region } from "./syntax.ts";

const DIRECTIVE =
  /<!--\s*Template(Param|Expr|(?:Begin|End)?Else(?:If)?|(?:Begin|End)(?:Repeat|If|MultipleIf|IfClause))(?![A-Za-z])/g;
const MAXIMUM_NESTING = 100;

/** Compiles a template. It is scanned as text, so directives may stand anywhere, inside attributes too. */
export function parseDwt(source: string): Body {
  const root: Body = { parts: [], order: [] };
  const open: Region[] = [];
  const markup = new MarkupState();
  const current = (): Body => open.at(-1)?.body ?? root;
  const directives = new RegExp(DIRECTIVE);
  let from = 0;
  /** The template's own text since the last line break. */
  let line = "";
  const addText = (body: Body, to: number): void => {
    for (const part of parseInsertions(source.slice(from, to), from, body.order)) {
      if (typeof part === "string") {
        body.parts.push(part);
        markup.pass(part);
        line = part.includes("\n") ? part.slice(part.lastIndexOf("\n") + 1) : line + part;
      } else {
        const { insertion } = part;
        insertion.place = markup.insert();
        insertion.quote = openQuote(line);
        insertion.isLiteral = isLiteral(insertion.expression);
        body.parts.push(insertion);
      }
    }
  };

  for (let match = directives.exec(source); match; match = directives.exec(source)) {
    const { index: offset, 1: name = "" } = match;
    addText(current(), offset);
    const rest = directives.lastIndex;
    if (name === "BeginRepeat" || name === "BeginIf") {
      if (open.length === MAXIMUM_NESTING)
        throw new DwtFault("DWT_SYNTAX", `Repeats and conditions nest more than ${MAXIMUM_NESTING} deep here.`, offset);
      const { region, end } = parseRegion(source, name === "BeginIf" ? "if" : "repeat", offset, rest);
      region.isInText = markup.isInText;
      current().parts.push(region);
      open.push(region);
      from = end;
    } else {
      if (name === "EndRepeat" || name === "EndIf") close(open.pop(), name === "EndIf" ? "if" : "repeat", offset);
      else if (name !== "Param") {
        const message = `Template${name} is not supported. Use TemplateBeginIf, once for each case, and @@…@@ for values.`;
        throw new DwtFault("DWT_UNSUPPORTED", message, offset);
      }
      from = source.indexOf("-->", rest) + "-->".length;
      if (from < rest) throw new DwtFault("DWT_SYNTAX", `Template${name} has no closing -->.`, offset);
    }
    directives.lastIndex = from;
  }

  const unclosed = open.at(-1);
  if (unclosed) {
    const word = wordFor(unclosed.kind);
    throw new DwtFault("DWT_SYNTAX", `This TemplateBegin${word} has no TemplateEnd${word}.`, unclosed.offset);
  }
  addText(root, source.length);
  root.order = inEvaluationOrder(root.order);
  return root;
}

function wordFor(kind: Region["kind"]): string {
  return kind === "if" ? "If" : "Repeat";
}

function close(region: Region | undefined, kind: Region["kind"], offset: number): void {
  if (region?.kind !== kind) {
    const problem = region
      ? `comes while TemplateBegin${wordFor(region.kind)} "${region.argument}" is still open`
      : `has no TemplateBegin${wordFor(kind)}`;
    throw new DwtFault("DWT_SYNTAX", `This TemplateEnd${wordFor(kind)} ${problem}.`, offset);
  }
  region.body.order = inEvaluationOrder(region.body.order);
}

function parseRegion(
  source: string,
  kind: Region["kind"],
  offset: number,
  rest: number,
): { region: Region; end: number } {
  const attribute = kind === "if" ? "cond" : "name";
  // The value may hold bare quotes and `>`, so it ends at the last quote before `-->`.
  const pattern = new RegExp(`(\\s+${attribute}\\s*=\\s*(["']))(.*?)\\2\\s*-->`, "sy");
  pattern.lastIndex = rest;
  const [, lead, , argument = ""] = pattern.exec(source) ?? [];
  if (lead === undefined || /<!--\s*Template/.test(argument))
    throw new DwtFault("DWT_SYNTAX", `Write this as <!-- TemplateBegin${wordFor(kind)} ${attribute}="…" -->.`, offset);
  const found: Insertion[] = [];
  const parts = parseInsertions(argument, rest + lead.length, found);
  const expression: Expression =
    kind === "if"
      ? parseExpression(parts, rest + lead.length)
      : {
          kind: "string",
          pieces: parts.map((part) => (typeof part === "string" ? part : { kind: "hole", insertion: part.insertion })),
        };
  const body = { parts: [], order: [] };
  return {
    region: { kind, argument, expression, order: inEvaluationOrder(found), offset, isInText: false, body },
    end: pattern.lastIndex,
  };
}
