import { readFileSync, statSync } from "node:fs";
import { isAbsolute, relative } from "node:path";
import { groupBy } from "../support/collections.ts";
import { attempt, type Diagnostic, excerptOf } from "../support/diagnostics.ts";
import { isInside } from "../support/paths.ts";

const SHOWN = { error: 10, warning: 3 };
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
