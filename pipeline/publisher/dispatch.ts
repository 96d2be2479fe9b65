import { setImmediate as nextTurn } from "node:timers/promises";
import { BlockpressError, type Diagnostic, messageOf } from "../../support/diagnostics.ts";
import type { FactNode } from "../facts/graph.ts";
import { adoptNodes, nodesAt } from "../facts/transfer.ts";
import type { Renderer } from "./renderer.ts";
import type { SiteRun } from "./site-run.ts";
import type { Batch, Runner, Task, TaskResult } from "./work.ts";

export interface Work {
  run: SiteRun;
  tasks: Task[];
}

export interface DispatchOptions {
  renderer: Renderer;
  runner: Runner | undefined;
  mayDefer: boolean;
  isProfiled: boolean;
  onResult(run: SiteRun, result: TaskResult<FactNode>): void;
}

const MAX_BATCH_SIZE = 50;
const MIN_BATCH_COUNT = 8;
/** Two, so that the page queue stays full while a batch waits for its slowest page. */
const LOCAL_CAPACITY = 2;

export function countOf(work: readonly Work[]): number {
  return work.reduce((sum, { tasks }) => sum + tasks.length, 0);
}

/** Runs tasks in batches, each wherever there is room first, and gives the tasks that were put off. */
export async function dispatch(work: readonly Work[], options: DispatchOptions): Promise<Work[]> {
  const { renderer, runner, mayDefer, isProfiled } = options;
  const count = countOf(work);
  if (count === 0) return [];
  const size = runner?.capacityFor(count)
    ? Math.min(MAX_BATCH_SIZE, Math.ceil(count / MIN_BATCH_COUNT))
    : MAX_BATCH_SIZE;
  const waiting = work
    .flatMap(({ run, tasks }) => {
      const { absentPages, cacheKeys } = run.memory.graph.world;
      const common = {
        publication: run.publication.number,
        absentPages: [...absentPages].sort(),
        cacheKeys,
        mayDefer,
        isProfiled,
      };
      return Array.from({ length: Math.ceil(tasks.length / size) }, (_, position) => {
        return {
          run,
          batch: { ...common, tasks: tasks.slice(position * size, (position + 1) * size) } satisfies Batch,
        };
      });
    })
    .reverse();

  const deferred = work.map(({ run }): Work => ({ run, tasks: [] }));
  let isStopped = false;
  const take = (run: SiteRun, results: TaskResult<FactNode>[], isSettled: boolean): void => {
    for (const result of isStopped ? [] : results) {
      if (result.status === "deferred") deferred.find((each) => each.run === run)?.tasks.push(result.task);
      else {
        run.accept(result, isSettled);
        options.onResult(run, result);
      }
    }
  };
  async function runHere(run: SiteRun, batch: Batch): Promise<void> {
    // Lets messages to and from the runner through between batches.
    await nextTurn();
    take(run, await renderer.runBatch(batch, run.memory.graph), true);
  }
  async function runThere(run: SiteRun, batch: Batch, elsewhere: Runner): Promise<void> {
    const answer = await elsewhere.run(batch).catch((error: unknown) => {
      if (error instanceof BlockpressError) throw error;
      return {
        nodes: { names: [], numbers: [], text: "", diagnostics: [] },
        results: batch.tasks.map((task) => lostWith(run, task, error)),
      };
    });
    const { nodes, agrees } = adoptNodes(run.memory.graph, answer.nodes);
    take(
      run,
      answer.results.map((result) => ({ ...result, reads: nodesAt(nodes, result.reads) })),
      agrees,
    );
  }

  const [here, there] = [new Set<Promise<void>>(), new Set<Promise<void>>()];
  const fill = (
    lane: Set<Promise<void>>,
    capacity: number,
    start: (run: SiteRun, batch: Batch) => Promise<void>,
  ): void => {
    while (lane.size < capacity) {
      const next = waiting.pop();
      if (!next) return;
      const running: Promise<void> = start(next.run, next.batch).then(() => void lane.delete(running));
      lane.add(running);
    }
  };
  try {
    do {
      if (runner) fill(there, runner.capacityFor(count), (run, batch) => runThere(run, batch, runner));
      if (!runner?.isExclusive) fill(here, LOCAL_CAPACITY, runHere);
      await Promise.race([...here, ...there]);
    } while (waiting.length + here.size + there.size > 0);
  } finally {
    isStopped = true;
  }
  return deferred;
}

function lostWith(run: SiteRun, task: Task, error: unknown): TaskResult<number> {
  const page = run.site.page(task.subject)?.url ?? task.subject;
  const message = `The worker that had this page stopped: ${messageOf(error)}`;
  const diagnostic: Diagnostic = { code: "WORKER_FAILED", severity: "error", message, page };
  return { task, status: "failed", files: [], missingFiles: [], variants: [], diagnostics: [diagnostic], reads: [] };
}
