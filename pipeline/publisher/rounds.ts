import type { SiteIndex } from "../../packages-store/format.ts";
import type { Store } from "../../packages-store/store.ts";
import { groupBy } from "../../support/collections.ts";
import type { Diagnostic } from "../../support/diagnostics.ts";
import type { FactNode } from "../facts/node.ts";
import { countOf, dispatch, type Work } from "./dispatch.ts";
import type { FailedPages } from "./failed-pages.ts";
import { keepReferenced } from "./kept-references.ts";
import { pageFilesOf } from "./page-files.ts";
import { PathOwners } from "./path-owners.ts";
import type { Renderer } from "./renderer.ts";
import type { Timing } from "./report.ts";
import { SiteOutcome } from "./site-outcome.ts";
import type { SiteRun } from "./site-run.ts";
import type { Task, TaskResult } from "./work.ts";
import type { Workers } from "./workers.ts";

export interface RoundOptions {
  renderer: Renderer;
  workers: Workers | undefined;
  store: Store;
  /** The numbers of the publications that are in the store and stay as they are. */
  bystanders: readonly number[];
  /** Whether pages that are gone from the content count as failed, since a file that may hold them is unreadable. */
  keepsVanished: boolean;
  failedPages: FailedPages;
  /** If given, it receives every block's time. */
  timings: Timing[] | undefined;
  onProgress: ((done: number, total: number) => void) | undefined;
}

/** From this many pages on, it pays to leave those that need whole-site facts until last. */
const LARGE = 500;

/**
 * Runs what is outdated, in rounds. A page that turns out to fail changes the pages that link to it,
 * so those run again in the next round, until the set of failed pages holds still.
 */
export async function runRounds(
  runs: readonly SiteRun[],
  options: RoundOptions,
): Promise<{ outcomes: SiteOutcome[]; deadLinks: Diagnostic[] }> {
  const { store, keepsVanished, failedPages } = options;
  const bystanders = options.bystanders.flatMap((number) => store.siteIndex(number) ?? []);
  const pageFiles = pageFilesOf(runs, store, options.renderer);
  for (const { graph } of runs) graph.buildInputs = { ...graph.buildInputs, pageFiles };
  const runRound = roundRunner(runs, options);
  for (;;) {
    await runRound();
    const owners = new PathOwners(store);
    for (const index of bystanders) claimAll(index, owners);
    const outcomes = runs.map((run) => new SiteOutcome(run, store, owners));
    for (const outcome of outcomes) outcome.keepLastGood(keepsVanished);
    if (failedPages.update(outcomes)) continue;
    const kept = outcomes.flatMap((outcome) => outcome.kept);
    if (kept.length === 0) return { outcomes, deadLinks: [] };
    const present = [...outcomes, ...bystanders].flatMap(({ pages }) => pages);
    return { outcomes, deadLinks: keepReferenced(kept, present, store, owners) };
  }
}

function roundRunner(
  runs: readonly SiteRun[],
  { renderer, workers, timings, onProgress }: RoundOptions,
): () => Promise<void> {
  const progress = { done: 0, total: 0 };
  const onResult = (run: SiteRun, { task, timings: own = [] }: TaskResult<FactNode>): void => {
    onProgress?.(++progress.done, progress.total);
    for (const [block, milliseconds] of own)
      timings?.push({ block, milliseconds, page: run.site.page(task.subject)?.url });
  };
  const common = { renderer, isProfiled: timings !== undefined, onResult };
  const outdated = (tasksOf: (run: SiteRun) => readonly Task[]): Work[] => {
    const work = runs.map((run) => ({ run, tasks: run.outdated(tasksOf(run)) }));
    progress.total += countOf(work);
    return work;
  };

  const isExclusive = workers?.runner.isExclusive;
  const runAll = (work: readonly Work[], elsewhere?: Workers, mayDefer = false): Promise<Work[]> =>
    dispatch(work, { ...common, workers: elsewhere, mayDefer });
  // These tasks read the whole site, which this thread knows best. Only many of them are worth telling it to others.
  const runLate = (work: readonly Work[]): Promise<Work[]> =>
    runAll(work, countOf(work) >= LARGE && !isExclusive ? workers : undefined);

  return async () => {
    const pages = outdated((run) => run.pageTasks);
    await runLate(await runAll(pages, workers, countOf(pages) >= LARGE && !isExclusive));
    await runLate(outdated((run) => sideBySide(run.variantsOf(run.pageTasks))));
    // The rest is the peak of this thread's memory.
    await workers?.endRound();
    await runAll(outdated((run) => run.siteTasks));
    await runAll(outdated((run) => run.variantsOf(run.siteTasks)));
    for (const run of runs) await run.stageBinaries();
  };
}

/**
 * Orders variants so that all pages get through theirs at the same pace. Two lists often have the same results, and a
 * result that both have just shown is read and parsed once.
 */
function sideBySide(variants: readonly Task[]): Task[] {
  return [...groupBy(variants, ({ subject }) => subject).values()]
    .flatMap((own) => own.map((task, position) => ({ task, progress: position / own.length })))
    .sort((a, b) => a.progress - b.progress)
    .map(({ task }) => task);
}

function claimAll(index: SiteIndex, owners: PathOwners): void {
  // What a site block puts at the store's root, such as the entry page, is for all sites: a later run may take it over.
  const isOwn = ([path]: [string, string]): boolean => index.url === "/" || path.includes("/");
  const hashes = new Map(
    Object.values(index.files)
      .flatMap(Object.entries<string>)
      .filter(isOwn),
  );
  for (const page of index.pages)
    for (const [path, hash] of [[page.file, page.hash] as const, ...Object.entries(page.files)]) hashes.set(path, hash);
  const owner = (): string => `the publication "${index.title}", which is already in the store,`;
  for (const [path, hash] of hashes) owners.claim([{ path, hash }], owner);
}
