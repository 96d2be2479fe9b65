import { randomUUID } from "node:crypto";
import { dictionary } from "../../support/collections.ts";
import { BlockpressError, messageOf } from "../../support/diagnostics.ts";
import { hashOf } from "../../support/hash.ts";
import { throwSite } from "../execution.ts";
import { interruptible, withinTime } from "../time-limit.ts";
import { startWatching, unlessStopped, WatchedRun } from "../watchdog/watchdog.ts";
import type { ResolvedConfig } from "./work.ts";

/** Asks the blocks that read the outside world for its state. One that has opted out gets a new key every time. */
export async function cacheKeysOf({ blocks, settings, hasUserCode }: ResolvedConfig): Promise<Record<string, string>> {
  const { timeout } = settings;
  const tooSlow = (): Error => new Error("it did not answer in time");
  const keys = dictionary<string>();
  for (const { name, cacheKey } of new Set(blocks)) {
    if (cacheKey === undefined) continue;
    const run = new WatchedRun({ block: name, timeout });
    try {
      if (hasUserCode) startWatching();
      const key = async (): Promise<string> => (cacheKey ? cacheKey() : randomUUID());
      const asked = interruptible(() => run.call(key), timeout, tooSlow);
      const value = await unlessStopped(withinTime(asked, timeout, tooSlow));
      keys[name] = hashOf(JSON.stringify([keys[name], value]));
    } catch (error) {
      throw new BlockpressError(
        "BLOCK_FAILED",
        `The cacheKey of the block "${name}" failed: ${messageOf(error)}`,
        throwSite(error),
      );
    } finally {
      run.end();
    }
  }
  return keys;
}
