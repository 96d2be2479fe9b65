import type { Profile, PublishResult } from "../pipeline/publisher/report.ts";
import { type Paint, plural, printable } from "./format.ts";

const PROFILE_PAGES = 10;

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
