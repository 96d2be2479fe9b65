// What the publishing thread and a worker thread say to each other.
import type { ConfigSource } from "../../config/project.ts";
import type { PackedNodes } from "../../pipeline/facts/transfer.ts";
import type { Batch, BatchResult, OutlineBatch } from "../../pipeline/publisher/work.ts";
import type { Diagnostic } from "../../support/diagnostics.ts";

/** What a worker thread starts with. */
export interface ThreadData {
  recipe: ConfigSource;
  /** Of the code that the publishing thread loaded. */
  files: Record<string, string>;
}

export type Request = { outline: OutlineBatch } | { batch: Batch; values: PackedNodes[]; store: string | undefined };

/** A `fault` stops the publish, and an `error` fails one batch. */
export type Answer = { result: BatchResult | PackedNodes } | { fault: Diagnostic } | { error: string };

/** The memory in which the thread shows what its blocks are doing, or the answer to the request with this ticket. */
export type Message = SharedArrayBuffer | [ticket: number, answer: Answer];
