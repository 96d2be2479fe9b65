// The messages between a publisher and its workers. Batches go through BullMQ, and the rest works like this:
//
// 1. The publisher subscribes to its own channel, puts its manifest in the hash PUBLISHES, and announces it on EVENTS.
// 2. Each worker compares the manifest with what it has, and sends its Status to that channel, then and every second.
// 3. Those that are ready take jobs from the publish's queue. A result is stored in its job, until it is collected.
// 4. The publisher removes the manifest, the workers leave, and the queue is removed.

import * as z from "zod";
import type { Batch } from "../../pipeline/publisher/work.ts";
import { attempt } from "../../support/diagnostics.ts";

export const PREFIX = "blockpress";
export const PUBLISHES = `${PREFIX}:publishes`;
export const EVENTS = `${PREFIX}:news`;
export const HEARTBEAT_MS = 1000;
export const MAX_SLOTS = 256;

export function channelOf(publish: string): string {
  return `${PREFIX}:${publish}`;
}

/** Every release must keep this part of a manifest, and Status, so that a worker can say that its version differs. */
export const versionSchema = z.object({ version: z.string() });

const inputSchema = z.object({
  hash: z.string(),
  fileCount: z.int(),
  wrapper: z.string(),
  /** A file's name in messages is this prefix and its path, spelled with this separator. */
  label: z.object({ prefix: z.string(), separator: z.string() }),
});

export const manifestSchema = versionSchema.extend({
  /** What was given on top of the config file, such as `target`. */
  options: z.record(z.string(), z.unknown()),
  fingerprints: z.record(z.string(), z.string()),
  inputs: z.array(inputSchema),
});

export const statusSchema = z.object({
  worker: z.string(),
  /** Its host and process id. */
  name: z.string(),
  state: z.enum(["preparing", "ready", "refused", "left"]),
  /** How many batches it takes at once. */
  slots: z.int().min(0).max(MAX_SLOTS),
  reason: z.string().optional(),
});

/** Tells one worker to leave a publish. Any other message on EVENTS means that the list of publishes has changed. */
export const rejectionSchema = z.object({ publish: z.string(), worker: z.string(), reason: z.string() });

export type InputDescription = z.infer<typeof inputSchema>;
export type PublishManifest = z.infer<typeof manifestSchema>;
export type Status = z.infer<typeof statusSchema>;
export type Rejection = z.infer<typeof rejectionSchema>;

export interface JobData {
  batch: Batch;
  worker?: string;
  /** A JobResult as JSON. It is not the job's return value, of which BullMQ would keep a copy in its stream of events. */
  answer?: string;
}

/** Gives nothing for text that is not JSON of the right shape. */
export function decode<Value>(schema: z.ZodType<Value>, text: string): Value | undefined {
  return attempt(() => schema.parse(JSON.parse(text)));
}
