import type { Item, PageOutline, SharedFault, Site } from "../../../pipeline/index.ts";
import { getOrCreate, uniqueBy } from "../../../support/collections.ts";
import { BlockpressError, type Diagnostic } from "../../../support/diagnostics.ts";
import { codeSteps } from "../plan.ts";
import { Registry } from "../registry.ts";
import { plansOn } from "../unported.ts";
import { XsltError } from "./engine/index.ts";
import { toDiagnosticError } from "./errors.ts";
import { hasFunction } from "./functions.ts";
import { stylesheetOf } from "./stylesheets.ts";

const AVAILABILITY_TEST = /function-available\s*\([^:)]*:([\w.-]+)/g;

/** What keeps the stylesheets of some pages from running. It compiles them, and runs none. */
export function stylesheetFaults(site: Site, pages: readonly PageOutline[]): { fault: SharedFault; page: string }[] {
  const registry = new Registry(site.config.templates ?? {});
  const known = new Map<string, Diagnostic[]>();
  return pages.flatMap((page) =>
    plansOn(page, site).flatMap((plan) =>
      codeSteps(plan)
        .flatMap((step) => registry.stylesheetOf(step) ?? [])
        .flatMap((template) => getOrCreate(known, template.id, () => faultsOf(template, site)))
        .map((fault) => ({ fault: { ...fault, templates: [plan.title] }, page: page.url })),
    ),
  );
}

function faultsOf(template: Item, site: Site): Diagnostic[] {
  try {
    const { hostCalls, sources } = stylesheetOf(template, site);
    // A stylesheet that asks whether a function is there can do without it.
    const optional = sources.flatMap(({ text }) => [...text.matchAll(AVAILABILITY_TEST)].map(([, name]) => name));
    return uniqueBy(hostCalls, ({ name }) => name.local)
      .filter(
        ({ name: { local } }) =>
          !hasFunction(local, site.config.templates?.functions ?? {}) && !optional.includes(local),
      )
      .map(({ errorIfMissing }) => toDiagnosticError(errorIfMissing()).diagnostic);
  } catch (error) {
    if (error instanceof XsltError) return [toDiagnosticError(error).diagnostic];
    if (error instanceof BlockpressError) return [error.diagnostic];
    throw error;
  }
}
