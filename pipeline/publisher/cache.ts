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

/** The text, which must be Latin-1, is kept apart from the JSON, as it is large and would only be escaped and unescaped. */
export interface Cache<Data> {
  data: Data;
  text: string;
}

/** Gives nothing if the file is missing or in any way damaged. Its lines are a hash of the rest, the JSON, the text. */
export function readCache<Data>(path: string): Cache<Data> | undefined {
  try {
    const bytes = readFileSync(path);
    const jsonStart = bytes.indexOf("\n") + 1;
    const textStart = bytes.indexOf("\n", jsonStart) + 1;
    if (bytes.toString("latin1", 0, jsonStart - 1) !== hashOf(bytes.subarray(jsonStart))) return undefined;
    return {
      data: JSON.parse(bytes.toString("utf8", jsonStart, textStart)),
      text: bytes.toString("latin1", textStart),
    };
  } catch {
    return undefined;
  }
}

export function writeCache(path: string, { data, text }: Cache<unknown>): void {
  const folder = dirname(path);
  const pieces = [Buffer.from(`${JSON.stringify(data)}\n`), Buffer.from(text, "latin1")];
  const hash = new RunningHash();
  for (const piece of pieces) hash.add(piece);
  const draft = `${path}.${process.pid}`;
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  try {
    writeFileSync(draft, `${hash.finish()}\n`);
    for (const piece of pieces) appendFileSync(draft, piece);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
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
