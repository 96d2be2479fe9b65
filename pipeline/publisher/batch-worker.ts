import { asStoreError } from "../../packages-store/store.ts";
import { ThreadStaging } from "../../packages-store/thread-staging.ts";
import { ifReadable } from "../../support/diagnostics.ts";
import type { Content } from "../content/content.ts";
import { FactGraph } from "../facts/graph.ts";
import { DependencyRecorder, type FactNode } from "../facts/node.ts";
import { giveValues, type PackedNodes, packReads, positionsOf } from "../facts/transfer.ts";
import { pageFact } from "../site/pages.ts";
import { Renderer } from "./renderer.ts";
import type { Batch, BatchResult, OutlineBatch, ResolvedConfig, RunState, TaskResult } from "./work.ts";

/** The far end of a `Runner`: it has its own copy of the content, and answers each batch with plain data. */
export class BatchWorker {
  readonly #setup: ResolvedConfig;
  readonly #content: Content;
  readonly #renderer: Renderer;
  readonly #isThread: boolean;
  #known: { state: string; graph: FactGraph } | undefined;
  #staging: ThreadStaging | undefined;

  /** The answers of a thread arrive in order or not at all, so each may build on the last. */
  constructor(setup: ResolvedConfig, content: Content, isThread = false) {
    this.#setup = setup;
    this.#content = content;
    this.#renderer = new Renderer(setup);
    this.#isThread = isThread;
  }

  /** `values` are facts that the publishing thread has worked out. With `store`, files are staged there and not sent. */
  async run(batch: Batch, values: readonly PackedNodes[] = [], store?: string): Promise<BatchResult> {
    const graph = this.#graphFor(batch);
    for (const packed of values) giveValues(graph, packed);
    const results = await this.#renderer.runBatch(batch, graph, (each) => (store ? this.#stage(each, store) : each));
    const nodes = packReads(results, this.#isThread);
    return { nodes, results: results.map((result) => ({ ...result, reads: positionsOf(result.reads) })) };
  }

  outline(batch: OutlineBatch): PackedNodes {
    const [graph, recorder] = [this.#graphFor(batch), new DependencyRecorder()];
    for (const id of batch.pageIds) ifReadable(() => graph.get(pageFact, batch.publication, id, recorder));
    return packReads([recorder], this.#isThread);
  }

  #stage(result: TaskResult<FactNode>, store: string): TaskResult<FactNode> {
    this.#staging ??= new ThreadStaging(store);
    const staging = this.#staging;
    try {
      const staged = result.files.filter((file) => "data" in file).map((file) => staging.stage(file, file.data));
      return { ...result, files: result.files.filter((file) => "binary" in file), staged };
    } catch (error) {
      throw asStoreError(error, store);
    }
  }

  /** A batch that sees other inputs gets a new graph, since batches of the old one may still be running. */
  #graphFor({ absentPages, keptPages, cacheKeys, chosenSites }: RunState): FactGraph {
    const state = JSON.stringify([absentPages, keptPages, cacheKeys, chosenSites]);
    if (this.#known?.state !== state) {
      const { settings, config } = this.#setup;
      const inputs = { content: this.#content, settings, config, keptPages, cacheKeys, chosenSites };
      this.#known = { state, graph: new FactGraph({ ...inputs, absentPages: new Set(absentPages) }) };
    }
    return this.#known.graph;
  }
}
