import { type Hole, parseExpression } from "./parse-expression.ts";
import { DwtFault, type Insertion } from "./syntax.ts";

const MAXIMUM_NESTING = 16;

/** Splits source text at its insertions, and adds them to `found`, inner ones first. */
export function parseInsertions(text: string, offset: number, found: Insertion[]): (string | Hole)[] {
  /** Reads the insertion that opens at `start`. Its closer does not count inside quotes; an inner `${` does. */
  function read(start: number, depth: number): Hole {
    if (depth === MAXIMUM_NESTING)
      throw new DwtFault("DWT_SYNTAX", `Insertions nest more than ${MAXIMUM_NESTING} deep here.`, offset + start);
    const opener = text.startsWith("@@", start) ? "@@" : "${";
    const closer = opener === "@@" ? "@@" : "}";
    const parts: (string | Hole)[] = [];
    let from = start + 2;
    let quote = "";
    for (let at = from; at < text.length; at++) {
      const character = text.charAt(at);
      if (text.startsWith("${", at)) {
        const inner = read(at, depth + 1);
        parts.push(text.slice(from, at), inner);
        from = at + inner.length;
        at = from - 1;
      } else if (quote) {
        if (character === quote) quote = "";
        else if (character === "\\" && !text.startsWith("${", at + 1)) at++;
      } else if (character === "'" || character === '"') quote = character;
      else if (text.startsWith(closer, at)) {
        const expression = parseExpression([...parts, text.slice(from, at)], offset + start + 2);
        const insertion: Insertion = {
          kind: "insertion",
          opener,
          expression,
          offset: offset + start,
          place: { in: "text" },
        };
        found.push(insertion);
        return { insertion, length: at + closer.length - start };
      }
    }
    const lacking = quote ? `a ${quote} that is never closed` : `no closing ${closer}`;
    const literal = opener === "@@" ? `\${'@'}@` : `\${'$'}{`;
    throw new DwtFault(
      "DWT_SYNTAX",
      `This ${opener} has ${lacking}. To print ${opener}, write ${literal}.`,
      offset + start,
    );
  }

  const parts: (string | Hole)[] = [];
  const openers = /@@|\$\{/g;
  let from = 0;
  for (let match = openers.exec(text); match; match = openers.exec(text)) {
    const hole = read(match.index, 0);
    parts.push(text.slice(from, match.index), hole);
    from = openers.lastIndex = match.index + hole.length;
  }
  return [...parts, text.slice(from)].filter((part) => part !== "");
}

/** Every `${}` comes before any `@@`. */
export function inEvaluationOrder(insertions: readonly Insertion[]): Insertion[] {
  return ["${", "@@"].flatMap((opener) => insertions.filter((insertion) => insertion.opener === opener));
}
