import PQueue from "p-queue";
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
  readonly #queue: PQueue;

  constructor(setup: ResolvedConfig) {
    this.#setup = setup;
    this.#queue = new PQueue({ concurrency: setup.settings.concurrency });
  }

  /** `take` gets each result as soon as it is there, so that its files can be written and freed. */
  runBatch<Taken>(batch: Batch, graph: FactGraph, take: (result: TaskResult<FactNode>) => Taken): Promise<Taken[]> {
    const results = this.#queue.addAll(
      batch.tasks.map((task) => async () => {
        const timings: TaskResult<FactNode>["timings"] = batch.isProfiled ? [] : undefined;
        const result = await this.run(task, graph, batch, timings && timer(timings));
        return take(timings ? { ...result, timings } : result);
      }),
    );
    return unlessStopped(results).catch((error: unknown) => {
      this.#queue.clear();
      throw error;
    });
  }

  /** Never rejects: a block that throws or hangs fails its own task. */
  async run(
    task: Task,
    graph: FactGraph,
    { publication, mayDefer }: Pick<Batch, "publication" | "mayDefer">,
    observer?: BlockObserver,
  ): Promise<TaskResult<FactNode>> {
    const execution = new Execution(graph, publication, { hasUserCode: this.#setup.hasUserCode, observer });
    const { recorder } = execution;
    if (mayDefer) recorder.deferral = "allowed";
    let status: TaskResult<FactNode>["status"] = "done";
    try {
      await (task.kind === "page" ? this.#runPage(task, execution) : this.#runSiteBlock(task, execution));
    } catch (error) {
      status = "failed";
      recorder.diagnostics.push(execution.diagnose(error));
    }
    if (recorder.deferral === "requested") {
      return { task, status: "deferred", files: [], missingFiles: [], variants: [], diagnostics: [], reads: [] };
    }
    const files: ProducedFile[] = [];
    for (const [path, output] of status === "done" ? execution.output : []) {
      if ("binary" in output) files.push({ path, binary: output.binary });
      else if (!task.takenPaths?.includes(path)) files.push({ path, hash: hashOf(output.data), data: output.data });
    }
    const { missingFiles, variants } = execution;
    return {
      task,
      status,
      files,
      missingFiles,
      variants: [...variants],
      diagnostics: [...recorder.diagnostics],
      reads: recorder.reads,
    };
  }

  #runPage({ subject, variant }: Task, execution: Execution): Promise<void> {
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
    return execution.runBlocks(steps, pkg, new PageContext(execution, outline, variant));
  }

  #runSiteBlock({ subject, variant }: Task, execution: Execution): Promise<void> {
    const step = this.#setup.chain.site.find(({ block }) => block.name === subject);
    if (!step) throw new BlockpressError("UNKNOWN_BLOCK", `The chain has no site block "${subject}".`);
    return execution.runSiteBlock(step, new SiteContext(execution, variant));
  }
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
