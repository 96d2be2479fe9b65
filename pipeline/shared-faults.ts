import { compareText, groupBy, sortedSet } from "../support/collections.ts";
import { type Diagnostic, locationOf, type SharedFault } from "../support/diagnostics.ts";

/** A shared fault as it is reported. */
export interface MergedFault extends Diagnostic {
  templates: string[];
  /** The URLs of the pages that it fails. */
  pages: string[];
}

/** The message names this many; the diagnostic lists all. */
const NAMED_TEMPLATES = 8;

type PageDiagnostic = Diagnostic & { sharedFaults?: readonly SharedFault[] };

/** Replaces the pages' errors for shared faults with one error per fault. */
export function mergeSharedFaults(diagnostics: readonly PageDiagnostic[]): Diagnostic[] {
  const met = diagnostics.flatMap(({ sharedFaults = [], page = "" }) => sharedFaults.map((fault) => ({ fault, page })));
  return [...diagnostics.filter(({ sharedFaults }) => !sharedFaults), ...summarizeFaults(met)];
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
    const names = templates
      .slice(0, NAMED_TEMPLATES)
      .map((title) => `"${title}"`)
      .join(", ");
    const more = templates.length > NAMED_TEMPLATES ? ` and ${templates.length - NAMED_TEMPLATES} more` : "";
    const reach = `${count} it, through the template${templates.length === 1 ? "" : "s"} ${names}${more}.`;
    const message = [`${what} ${reach}`, ...remedy].join("\n");
    return { code: first.code, severity: "error", message, ...locationOf(first), templates, pages };
  });
}
