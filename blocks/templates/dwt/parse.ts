import { MarkupState } from "./markup-state.ts";
import { parseExpression } from "./parse-expression.ts";
import { inEvaluationOrder, parseInsertions } from "./parse-insertions.ts";
import { type Body, DwtFault, type Expression, type Insertion, type Region } from "./syntax.ts";

const DIRECTIVE =
  /<!--\s*Template(Param|Expr|(?:Begin|End)?Else(?:If)?|(?:Begin|End)(?:Repeat|If|MultipleIf|IfClause))(?![A-Za-z])/g;
const OUTER_ESCAPE = /^\{(['"])\$\1\}/;
const MAXIMUM_NESTING = 100;

/** Compiles a template. It is scanned as text, so directives may stand anywhere, inside attributes too. */
export function parseDwt(source: string): Body {
  const root: Body = { parts: [], order: [] };
  const open: Region[] = [];
  const markup = new MarkupState();
  const current = (): Body => open.at(-1)?.body ?? root;
  const directives = new RegExp(DIRECTIVE);
  let from = 0;

  for (let match = directives.exec(source); match; match = directives.exec(source)) {
    const { index: offset, 1: name = "" } = match;
    addText(current(), source.slice(from, offset), from, markup);
    const rest = directives.lastIndex;
    if (name === "BeginRepeat" || name === "BeginIf") {
      if (open.length === MAXIMUM_NESTING)
        throw new DwtFault("DWT_SYNTAX", `Repeats and conditions nest more than ${MAXIMUM_NESTING} deep here.`, offset);
      const { region, end } = parseRegion(source, name === "BeginIf" ? "if" : "repeat", offset, rest);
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
  addText(root, source.slice(from), from, markup);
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
    region: { kind, argument, expression, order: inEvaluationOrder(found), offset, body },
    end: pattern.lastIndex,
  };
}

function addText(body: Body, text: string, offset: number, markup: MarkupState): void {
  let followsDollar = false;
  for (const part of parseInsertions(text, offset, body.order)) {
    if (typeof part === "string") {
      const outerEscape = followsDollar ? (OUTER_ESCAPE.exec(part)?.[0] ?? "") : "";
      if (outerEscape) body.parts.push({ kind: "outerEscape", text: outerEscape });
      body.parts.push(part.slice(outerEscape.length));
      markup.pass(part);
    } else {
      const { insertion } = part;
      insertion.place = markup.insert();
      body.parts.push(insertion);
      followsDollar = insertion.expression.kind === "string" && insertion.expression.pieces.join() === "$";
    }
  }
}
