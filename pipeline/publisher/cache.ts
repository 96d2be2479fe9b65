import {
  appendFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { type Diagnostic, messageOf } from "../../support/diagnostics.ts";
import { hashOf, RunningHash } from "../../support/hash.ts";

const KEEP_MS = 30 * 24 * 60 * 60 * 1000;

/** The cache holds content, so it lives outside the store, which people upload whole. */
function cacheFolder(): string {
  const { BLOCKPRESS_CACHE, LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  return BLOCKPRESS_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache"), "blockpress");
}

/** One file per store and publication; number 0 is for the store as a whole. */
export function cachePath(out: string, publication: number): string {
  return join(cacheFolder(), `${hashOf(resolve(out))}-${publication}.cache`);
}

/** A cache file is a series of parts, so that a large one is never in memory twice. Text is spared JSON's escaping. */
export type Part = { json: unknown } | { latin1: string };

const HASH_LENGTH = hashOf("").length;
/** A byte that is 1 for JSON, and four for the size. */
const HEADER_SIZE = 5;

/** The values of a cache's parts. There are none if the file is missing or in any way damaged: it ends with its own hash. */
export function* readCache(path: string): Generator<unknown, undefined> {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch {
    return;
  }
  const end = Math.max(0, bytes.length - HASH_LENGTH);
  if (bytes.toString("latin1", end) !== hashOf(bytes.subarray(0, end))) return;
  for (let at = 0; at < end; ) {
    const body = bytes.subarray(at + HEADER_SIZE, at + HEADER_SIZE + bytes.readUInt32LE(at + 1));
    yield bytes[at] ? JSON.parse(body.toString()) : body.toString("latin1");
    at += HEADER_SIZE + body.length;
  }
}

export function writeCache(path: string, parts: Iterable<Part>): void {
  const folder = dirname(path);
  const draft = `${path}.${process.pid}`;
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  try {
    const hash = new RunningHash();
    writeFileSync(draft, "");
    for (const part of parts) {
      const body = "json" in part ? Buffer.from(JSON.stringify(part.json)) : Buffer.from(part.latin1, "latin1");
      const header = Buffer.alloc(HEADER_SIZE, "json" in part ? 1 : 0);
      header.writeUInt32LE(body.length, 1);
      for (const piece of [header, body]) {
        hash.add(piece);
        appendFileSync(draft, piece);
      }
    }
    appendFileSync(draft, hash.finish());
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
  removeOld(folder);
}

function removeOld(folder: string): void {
  for (const name of readdirSync(folder).filter((each) => /^[0-9a-f]{16}-\d+\.cache/.test(each))) {
    const modified = statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Date.now() - modified > KEEP_MS) rmSync(join(folder, name), { force: true });
  }
}

/** A cache that cannot be saved is no reason to fail a publish. */
export function orWarning(save: () => void): Diagnostic[] {
  try {
    save();
    return [];
  } catch (error) {
    const message = `The cache cannot be saved, so the next publish will do more work: ${messageOf(error)}. Set BLOCKPRESS_CACHE to a folder that can be written.`;
    return [{ code: "CACHE_NOT_SAVED", severity: "warning", message }];
  }
}
