import type { Store } from "../../packages-store/store.ts";
import type { Diagnostic } from "../../support/diagnostics.ts";
import type { KeptPages } from "../site/kept-pages.ts";
import { keptOutlines } from "./kept-outlines.ts";
import type { SiteOutcome } from "./site-outcome.ts";
import type { SiteRun } from "./site-run.ts";

interface SiteState {
  unreadable: KeptPages;
  /** A page leaves the absent ones at most once in a publish, so the rounds end even if a block fails by what is linked. */
  recovered: Set<string>;
}

/**
 * Tells the sites' graphs which failed pages must not be linked to, and which are kept elsewhere than the content says.
 * Pages link to their translations, so each site hears of the others' too.
 */
export class FailedPages {
  readonly #sites = new Map<SiteRun, SiteState>();

  /** Unreadable pages are known before any page runs, so they are told at once. */
  constructor(runs: readonly SiteRun[], store: Store, unidentified: Diagnostic | undefined) {
    for (const run of runs)
      this.#sites.set(run, { unreadable: keptOutlines(run, store, unidentified), recovered: new Set() });
    const keptPages = this.#keptPages([]);
    if (keptPages) for (const { memory } of runs) memory.graph.beginRevision({ ...memory.graph.world, keptPages });
  }

  /** Takes in what came of a round, and says whether another is needed. */
  update(outcomes: readonly SiteOutcome[]): boolean {
    const absent = outcomes.flatMap(({ absentPages }) => [...absentPages]);
    const keptPages = this.#keptPages(outcomes);
    let hasChanged = false;
    for (const [{ memory }, { recovered }] of this.#sites) {
      const { world } = memory.graph;
      const before = world.absentPages;
      const next = new Set([...absent, ...[...before].filter((id) => recovered.has(id))]);
      for (const id of before) if (!next.has(id)) recovered.add(id);
      const isSame = next.size === before.size && [...next].every((id) => before.has(id));
      if (isSame && JSON.stringify(keptPages) === JSON.stringify(world.keptPages)) continue;
      memory.graph.beginRevision({ ...world, absentPages: next, keptPages });
      hasChanged = true;
    }
    return hasChanged;
  }

  #keptPages(outcomes: readonly SiteOutcome[]): Record<number, string> | undefined {
    const entries = [...this.#sites].flatMap(([run, { unreadable, recovered }]) => {
      const moved = outcomes.find((each) => each.run === run)?.movedPages.filter(({ id }) => !recovered.has(id));
      const pages = [...unreadable.pages, ...(moved ?? [])];
      return pages.length > 0 ? [[run.publication.number, JSON.stringify({ ...unreadable, pages })] as const] : [];
    });
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  }
}
