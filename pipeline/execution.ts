import { isAbsolute } from "node:path";
import { fileURLToPath } from "node:url";
import { BlockpressError, type Diagnostic, type Location, messageOf } from "../support/diagnostics.ts";
import { isOwnCode } from "../support/own-files.ts";
import { openFileLimitIn } from "../support/system-limits.ts";
import type { Block, SiteBlock } from "./block.ts";
import type { BoundBlock } from "./chain.ts";
import type { PageContext, SiteContext } from "./context.ts";
import type { FactGraph } from "./facts/graph.ts";
import { DependencyRecorder } from "./facts/node.ts";
import type { Package } from "./package.ts";
import { cacheKeyInput } from "./site/inputs.ts";
import { interruptible, withinTime } from "./time-limit.ts";
import { startWatching, WatchedRun } from "./watchdog/watchdog.ts";

/** A multimedia component, and where the content has its file. */
export interface BinarySource {
  id: string;
  location: string;
}

/** Among a site block's variants, it stands for one per multimedia component that the site's pages publish. */
export const EACH_BINARY = "\0each binary";

export type Output = { data: string | Uint8Array } | { binary: BinarySource };

/** Called before each block, nested ones too. The function that it returns is called when the block ends or fails. */
export type BlockObserver = (block: Block | SiteBlock, execution: Execution, pkg: Package | undefined) => () => void;

export interface ExecutionOptions {
  /** Whether users' code may run, so that an endless loop must be interruptible. That costs a little per page. */
  hasUserCode: boolean;
  observer?: BlockObserver | undefined;
}

/** One run of a chain for one page, or of one site block: what it has read, reported and published so far. */
export class Execution {
  readonly graph: FactGraph;
  readonly publication: number;
  readonly recorder = new DependencyRecorder();
  /** By path in the store. */
  readonly output = new Map<string, Output>();
  /** Paths of binaries that were wanted but that the content lacks. */
  readonly missingFiles: string[] = [];
  readonly variants = new Set<string>();
  /** The page and the running block, as diagnostics name them. After a failure it is the block that failed. */
  readonly subject: { page?: string; block?: string } = {};
  /** The page's chain and its Package. */
  chain: { steps: readonly BoundBlock<Block>[]; pkg: Package } | undefined;
  /** The blocks that have finished with that Package. One that has run others takes their place when it ends. */
  readonly finished: BoundBlock<Block | SiteBlock>[] = [];
  readonly #options: ExecutionOptions;

  constructor(graph: FactGraph, publication: number, options: ExecutionOptions) {
    this.graph = graph;
    this.publication = publication;
    this.#options = options;
  }

  /** An execution with records of its own, for work that the running block shares with other pages. */
  forSharing(): Execution {
    const execution = new Execution(this.graph, this.publication, { hasUserCode: this.#options.hasUserCode });
    if (this.subject.block) execution.subject.block = this.subject.block;
    return execution;
  }

  async runBlocks(steps: readonly BoundBlock<Block>[], pkg: Package, context: PageContext): Promise<void> {
    await this.startBlocks(steps, pkg, context);
  }

  /** Gives a promise only if a block does. */
  startBlocks(steps: readonly BoundBlock<Block>[], pkg: Package, context: PageContext): Promise<void> | undefined {
    this.chain ??= { steps, pkg };
    return this.#run(steps, ({ block, parameters }) => block.run(pkg, context, parameters), pkg);
  }

  async runSiteBlock(step: BoundBlock<SiteBlock>, context: SiteContext): Promise<void> {
    await this.#run([step], ({ block, parameters }) => block.run(context, parameters), undefined);
  }

  /** Describes what was thrown, naming the block and the page. */
  diagnose(error: unknown): Diagnostic {
    if (error instanceof BlockpressError)
      return { ...(!error.diagnostic.file && throwSite(error.cause)), ...error.diagnostic, ...this.subject };
    const message = `The block "${this.subject.block}" failed: ${messageOf(error)}`;
    return { code: "BLOCK_FAILED", severity: "error", message, ...throwSite(error), ...this.subject };
  }

  #run<Step extends BoundBlock<Block | SiteBlock>>(
    steps: readonly Step[],
    call: (step: Step) => unknown,
    pkg: Package | undefined,
  ): Promise<void> | undefined {
    const { timeout } = this.graph.buildInputs.settings;
    const caller = this.subject.block;
    const remaining = steps.values();
    // The time of a nested block is that of the block that runs it.
    const isWatched = this.#options.hasUserCode && !caller;
    let watched: WatchedRun | undefined;
    let leave: (() => void) | undefined;
    let running: Step | undefined;
    let position = this.finished.length;
    const endBlock = (): void => {
      if (running && pkg === this.chain?.pkg) {
        this.finished[position++] = running;
        this.finished.length = position;
      }
      running = undefined;
      watched?.end();
      watched = undefined;
      leave?.();
      leave = undefined;
    };
    // Most blocks are synchronous; they run back to back, with no turn of the event loop and under one guard.
    const runUntilWaiting = (): Promise<unknown> | undefined => {
      for (let next = remaining.next(); !next.done; next = remaining.next()) {
        const { block } = next.value;
        this.subject.block = block.name;
        leave = this.#options.observer?.(block, this, pkg);
        if (block.cacheKey !== undefined)
          this.graph.observe(cacheKeyInput, this.publication, block.name, this.recorder);
        const step = next.value;
        running = step;
        if (isWatched) watched = new WatchedRun({ block: block.name, page: this.subject.page, timeout });
        const result = watched ? watched.call(() => call(step)) : call(step);
        if (result && typeof result === "object" && "then" in result) return Promise.resolve(result);
        endBlock();
      }
      return undefined;
    };
    const tooSlow = (): BlockpressError =>
      new BlockpressError(
        "BLOCK_TIMEOUT",
        `The block "${this.subject.block}" did not finish within ${timeout} ms. Correct it, or raise timeout.`,
      );

    const proceed = (): Promise<unknown> | undefined => {
      let waiting: Promise<unknown> | undefined;
      try {
        if (isWatched) startWatching();
        waiting = this.#options.hasUserCode ? interruptible(runUntilWaiting, timeout, tooSlow) : runUntilWaiting();
      } finally {
        if (!waiting) endBlock();
      }
      if (!waiting && caller) this.subject.block = caller;
      return waiting;
    };
    const finish = async (first: Promise<unknown>): Promise<void> => {
      for (let waiting: typeof first | undefined = first; waiting; waiting = proceed()) {
        try {
          await withinTime(waiting, timeout, tooSlow);
        } finally {
          endBlock();
        }
      }
    };
    const waiting = proceed();
    return waiting && finish(waiting);
  }
}

/** The line of users' code that threw, in place of a stack trace. */
export function throwSite(error: unknown): Location {
  const stack = error instanceof Error ? (error.stack ?? "") : "";
  for (const [, place = "", line, column] of stack.matchAll(/^\s+at (?:.*? \()?(?:async )?(.+?):(\d+):(\d+)\)?$/gm)) {
    const file = place.startsWith("file:") ? fileURLToPath(place) : place;
    if (isAbsolute(file) && !/[/\\]node_modules[/\\]/.test(file) && !isOwnCode(file))
      return { file, line: Number(line), column: Number(column) };
  }
  return {};
}

/** Describes an error that stopped a whole run. */
export function diagnosticOf(error: unknown): Diagnostic {
  const known = openFileLimitIn(error) ?? error;
  if (known instanceof BlockpressError) return known.diagnostic;
  const message = `Stopped by an error that belongs to no page: ${messageOf(error)}`;
  return { code: "UNEXPECTED_ERROR", severity: "error", message, ...throwSite(error) };
}
