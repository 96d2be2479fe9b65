import { randomUUID } from "node:crypto";
import { dictionary } from "../../support/collections.ts";
import { BlockpressError, messageOf } from "../../support/diagnostics.ts";
import { hashOf } from "../../support/hash.ts";
import { throwSite } from "../execution.ts";
import { withinTime } from "../time-limit.ts";
import type { Setup } from "./work.ts";

/** Asks the blocks that read the outside world for its state. One that has opted out gets a new key every time. */
export async function cacheKeysOf({ blocks, settings }: Setup): Promise<Record<string, string>> {
  const keys = dictionary<string>();
  for (const { name, cacheKey } of new Set(blocks)) {
    if (cacheKey === undefined) continue;
    try {
      const key = async (): Promise<string> => (cacheKey ? cacheKey() : randomUUID());
      const value = await withinTime(key(), settings.timeout, () => new Error("it did not answer in time"));
      keys[name] = hashOf(JSON.stringify([keys[name], value]));
    } catch (error) {
      throw new BlockpressError(
        "BLOCK_FAILED",
        `The cacheKey of the block "${name}" failed: ${messageOf(error)}`,
        throwSite(error),
      );
    }
  }
  return keys;
}
