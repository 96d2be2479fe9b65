import { diffLines, diffWordsWithSpace } from "diff";
import { attempt } from "../../support/diagnostics.ts";
import type { ShownItem } from "./trace.ts";

export interface DiffLine {
  sign: " " | "+" | "-";
  /** The line's text, cut so that every second piece is a word that differs. */
  pieces: string[];
}

/** Past this many edits a diff is slow to find and no help to read, so all is shown as replaced. */
const MAX_EDITS = { lines: 2000, words: 200 };

/** An item as the debugger shows it: its properties, then its text, with JSON on one line spread out. */
export function displayText({ properties, text }: ShownItem): string {
  const head = Object.entries(properties).map(([key, value]) => `@${key} = ${value}\n`);
  return `${head.join("")}${prettyJson(text).replace(/\r\n?/g, "\n").replace(/\n$/, "")}\n`;
}

function prettyJson(text: string): string {
  if (!/^[[{].*\n?$/.test(text)) return text;
  return attempt(() => JSON.stringify(JSON.parse(text), null, 2)) ?? text;
}

/** Every line of both versions of an item. */
export function diffOf(before: ShownItem, after: ShownItem): DiffLine[] {
  const [old, current] = [displayText(before), displayText(after)];
  const runs = diffLines(old, current, { maxEditLength: MAX_EDITS.lines });
  if (!runs) return [...linesOf("-", old), ...linesOf("+", current)];
  return runs.flatMap(({ added, removed, value }, position) => {
    const [previous, next] = [runs[position - 1], runs[position + 1]];
    if (removed && next?.added) return replacement(value, next.value);
    if (added && previous?.removed) return [];
    return linesOf(added ? "+" : removed ? "-" : " ", value);
  });
}

/** Rich text is one long line, in which a changed word must be pointed out. */
function replacement(old: string, current: string): DiffLine[] {
  const [removedLines, addedLines] = [linesOf("-", old), linesOf("+", current)];
  for (const [position, line] of removedLines.length === addedLines.length ? removedLines.entries() : []) {
    const other = addedLines[position] as DiffLine;
    const words = diffWordsWithSpace(line.pieces.join(""), other.pieces.join(""), { maxEditLength: MAX_EDITS.words });
    if (!words) continue;
    line.pieces = piecesOf(words.filter(({ added }) => !added));
    other.pieces = piecesOf(words.filter(({ removed }) => !removed));
  }
  return [...removedLines, ...addedLines];
}

function piecesOf(words: readonly { value: string; added: boolean; removed: boolean }[]): string[] {
  const pieces = [""];
  for (const { value, added, removed } of words) {
    const isInDifference = pieces.length % 2 === 0;
    if ((added || removed) === isInDifference) pieces[pieces.length - 1] += value;
    else pieces.push(value);
  }
  return pieces;
}

function linesOf(sign: DiffLine["sign"], text: string): DiffLine[] {
  return text
    .slice(0, -1)
    .split("\n")
    .map((line) => ({ sign, pieces: [line] }));
}
