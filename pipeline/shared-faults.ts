import { compareText, groupBy, sortedSet } from "../support/collections.ts";
import { type Diagnostic, locationOf, type SharedFault, someOf } from "../support/diagnostics.ts";

/** A shared fault as it is reported. */
export interface MergedFault extends Diagnostic {
  templates: string[];
  /** The URLs of the pages that it fails. */
  pages: string[];
}

/** The message names this many; the diagnostic lists all. */
const NAMED_TEMPLATES = 8;
const NAMED_PAGES = 3;

type PageDiagnostic = Diagnostic & { sharedFaults?: readonly SharedFault[]; once?: true };

/** Replaces the pages' errors for shared faults with one error per fault, and merges warnings that are to be told once. */
export function mergeSharedFaults(diagnostics: readonly PageDiagnostic[]): Diagnostic[] {
  const met = diagnostics.flatMap(({ sharedFaults = [], page = "" }) => sharedFaults.map((fault) => ({ fault, page })));
  const own = diagnostics.filter(({ sharedFaults, once }) => !sharedFaults && !once);
  return [...own, ...summarizeFaults(met), ...mergeWarnings(diagnostics.filter(({ once }) => once))];
}

function mergeWarnings(warnings: readonly Diagnostic[]): Diagnostic[] {
  return [...groupBy(warnings, ({ code, message }) => `${code} ${message}`).values()].map((group) => {
    const first = group.reduce((a, b) => (compareText(b.file ?? "", a.file ?? "") < 0 ? b : a));
    const pages = sortedSet(group.flatMap(({ page }) => page ?? []));
    const where = pages.length > 0 ? ` It is used on ${someOf(pages, NAMED_PAGES)}.` : "";
    return { code: first.code, severity: first.severity, message: first.message + where, ...locationOf(first) };
  });
}

/** One error per fault, which names its templates and counts its pages. */
export function summarizeFaults(met: readonly { fault: SharedFault; page: string }[]): MergedFault[] {
  return [...groupBy(met, ({ fault }) => fault.message).values()].map((group) => {
    const faults = group.map(({ fault }) => fault);
    const first = faults.reduce((a, b) => (compareText(b.file ?? "", a.file ?? "") < 0 ? b : a));
    const templates = sortedSet(faults.flatMap((fault) => fault.templates));
    const pages = sortedSet(group.map(({ page }) => page));
    const [what, ...remedy] = first.message.split("\n");
    const count = pages.length === 1 ? "1 page needs" : `${pages.length} pages need`;
    const titles = templates.map((title) => `"${title}"`);
    const reach = `${count} it, through the template${templates.length === 1 ? "" : "s"} ${someOf(titles, NAMED_TEMPLATES)}.`;
    const message = [`${what} ${reach}`, ...remedy].join("\n");
    return { code: first.code, severity: "error", message, ...locationOf(first), templates, pages };
  });
}
