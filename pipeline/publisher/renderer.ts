import { BlockpressError } from "../../support/diagnostics.ts";
import { hashOf } from "../../support/hash.ts";
import { PageContext, SiteContext } from "../context.ts";
import { type BlockObserver, Execution } from "../execution.ts";
import type { FactGraph } from "../facts/graph.ts";
import type { FactNode } from "../facts/node.ts";
import { Package } from "../package.ts";
import { Site } from "../site/site.ts";
import { templateFact } from "../site/templates.ts";
import { unlessStopped } from "../watchdog/watchdog.ts";
import type { Batch, ProducedFile, ResolvedConfig, Task, TaskResult } from "./work.ts";

/** Runs tasks in this thread, a bounded number at a time, so that blocks that wait on I/O overlap. */
export class Renderer {
  readonly #setup: ResolvedConfig;
  /** The tasks that wait for a block. One whose blocks are all synchronous ends before the next begins. */
  readonly #waiting = new Set<Promise<unknown>>();
  #isStopped = false;

  constructor(setup: ResolvedConfig) {
    this.#setup = setup;
  }

  /** `take` gets each result as soon as it is there, so that its files can be written and freed. */
  runBatch<Taken>(batch: Batch, graph: FactGraph, take: (result: TaskResult<FactNode>) => Taken): Promise<Taken[]> {
    return unlessStopped(this.#runInTurn(batch, graph, take)).catch((error: unknown) => {
      this.#isStopped = true;
      throw error;
    });
  }

  /** Never throws or rejects: a block that throws or hangs fails its own task. It gives a promise only if a block does. */
  run(
    task: Task,
    graph: FactGraph,
    { publication, mayDefer }: Pick<Batch, "publication" | "mayDefer">,
    observer?: BlockObserver,
  ): TaskResult<FactNode> | Promise<TaskResult<FactNode>> {
    const execution = new Execution(graph, publication, { hasUserCode: this.#setup.hasUserCode, observer });
    if (mayDefer) execution.recorder.deferral = "allowed";
    const done = (): TaskResult<FactNode> => resultOf(task, execution, "done");
    const failed = (error: unknown): TaskResult<FactNode> => {
      execution.recorder.diagnostics.push(execution.diagnose(error));
      return resultOf(task, execution, "failed");
    };
    let running: Promise<void> | undefined;
    try {
      running = task.kind === "page" ? this.#runPage(task, execution) : this.#runSiteBlock(task, execution);
    } catch (error) {
      return failed(error);
    }
    return running ? running.then(done, failed) : done();
  }

  async #runInTurn<Taken>(
    batch: Batch,
    graph: FactGraph,
    take: (result: TaskResult<FactNode>) => Taken,
  ): Promise<Taken[]> {
    const waiting = this.#waiting;
    const results: (Taken | Promise<Taken>)[] = [];
    // The caller must be able to hear of a stopped block before any runs.
    await Promise.resolve();
    for (const task of batch.tasks) {
      while (waiting.size >= this.#setup.settings.concurrency) await Promise.race(waiting);
      if (this.#isStopped) throw new Error("The publish has stopped.");
      const timings: TaskResult<FactNode>["timings"] = batch.isProfiled ? [] : undefined;
      const finish = (result: TaskResult<FactNode>): Taken => take(timings ? { ...result, timings } : result);
      const result = this.run(task, graph, batch, timings && timer(timings));
      if (result instanceof Promise) {
        const taken: Promise<Taken> = result.then(finish).finally(() => waiting.delete(taken));
        // A failure reaches the caller through `results`, perhaps only after the next wait.
        taken.catch(() => {});
        waiting.add(taken);
        results.push(taken);
      } else results.push(finish(result));
    }
    return Promise.all(results);
  }

  #runPage({ subject, variant }: Task, execution: Execution): Promise<void> | undefined {
    const site = new Site(execution.graph, execution.publication, execution.recorder);
    const outline = site.page(subject);
    if (!outline) throw new BlockpressError("MISSING_ITEM", `The page ${subject} is not in the content.`);
    execution.subject.page = outline.url;
    const { chain, chainsByTemplate } = this.#setup;
    const template =
      chainsByTemplate.size > 0 && outline.templateId ? site.get(templateFact, outline.templateId) : undefined;
    const { page: steps } = chainsByTemplate.get(template?.title ?? outline.missingTemplate ?? "") ?? chain;
    const pkg = new Package();
    pkg.push("Page", "page", outline);
    return execution.startBlocks(steps, pkg, new PageContext(execution, outline, variant));
  }

  #runSiteBlock({ subject, variant }: Task, execution: Execution): Promise<void> {
    const step = this.#setup.chain.site.find(({ block }) => block.name === subject);
    if (!step) throw new BlockpressError("UNKNOWN_BLOCK", `The chain has no site block "${subject}".`);
    return execution.runSiteBlock(step, new SiteContext(execution, variant));
  }
}

function resultOf(task: Task, execution: Execution, status: "done" | "failed"): TaskResult<FactNode> {
  const { recorder, missingFiles, variants } = execution;
  if (recorder.deferral === "requested") {
    return { task, status: "deferred", files: [], missingFiles: [], variants: [], diagnostics: [], reads: [] };
  }
  const files: ProducedFile[] = [];
  for (const [path, output] of status === "done" ? execution.output : []) {
    if ("binary" in output) files.push({ path, binary: output.binary });
    else if (!task.takenPaths?.includes(path)) files.push({ path, hash: hashOf(output.data), data: output.data });
  }
  const { diagnostics, reads } = recorder;
  return { task, status, files, missingFiles, variants: [...variants], diagnostics: [...diagnostics], reads };
}

/** Notes each block's own time, without that of the blocks that it runs. */
function timer(timings: [string, number][]): BlockObserver {
  let accounted = 0;
  return ({ name }) => {
    const [start, accountedBefore] = [performance.now(), accounted];
    return () => {
      const own = performance.now() - start - (accounted - accountedBefore);
      accounted += own;
      timings.push([name, own]);
    };
  };
}
