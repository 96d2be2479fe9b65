import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { hashOf } from "../../support/hash.ts";

const KEEP_MS = 30 * 24 * 60 * 60 * 1000;

/** The cache holds content, so it lives outside the store, which people upload whole. */
function cacheFolder(): string {
  const { BLOCKPRESS_CACHE, LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  return BLOCKPRESS_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache"), "blockpress");
}

/** One file per store and publication. */
export function cachePath(out: string, publication: number): string {
  return join(cacheFolder(), `${hashOf(resolve(out))}-${publication}.cache`);
}

/** Gives nothing if the file is missing or in any way damaged: its first line is the hash of the rest. */
export function readCache(path: string): unknown {
  try {
    const bytes = readFileSync(path);
    const lineEnd = bytes.indexOf("\n");
    const body = bytes.subarray(lineEnd + 1);
    return bytes.toString("latin1", 0, lineEnd) === hashOf(body) ? JSON.parse(body.toString("utf8")) : undefined;
  } catch {
    return undefined;
  }
}

export function writeCache(path: string, value: unknown): void {
  const folder = dirname(path);
  const body = Buffer.from(JSON.stringify(value));
  const draft = `${path}.${process.pid}`;
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  try {
    writeFileSync(draft, `${hashOf(body)}\n`);
    writeFileSync(draft, body, { flag: "a" });
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
  for (const name of readdirSync(folder).filter((each) => /^[0-9a-f]{16}-\d+\.cache/.test(each))) {
    const modified = statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Date.now() - modified > KEEP_MS) rmSync(join(folder, name), { force: true });
  }
}
