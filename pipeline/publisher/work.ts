import type { BlockConfig } from "../../config/config.ts";
import type { StagedFile } from "../../packages-store/thread-staging.ts";
import type { Diagnostic } from "../../support/diagnostics.ts";
import type { Block, SiteBlock } from "../block.ts";
import type { BoundChain } from "../chain.ts";
import type { BinarySource } from "../execution.ts";
import type { BuildInputs } from "../facts/fact.ts";
import type { PackedNodes } from "../facts/transfer.ts";
import type { Settings } from "../settings.ts";

/** What to publish, and how. Every thread and machine of one publish builds the same from the same config. */
export interface ResolvedConfig {
  /** Exports and loose folders; later ones win. */
  inputs: readonly string[];
  settings: Settings;
  config: BlockConfig;
  chain: BoundChain;
  /** Other chains, by page template title. */
  chainsByTemplate: ReadonlyMap<string, BoundChain>;
  /** Every block that may run, also those that only other blocks call. */
  blocks: readonly (Block | SiteBlock)[];
  hasUserCode: boolean;
  /** Hashes of all else that decides the output, by what to call it when it changes. Absent if that cannot be known. */
  fingerprints: Readonly<Record<string, string>> | undefined;
}

/** The unit that is run, remembered and redone: a page or a site block, or a variant of either. */
export interface Task {
  /** A page's id, or a site block's name. */
  subject: string;
  kind: "page" | "site";
  variant?: string;
  /** For a variant: the paths that the first run published, which it must leave alone. */
  takenPaths?: readonly string[];
}

export function keyOf({ kind, subject, variant }: Task): string {
  const key = kind === "site" ? `site ${subject}` : subject;
  return variant === undefined ? key : `${key}\n${variant}`;
}

/** What a worker must know of the run, beyond the config and the content. */
export interface RunState extends Pick<BuildInputs, "keptPages" | "cacheKeys" | "chosenSites"> {
  absentPages: string[];
}

export function stateOf({ absentPages, keptPages, cacheKeys, chosenSites }: BuildInputs): RunState {
  return { absentPages: [...absentPages].sort(), keptPages, cacheKeys, chosenSites };
}

export interface OutlineBatch extends RunState {
  publication: number;
  pageIds: string[];
}

/** Some tasks of one publication. This and its result are plain data, so they can go to any thread or machine. */
export interface Batch extends RunState {
  publication: number;
  tasks: Task[];
  /** Whether a page that needs a whole-site fact may be put off. */
  mayDefer: boolean;
  isProfiled: boolean;
}

export type ProducedFile =
  { path: string; hash: string; data: string | Uint8Array } | { path: string; binary: BinarySource };

export interface TaskResult<Read> {
  task: Task;
  status: "done" | "failed" | "deferred";
  files: ProducedFile[];
  /** The files that a worker thread has written itself. */
  staged?: StagedFile[];
  missingFiles: string[];
  variants: string[];
  diagnostics: Diagnostic[];
  reads: readonly Read[];
  timings?: [block: string, milliseconds: number][];
}

export interface BatchResult {
  /** Each result's reads are positions in `nodes`. */
  results: TaskResult<number>[];
  nodes: PackedNodes;
}

/** Runs batches elsewhere: in worker threads, or on other machines. */
export interface Runner {
  /** True if the publishing thread is to leave all pages to it. */
  readonly isExclusive: boolean;
  /**
   * Gets ready for about this many pages, and says how many batches it wants in progress at once; 0 if so few pages
   * are not worth it. It is asked again before each batch, so the answer may change.
   */
  capacityFor(pageCount: number): number;
  /** Gives the pages' outlines as facts. */
  outline?: (batch: OutlineBatch) => Promise<PackedNodes>;
  /** Offers facts that hold for the batches that follow, until it is closed. */
  share?(values: () => PackedNodes): void;
  /**
   * Rejects with a BlockpressError to stop the publish. Any other rejection fails the batch's pages alone.
   * Workers that can reach `store` may stage their files there.
   */
  run(batch: Batch, store: string | undefined): Promise<BatchResult>;
  /** One that is not exclusive may be used again afterwards. */
  close(): Promise<void>;
}
