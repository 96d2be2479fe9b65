// What a publisher and its workers say to each other. Batches go through BullMQ; the rest is this:
//
// 1. The publisher subscribes to its own channel, puts an Offer in the hash OFFERS, and says so on NEWS.
// 2. Each worker compares the offer with what it has, and sends its Status to that channel, then and every second.
// 3. Those that are ready take jobs from the publish's queue. A result is stored in its job, until it is collected.
// 4. The publisher withdraws the offer, the workers leave, and the queue is removed.
import { z } from "zod";
import type { Batch } from "../../pipeline/publisher/work.ts";

export const PREFIX = "blockpress";
export const OFFERS = `${PREFIX}:publishes`;
export const NEWS = `${PREFIX}:news`;
export const HEARTBEAT_MS = 1000;
export const MAX_SLOTS = 256;

export function channelOf(publish: string): string {
  return `${PREFIX}:${publish}`;
}

/** Every release must keep this part of an offer, and Status, so that a worker can say that its version differs. */
export const versionSchema = z.object({ version: z.string() });

const inputSchema = z.object({
  hash: z.string(),
  fileCount: z.int(),
  wrapper: z.string(),
  /** A file's name in messages is this prefix and its path, spelled with this separator. */
  label: z.object({ prefix: z.string(), separator: z.string() }),
});

export const offerSchema = versionSchema.extend({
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

/** News that is not a dismissal only says that the offers have changed. */
export const dismissalSchema = z.object({ publish: z.string(), worker: z.string(), reason: z.string() });

export type InputDescription = z.infer<typeof inputSchema>;
export type PublishManifest = z.infer<typeof offerSchema>;
export type Status = z.infer<typeof statusSchema>;
export type Dismissal = z.infer<typeof dismissalSchema>;

export interface JobData {
  batch: Batch;
  worker?: string;
  /** An Answer as JSON. It is not the job's return value, of which BullMQ would keep a copy in its stream of events. */
  answer?: string;
}

/** Gives nothing for text that is not JSON of the right shape. */
export function decode<Value>(schema: z.ZodType<Value>, text: string): Value | undefined {
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}
