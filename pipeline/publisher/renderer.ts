import PQueue from "p-queue";
import { BlockpressError } from "../../support/diagnostics.ts";
import { hashOf } from "../../support/hash.ts";
import type { Content } from "../content/content.ts";
import { PageContext, SiteContext } from "../context.ts";
import { type BlockObserver, Execution } from "../execution.ts";
import { FactGraph } from "../facts/graph.ts";
import type { FactNode } from "../facts/node.ts";
import { giveValues, type PackedNodes, packReads, positionsOf } from "../facts/transfer.ts";
import { Package } from "../package.ts";
import { Site } from "../site/site.ts";
import { templateFact } from "../site/templates.ts";
import { unlessStopped } from "../watchdog/watchdog.ts";
import type { Batch, BatchResult, ProducedFile, ResolvedConfig, Task, TaskResult } from "./work.ts";

/** Runs tasks in this thread, a bounded number at a time, so that blocks that wait on I/O overlap. */
export class Renderer {
  readonly #setup: ResolvedConfig;
  readonly #queue: PQueue;

  constructor(setup: ResolvedConfig) {
    this.#setup = setup;
    this.#queue = new PQueue({ concurrency: setup.settings.concurrency });
  }

  runBatch(batch: Batch, graph: FactGraph): Promise<TaskResult<FactNode>[]> {
    const results = this.#queue.addAll(
      batch.tasks.map((task) => async () => {
        const timings: TaskResult<FactNode>["timings"] = batch.isProfiled ? [] : undefined;
        const result = await this.run(task, graph, batch, timings && timer(timings));
        return timings ? { ...result, timings } : result;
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
    const files = Array.from(status === "done" ? execution.output : [], ([path, output]): ProducedFile => {
      return "data" in output
        ? { path, hash: hashOf(output.data), data: output.data }
        : { path, binary: output.binary };
    });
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

/** The far end of a `Runner`: it has its own copy of the content, and answers each batch with plain data. */
export class BatchWorker {
  readonly #setup: ResolvedConfig;
  readonly #content: Content;
  readonly #renderer: Renderer;
  #known: { state: string; graph: FactGraph } | undefined;

  constructor(setup: ResolvedConfig, content: Content) {
    this.#setup = setup;
    this.#content = content;
    this.#renderer = new Renderer(setup);
  }

  async run(batch: Batch, outlines?: () => PackedNodes): Promise<BatchResult> {
    const results = await this.#renderer.runBatch(batch, this.#graphFor(batch, outlines));
    const nodes = packReads(results, false);
    return { nodes, results: results.map((result) => ({ ...result, reads: positionsOf(result.reads) })) };
  }

  /** A batch that sees another world gets a new graph, since batches of the old one may still be running. */
  #graphFor({ absentPages, keptPages, cacheKeys, chosenSites }: Batch, outlines?: () => PackedNodes): FactGraph {
    const state = JSON.stringify([absentPages, keptPages, cacheKeys, chosenSites]);
    let known = this.#known;
    if (known?.state !== state) {
      const world = {
        content: this.#content,
        settings: this.#setup.settings,
        config: this.#setup.config,
        absentPages: new Set(absentPages),
        keptPages,
        cacheKeys,
        chosenSites,
      };
      known = { state, graph: new FactGraph(world) };
      if (outlines) giveValues(known.graph, outlines());
      this.#known = known;
    }
    return known.graph;
  }
}
