import { BlockpressError } from "../../support/diagnostics.ts";
import { didYouMean } from "../../support/suggest.ts";
import { formatDiagnostics, type Paint, plural, printable } from "../format.ts";
import { type DiffLine, diffOf } from "./diff.ts";
import type { Inspection } from "./inspect.ts";
import type { ShownItem, TracedBlock } from "./trace.ts";

const SHOWN_READS = 6;
const SHOWN_DIFF_LINES = 8;
const WIDTH = 96;
/** Characters kept before the first difference in a long line. */
const LEAD = 30;
const COLORS = { pushed: "green", published: "green", changed: "yellow", removed: "red" } as const;

/** Each block in order, then the Package. Long lists are cut short; the HTML and JSON forms have everything. */
export function formatInspection({ page, failed, blocks, items }: Inspection, paint: Paint): string {
  const total = blocks.reduce((sum, { milliseconds }) => sum + milliseconds, 0);
  const about = [page.title, page.id, page.publication, ...(page.isPublishable ? [] : ["not publishable"])];
  const lines = [
    `${paint("bold", oneLine(page.url))}  ${oneLine(about.join(" · "))}`,
    paint("dim", oneLine(page.file)),
    "",
    ...blocks.flatMap((block) => blockLines(block, paint).map((line) => "    ".repeat(block.depth) + line)),
    "",
    paint("bold", failed ? "The Package so far" : "The Package"),
    ...items.map((item) => `  ${itemLine(item, paint)}`),
    "",
    `${failed ? paint("red", "The page failed") : `Ran ${plural(blocks.length - 1, "block")}`} in ${total.toFixed(1)} ms. ` +
      "Use --item NAME to print an item, or --html FILE to see everything.",
  ];
  return `${lines.join("\n")}\n`;
}

function blockLines(block: TracedBlock, paint: Paint): string[] {
  const { name, milliseconds, failed, reads, diagnostics } = block;
  const label = (word: string): string => `  ${word.padEnd(10)}`;
  const lines = [
    `${paint("bold", oneLine(name))}  ${paint("dim", `${milliseconds.toFixed(1)} ms`)}${failed ? paint("red", "  failed") : ""}`,
    ...cut(reads, SHOWN_READS).map((read, position) => paint("dim", label(position ? "" : "read") + oneLine(read))),
  ];
  for (const item of [...block.items, ...block.files]) {
    if (!item.change) continue;
    lines.push(paint(COLORS[item.change], label(item.change)) + itemLine(item, paint));
    for (const line of cut(changedLines(item).map(clipped), SHOWN_DIFF_LINES))
      lines.push(label("") + paint(line.startsWith("+") ? "green" : line.startsWith("-") ? "red" : "dim", line));
  }
  const own = diagnostics.map(({ page: _page, block: _block, ...diagnostic }) => diagnostic);
  const told = formatDiagnostics(own, paint, true).split("\n");
  return [...lines, ...told.filter(Boolean).map((line) => `  ${line}`)];
}

function itemLine({ name, type, text }: ShownItem, paint: Paint): string {
  const value = text.length <= 60 && !text.includes("\n") && type !== "file" ? ` = ${oneLine(text)}` : "";
  return `${oneLine(name)}${type === "file" ? "" : paint("dim", ` (${oneLine(String(type))})`)}${value}`;
}

function changedLines(item: ShownItem): DiffLine[] {
  return item.before ? diffOf(item.before, item).filter(({ sign }) => sign !== " ") : [];
}

function clipped({ sign, pieces }: DiffLine): string {
  const line = pieces.join("").trim();
  const same = pieces.length > 1 ? (pieces[0] ?? "").trimStart().length : 0;
  const start = line.length > WIDTH ? Math.max(0, same - LEAD) : 0;
  return `${sign} ${start > 0 ? "…" : ""}${oneLine(line.slice(start, start + WIDTH))}${start + WIDTH < line.length ? "…" : ""}`;
}

function cut(lines: readonly string[], most: number): readonly string[] {
  return lines.length > most + 1 ? [...lines.slice(0, most), `… and ${lines.length - most} more`] : lines;
}

function oneLine(text: string): string {
  return printable(text).replaceAll("\n", " ");
}

/** The newest item of a name, in the page's Package or else in one that a block made; or a published file. */
export function itemNamed({ items, blocks }: Inspection, name: string): ShownItem {
  const all = [...blocks.flatMap((block) => [...block.files, ...block.items]), ...items];
  const found = all.findLast((item) => item.name === name);
  if (found) return found;
  const names = [...new Set(all.map((item) => item.name))];
  const hint = didYouMean(name, names) || ` It has: ${names.join(", ")}.`;
  throw new BlockpressError("MISSING_PACKAGE_ITEM", `The Package has no item "${name}".${hint}`);
}

export function inspectionJson({ page, failed, blocks, items, diagnostics }: Inspection): object {
  const changeOf = (item: ShownItem): object => ({
    name: item.name,
    type: item.type,
    change: item.change,
    ...(item.before
      ? { diff: changedLines(item).map(({ sign, pieces }) => sign + pieces.join("")) }
      : { text: item.text }),
  });
  return {
    page,
    failed,
    blocks: blocks.map(({ items: own, files, ...block }) => ({
      ...block,
      changes: [...own, ...files].filter(({ change }) => change).map(changeOf),
    })),
    items: items.map(({ name, type, properties, text }) => ({ name, type, properties, text })),
    diagnostics,
  };
}
