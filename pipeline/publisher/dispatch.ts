import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import type { Diagnostic } from "../../support/diagnostics.ts";
import type { FactNode } from "../facts/node.ts";
import type { Renderer } from "./renderer.ts";
import type { SiteRun } from "./site-run.ts";
import { type Batch, stateOf, type Task, type TaskResult } from "./work.ts";
import type { Workers } from "./workers.ts";

export interface Work {
  run: SiteRun;
  tasks: Task[];
}

export interface DispatchOptions {
  renderer: Renderer;
  workers: Workers | undefined;
  mayDefer: boolean;
  isProfiled: boolean;
  onResult(run: SiteRun, result: TaskResult<FactNode>): void;
}

const MAX_BATCH_SIZE = 50;
/** For other machines, where each batch costs a few round trips. */
export const MIN_BATCH_SIZE = 4;
const MIN_BATCH_COUNT = 8;
/** How soon a machine that joins is given work. */
const RECOUNT_MS = 50;
/** Two, so that the page queue stays full while a batch waits for its slowest page. */
const LOCAL_CAPACITY = 2;

export function countOf(work: readonly Work[]): number {
  return work.reduce((sum, { tasks }) => sum + tasks.length, 0);
}

/** Runs tasks in batches, each wherever there is room first, and gives the tasks that were put off. */
export async function dispatch(work: readonly Work[], options: DispatchOptions): Promise<Work[]> {
  const { renderer, workers, mayDefer, isProfiled } = options;
  const runner = workers?.runner;
  const count = countOf(work);
  if (count === 0) return [];
  const waiting = new Backlog(work, { mayDefer, isProfiled });
  const evenShare = runner?.capacityFor(count) ? Math.ceil(count / MIN_BATCH_COUNT) : MAX_BATCH_SIZE;
  workers?.shareFacts();
  const nextSize = (capacity: number): number => {
    const size = Math.min(MAX_BATCH_SIZE, evenShare);
    // Batches shrink towards the end, so that all machines finish together.
    return runner?.isExclusive ? Math.max(MIN_BATCH_SIZE, Math.min(size, Math.ceil(waiting.size / capacity))) : size;
  };

  const deferred = work.map(({ run }): Work => ({ run, tasks: [] }));
  let isStopped = false;
  const take = (run: SiteRun, result: TaskResult<FactNode>): void => {
    if (isStopped) return;
    if (result.status === "deferred") deferred.find((each) => each.run === run)?.tasks.push(result.task);
    else {
      run.accept(result);
      options.onResult(run, result);
    }
  };
  async function runHere(run: SiteRun, batch: Batch): Promise<void> {
    // Lets messages to and from the runner through between batches.
    await nextTurn();
    await renderer.runBatch(batch, run.graph, (result) => take(run, result));
  }
  async function runThere(run: SiteRun, batch: Batch, elsewhere: Workers): Promise<void> {
    for (const result of await elsewhere.run(batch))
      take(run, result.status === "failed" ? { ...result, diagnostics: namingPage(run, result) } : result);
  }

  const [here, there] = [new Set<Promise<void>>(), new Set<Promise<void>>()];
  const fill = (
    lane: Set<Promise<void>>,
    capacity: number,
    start: (run: SiteRun, batch: Batch) => Promise<void>,
  ): void => {
    while (lane.size < capacity) {
      const next = waiting.take(nextSize(capacity));
      if (!next) return;
      const running: Promise<void> = start(next.run, next.batch).then(() => void lane.delete(running));
      lane.add(running);
    }
  };
  try {
    do {
      if (workers) fill(there, workers.runner.capacityFor(count), (run, batch) => runThere(run, batch, workers));
      if (!runner?.isExclusive) fill(here, LOCAL_CAPACITY, runHere);
      const mayGrow = runner?.isExclusive && waiting.size > 0;
      await Promise.race([...here, ...there, ...(mayGrow ? [sleep(RECOUNT_MS)] : [])]);
    } while (waiting.size + here.size + there.size > 0);
  } finally {
    isStopped = true;
  }
  return deferred;
}

/** The tasks that have not started. They are cut into batches only when there is room for one. */
class Backlog {
  size: number;
  /** The first comes last. */
  readonly #sites: (Work & { common: Omit<Batch, "tasks">; taken: number })[];

  constructor(work: readonly Work[], flags: Pick<Batch, "mayDefer" | "isProfiled">) {
    this.size = countOf(work);
    this.#sites = work
      .filter(({ tasks }) => tasks.length > 0)
      .map(({ run, tasks }) => {
        const common = { publication: run.publication.number, ...stateOf(run.graph.buildInputs), ...flags };
        return { run, tasks, common, taken: 0 };
      })
      .reverse();
  }

  take(count: number): { run: SiteRun; batch: Batch } | undefined {
    const site = this.#sites.at(-1);
    if (!site) return undefined;
    const tasks = site.tasks.slice(site.taken, site.taken + count);
    site.taken += tasks.length;
    this.size -= tasks.length;
    if (site.taken === site.tasks.length) this.#sites.pop();
    return { run: site.run, batch: { ...site.common, tasks } };
  }
}

/** A runner that fails a page knows only its id. */
function namingPage(run: SiteRun, { task, diagnostics }: TaskResult<FactNode>): Diagnostic[] {
  const page = run.site.page(task.subject)?.url ?? task.subject;
  return diagnostics.map((each) => (each.severity === "error" ? { ...each, page: each.page ?? page } : each));
}
