// Results of slow work, such as encoding an image, kept on disk for all stores and runs.

import { randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join } from "node:path";
import { getOrCreate } from "../support/collections.ts";
import { attempt, BlockpressError } from "../support/diagnostics.ts";
import { hashOf } from "../support/hash.ts";
import { cacheFolder, KEEP_MS } from "./publisher/cache-file.ts";
import { withinTime, withTimeLimitsPaused } from "./time-limit.ts";

type Make = () => Uint8Array | Promise<Uint8Array>;

/** Native libraries work in Node's pool of four threads, so more would only wait there, with their time running. */
const MOST_AT_ONCE = 4;
/** A file starts with the hash of the rest. */
const HASH_SIZE = hashOf("").length;

const running = new Set<Promise<unknown>>();
const inProgress = new Map<string, Promise<Uint8Array>>();
const sweptFolders = new Set<string>();

/** See `SiteContext.cached`. */
export function cached(key: string, make: Make, timeout: number): Promise<Uint8Array> {
  const path = join(cacheFolder(), "results", hashOf(key));
  const readOrMake = async (): Promise<Uint8Array> => {
    const kept = attempt(() => read(path));
    if (kept) return kept;
    const bytes = await withTimeLimitsPaused(inTurn(() => madeInTime(make, timeout)));
    // A cache that cannot be written costs only time, and the publish warns of it.
    attempt(() => write(path, bytes));
    return bytes;
  };
  return getOrCreate(inProgress, path, () => readOrMake().finally(() => inProgress.delete(path)));
}

async function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  while (running.size >= Math.min(MOST_AT_ONCE, availableParallelism())) await Promise.race(running);
  const result = work();
  const ended: Promise<unknown> = result.catch(() => {}).then(() => running.delete(ended));
  running.add(ended);
  return result;
}

async function madeInTime(make: Make, timeout: number): Promise<Uint8Array> {
  const message = `Making a result for the cache did not finish within ${timeout} ms. Correct it, or raise timeout.`;
  const tooSlow = (): Error => new BlockpressError("BLOCK_TIMEOUT", message);
  const bytes = await withinTime(Promise.resolve(make()), timeout, tooSlow, { canPause: false });
  if (bytes instanceof Uint8Array) return bytes;
  throw new BlockpressError("BAD_BLOCK", "The function given to cached() must give a Uint8Array.");
}

/** Nothing if the file is damaged. */
function read(path: string): Uint8Array | undefined {
  const file = readFileSync(path);
  const bytes = file.subarray(HASH_SIZE);
  if (file.toString("latin1", 0, HASH_SIZE) !== hashOf(bytes)) return undefined;
  attempt(() => utimesSync(path, new Date(), new Date()));
  return bytes;
}

function write(path: string, bytes: Uint8Array): void {
  const folder = dirname(path);
  const draft = `${path}.${randomUUID()}`;
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  writeFileSync(draft, Buffer.concat([Buffer.from(hashOf(bytes)), bytes]));
  renameSync(draft, path);
  if (!sweptFolders.has(folder)) removeUnused(folder);
  sweptFolders.add(folder);
}

function removeUnused(folder: string): void {
  for (const name of readdirSync(folder).filter((each) => /^[0-9a-f]{16}(\.|$)/.test(each))) {
    const used = statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Date.now() - used > KEEP_MS) rmSync(join(folder, name), { force: true });
  }
}
