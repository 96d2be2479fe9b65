import type { Store } from "../../packages-store/store.ts";
import type { FactGraph } from "../facts/graph.ts";
import type { KeptPages } from "../site/kept-pages.ts";
import { keptOutlines } from "./kept-outlines.ts";
import type { SiteOutcome } from "./site-outcome.ts";
import type { SiteRun } from "./site-run.ts";

/** Tells the graph which failed pages must not be linked to, and which are kept elsewhere than the content says. */
export class FailedPages {
  readonly #graph: FactGraph;
  readonly #unreadable: ReadonlyMap<SiteRun, KeptPages>;
  /** A page leaves the absent ones at most once in a publish, so the rounds end even if a block fails by what is linked. */
  readonly #recovered = new Set<string>();

  /** Unreadable pages are known before any page runs, so they are told at once. */
  constructor(graph: FactGraph, runs: readonly SiteRun[], store: Store) {
    this.#graph = graph;
    this.#unreadable = new Map(
      runs.map((run) => [run, keptOutlines(run, store, graph.buildInputs.content.unidentified)]),
    );
    const keptPages = this.#keptPages([]);
    if (keptPages) graph.beginRevision({ ...graph.buildInputs, keptPages });
  }

  /** Takes in what came of a round, and says whether another is needed. */
  update(outcomes: readonly SiteOutcome[]): boolean {
    const { buildInputs } = this.#graph;
    const before = buildInputs.absentPages;
    const keptPages = this.#keptPages(outcomes);
    const absent = outcomes.flatMap(({ absentPages }) => [...absentPages]);
    const next = new Set([...absent, ...[...before].filter((id) => this.#recovered.has(id))]);
    for (const id of before) if (!next.has(id)) this.#recovered.add(id);
    const isSame = next.size === before.size && [...next].every((id) => before.has(id));
    if (isSame && JSON.stringify(keptPages) === JSON.stringify(buildInputs.keptPages)) return false;
    this.#graph.beginRevision({ ...buildInputs, absentPages: next, keptPages });
    return true;
  }

  #keptPages(outcomes: readonly SiteOutcome[]): Record<number, string> | undefined {
    const entries = [...this.#unreadable].flatMap(([run, unreadable]) => {
      const moved = outcomes.find((each) => each.run === run)?.movedPages.filter(({ id }) => !this.#recovered.has(id));
      const pages = [...unreadable.pages, ...(moved ?? [])];
      return pages.length > 0 ? [[run.publication.number, JSON.stringify({ ...unreadable, pages })] as const] : [];
    });
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  }
}
