import { setImmediate as nextTurn } from "node:timers/promises";
import type { Store } from "../../packages-store/store.ts";
import { BlockpressError, type Diagnostic, ifReadable, messageOf } from "../../support/diagnostics.ts";
import { DependencyRecorder, type FactNode } from "../facts/node.ts";
import { adoptNodes, nodesAt, type PackedNodes, packNodes, packValues } from "../facts/transfer.ts";
import { pageFact } from "../site/pages.ts";
import type { PublishCache } from "./cache.ts";
import { type Batch, type BatchResult, type Runner, stateOf, type Task, type TaskResult } from "./work.ts";

const OUTLINES_PER_BATCH = 100;

/** One publish's dealings with a runner: it tells the workers what is known, and takes over what they work out. */
export class Workers {
  readonly runner: Runner;
  readonly #cache: PublishCache;
  readonly #store: Store;
  readonly #shared = new Set<FactNode>();

  constructor(runner: Runner, cache: PublishCache, store: Store) {
    this.runner = runner;
    this.#cache = cache;
    this.#store = store;
  }

  /** Links need every outline before any page can run. This thread takes them from the front, and workers from the back. */
  async outlinePages(sites: readonly { number: number; ids: string[] }[]): Promise<void> {
    const { graph } = this.#cache;
    const capacity = this.runner.capacityFor(sites.reduce((sum, { ids }) => sum + ids.length, 0));
    const { outline } = this.runner;
    if (!outline || capacity === 0) return;
    const waiting = sites.flatMap(({ number: publication, ids }) =>
      Array.from({ length: Math.ceil(ids.length / OUTLINES_PER_BATCH) }, (_, index) => ({
        publication,
        pageIds: ids.slice(index * OUTLINES_PER_BATCH, (index + 1) * OUTLINES_PER_BATCH),
      })),
    );
    const there = Array.from({ length: capacity }, async () => {
      for (let next = waiting.pop(); next; next = waiting.pop())
        this.#adopt(await outline({ ...stateOf(graph.buildInputs), ...next }));
    });
    // What a worker fails to outline is done here when it is needed, and the failure is told if pages meet it too.
    const ended = Promise.allSettled(there);
    for (let next = waiting.shift(); next; next = waiting.shift()) {
      const { publication, pageIds } = next;
      const recorder = new DependencyRecorder();
      for (const id of pageIds) ifReadable(() => graph.get(pageFact, publication, id, recorder));
      await nextTurn();
    }
    await ended;
  }

  /** Offers the facts that are known by now, so that workers need not work them out. */
  shareFacts(): void {
    this.runner.share?.(() => packValues(this.#cache.graph, this.#shared));
  }

  async run(batch: Batch): Promise<TaskResult<FactNode>[]> {
    const answer = await this.runner.run(batch, this.#store.writableRoot).catch((error: unknown): BatchResult => {
      if (error instanceof BlockpressError) throw error;
      this.#store.expectUntoldFiles();
      return { nodes: packNodes([]), results: batch.tasks.map((task) => lostWith(task, error)) };
    });
    const nodes = this.#adopt(answer.nodes);
    return answer.results.map((result) => ({ ...result, reads: nodesAt(nodes, result.reads) }));
  }

  /** Threads give their memory back, and start afresh if there is more to do. */
  async endRound(): Promise<void> {
    if (this.runner.isExclusive) return;
    this.#shared.clear();
    await this.runner.close();
  }

  #adopt(packed: PackedNodes): FactNode[] {
    const { nodes, agrees } = adoptNodes(this.#cache.graph, packed);
    this.#cache.isInDoubt ||= !agrees;
    return nodes;
  }
}

function lostWith(task: Task, error: unknown): TaskResult<number> {
  const message = `The worker that had this page failed: ${messageOf(error)}`;
  const diagnostic: Diagnostic = { code: "WORKER_FAILED", severity: "error", message };
  return { task, status: "failed", files: [], missingFiles: [], variants: [], diagnostics: [diagnostic], reads: [] };
}
