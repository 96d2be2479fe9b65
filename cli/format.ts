import { readFileSync, statSync } from "node:fs";
import { isAbsolute, relative } from "node:path";
import type { Profile, PublishResult } from "../pipeline/publisher/report.ts";
import { groupBy } from "../support/collections.ts";
import { attempt, type Diagnostic, excerptOf } from "../support/diagnostics.ts";
import { isInside } from "../support/paths.ts";

const SHOWN = { error: 10, warning: 3 };
const PROFILE_PAGES = 10;
const MAX_EXCERPT_SOURCE = 1_000_000;

export type Paint = (style: "red" | "yellow" | "green" | "dim" | "bold", text: string) => string;

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Content must not be able to move the cursor or retitle the terminal. */
export function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, " ");
}

/** Diagnostics by code. One message that several pages share is shown once, and a long group is cut short. */
export function formatDiagnostics(diagnostics: readonly Diagnostic[], paint: Paint, showsAll = false): string {
  const lines: string[] = [];
  for (const group of groupBy(diagnostics, ({ severity, code }) => `${severity} ${code}`).values()) {
    const { severity, code } = group[0] as Diagnostic;
    const heading = paint(severity === "error" ? "red" : "yellow", `${severity} ${code}`);
    lines.push(group.length > 1 ? `${heading} (${group.length})` : heading);
    const messages = [...groupBy(group, ({ message, file }) => `${message}\n${file}`).values()];
    const shown = showsAll ? messages : messages.slice(0, SHOWN[severity]);
    for (const same of shown) lines.push(...describe(same, paint));
    if (shown.length < messages.length)
      lines.push(paint("dim", `  … and ${messages.length - shown.length} more; --json lists them all`));
    lines.push("");
  }
  return lines.map((line) => `${line}\n`).join("");
}

function describe([first, ...others]: Diagnostic[], paint: Paint): string[] {
  if (!first) return [];
  const { message, file, line, column, page, block } = first;
  const path = file && isAbsolute(file) && isInside(process.cwd(), file) ? relative("", file) : file;
  const details = [
    path && [path, line, line && column].filter(Boolean).join(":"),
    page && `page ${page}${others.length > 0 ? ` and ${others.length} more` : ""}`,
    block && `block ${block}`,
  ].filter(Boolean);
  const indented = (text: string, indent: string): string => printable(text).replace(/^/gm, indent);
  const excerpt = first.excerpt ?? excerptFromDisk(first);
  return [
    indented(message, "  "),
    ...(details.length > 0 ? [paint("dim", indented(details.join(" · "), "    "))] : []),
    ...(excerpt ? [indented(excerpt, "    ")] : []),
  ];
}

function excerptFromDisk({ severity, file, line, column }: Diagnostic): string | undefined {
  if (severity !== "error" || !file || !line) return undefined;
  // A file inside a zip cannot be read this way, and gets no excerpt.
  const source = attempt(() => statSync(file).size <= MAX_EXCERPT_SOURCE && readFileSync(file, "utf8"));
  if (typeof source !== "string") return undefined;
  return excerptOf(source, line, column ?? (source.split("\n", line)[line - 1]?.search(/\S/) ?? 0) + 1);
}

/** The one line that ends a publish. */
export function formatSummary(
  result: PublishResult,
  out: string,
  seconds: number,
  isDryRun: boolean,
  paint: Paint,
): string {
  const { published, unchanged, removed, failed, diagnostics, isWritten } = result;
  const warnings = diagnostics.filter(({ severity }) => severity === "warning").length;
  const notes = [
    unchanged > 0 && `${unchanged.toLocaleString("en-US")} unchanged`,
    removed > 0 && `${removed.toLocaleString("en-US")} removed`,
    failed > 0 && paint("red", `${failed.toLocaleString("en-US")} failed`),
    warnings > 0 && paint("yellow", plural(warnings, "warning")),
  ].filter(Boolean);
  const tail = notes.length > 0 ? ` (${notes.join(", ")})` : "";
  if (isDryRun) return `Would publish ${plural(published, "page")} to ${out}${tail}. Nothing was written.`;
  if (!isWritten) return `Nothing was written, because --strict allows no problem${tail}.`;
  return `${paint("green", "Published")} ${plural(published, "page")} to ${out} in ${seconds.toFixed(1)} s${tail}.`;
}

/** What a dry run would change: each page with its reason, then the files that belong to no page's JSON. */
export function formatChanges({ changes, files }: PublishResult): string {
  const lines = changes.map(({ page, reason }) => `${page}: ${reason}`);
  const isOther = (path: string): boolean => !/^(pages|regions)\//.test(path);
  lines.push(
    ...files.written.filter(isOther).map((path) => `write ${path}`),
    ...files.removed.filter(isOther).map((path) => `remove ${path}`),
  );
  return printable(lines.map((line) => `${line}\n`).join(""));
}

export function formatProfile({ blocks, pages }: Profile, paint: Paint): string {
  const time = (milliseconds: number): string => `${milliseconds.toFixed(1).padStart(10)} ms`;
  return [
    paint("bold", "Blocks"),
    ...blocks.map(
      ({ name, runs, milliseconds }) => `${time(milliseconds)}  ${name} ${paint("dim", plural(runs, "run"))}`,
    ),
    paint("bold", "Slowest pages"),
    ...pages.slice(0, PROFILE_PAGES).map(({ url, milliseconds }) => `${time(milliseconds)}  ${printable(url)}`),
    "\n",
  ].join("\n");
}
