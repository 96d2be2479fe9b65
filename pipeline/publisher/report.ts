import type { Changes } from "../../packages-store/commit.ts";
import { compareText, groupBy } from "../../support/collections.ts";
import { type Diagnostic, distinct } from "../../support/diagnostics.ts";
import { mergeSharedFaults } from "../shared-faults.ts";
import type { SiteOutcome } from "./site-outcome.ts";

export interface PublishResult {
  /** Pages that were rendered in this run. */
  published: number;
  /** Pages that needed no work. */
  unchanged: number;
  removed: number;
  failed: number;
  /** Errors first. Warnings about unchanged pages are told again. */
  diagnostics: Diagnostic[];
  /** False after a dry run, and when `strict` met a problem. */
  isWritten: boolean;
  /** Each page that was rendered or removed, with the reason. */
  changes: { page: string; reason: string }[];
  /** The files that were, or in a dry run would be, written and removed. */
  files: Changes;
  /** With `profile`: time per block and per page, longest first. */
  profile?: Profile;
}

export interface Profile {
  blocks: { name: string; runs: number; milliseconds: number }[];
  pages: { url: string; milliseconds: number }[];
}

export interface Timing {
  block: string;
  page: string | undefined;
  milliseconds: number;
}

type PageCounts = Pick<PublishResult, "published" | "unchanged" | "removed" | "failed" | "changes">;

export function countPages(
  outcomes: readonly SiteOutcome[],
  droppedUrls: readonly string[],
  heldPages: number,
): PageCounts {
  const counts: PageCounts = { published: 0, unchanged: 0, removed: 0, failed: heldPages, changes: [] };
  for (const { run, failedPages } of outcomes) {
    counts.failed += failedPages.size;
    for (const { id, url } of run.pages.publishable) {
      if (failedPages.has(id)) continue;
      const reason = run.reasons.get(id);
      if (reason) counts.changes.push({ page: url, reason });
      counts[reason ? "published" : "unchanged"]++;
    }
  }
  for (const page of [...outcomes.flatMap((outcome) => outcome.removedPages.map(({ url }) => url)), ...droppedUrls]) {
    counts.changes.push({ page, reason: "removed" });
    counts.removed++;
  }
  return counts;
}

/** An order that does not depend on which thread met what first. */
export function sortDiagnostics(diagnostics: Diagnostic[]): Diagnostic[] {
  const compare = (a: Diagnostic, b: Diagnostic): number =>
    compareText(a.severity, b.severity) ||
    compareText(a.code, b.code) ||
    compareText(a.page ?? "", b.page ?? "") ||
    compareText(a.message, b.message) ||
    compareText(a.file ?? "", b.file ?? "") ||
    (a.line ?? 0) - (b.line ?? 0);
  const sorted = distinct(mergeSharedFaults(diagnostics).sort(compare));
  // A fault in a file is told once more only for each page that it fails.
  const faultOf = ({ code, file, message }: Diagnostic): string => `${code} ${file} ${message}`;
  const told = new Set(sorted.filter(({ severity, page }) => severity === "error" && page).map(faultOf));
  return sorted.filter((each) => (each.page || !told.has(faultOf(each))) && told.add(faultOf(each)));
}

export function profileOf(timings: readonly Timing[]): Profile {
  const total = (group: Timing[]): number => group.reduce((sum, { milliseconds }) => sum + milliseconds, 0);
  const longestFirst = (a: { milliseconds: number }, b: { milliseconds: number }): number =>
    b.milliseconds - a.milliseconds;
  const blocks = [...groupBy(timings, ({ block }) => block)].map(([name, group]) => ({
    name,
    runs: group.length,
    milliseconds: total(group),
  }));
  const pages = [...groupBy(timings, ({ page }) => page)].flatMap(([url, group]) =>
    url ? [{ url, milliseconds: total(group) }] : [],
  );
  return { blocks: blocks.sort(longestFirst), pages: pages.sort(longestFirst) };
}
