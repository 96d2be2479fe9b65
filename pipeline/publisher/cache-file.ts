import {
  closeSync,
  fstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { crc32 } from "node:zlib";
import { type Diagnostic, messageOf } from "../../support/diagnostics.ts";
import { hashOf } from "../../support/hash.ts";

export const KEEP_MS = 30 * 24 * 60 * 60 * 1000;

/** The cache holds content, so it lives outside the store, which people upload whole. */
export function cacheFolder(): string {
  const { BLOCKPRESS_CACHE, LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  return BLOCKPRESS_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache"), "blockpress");
}

/** A store has the first three kinds of file, and an input that goes to a queue has the last. */
export function cachePath(folder: string, kind: "stamps" | "reads" | "changes" | "manifest"): string {
  return join(cacheFolder(), `${hashOf(resolve(folder))}-${kind}.cache`);
}

/** A cache file is a series of parts, so that a large one is never in memory twice. Text and numbers are spared JSON. */
export type Part = { json: unknown } | { latin1: string } | { integers: ArrayLike<number> };

const [JSON_PART, TEXT_PART, INTEGERS_PART, END] = [1, 2, 3, 4];
/** A part's kind, its size, and the checksum of all parts up to it: four bytes each. */
const HEADER_SIZE = 12;

/** The values of a cache's parts. There are none if the file is missing or in any way damaged. */
export function readCache(path: string): unknown[] {
  try {
    const file = openSync(path, "r");
    try {
      return readParts(file);
    } finally {
      closeSync(file);
    }
  } catch {
    return [];
  }
}

function readParts(file: number): unknown[] {
  const values: unknown[] = [];
  const header = Buffer.alloc(HEADER_SIZE);
  // Only the pages of memory that the largest part fills are ever touched.
  const space = Buffer.allocUnsafeSlow(fstatSync(file).size);
  for (let checksum = 0; readSync(file, header) === HEADER_SIZE; ) {
    const [kind, size] = [header.readUInt32LE(0), header.readUInt32LE(4)];
    const body = space.subarray(0, readSync(file, space, 0, size, null));
    checksum = checksumOf(kind, body, checksum);
    if (body.length < size || checksum !== header.readUInt32LE(8)) break;
    if (kind === END) return values;
    if (kind === INTEGERS_PART) values.push(new Int32Array(space.buffer.slice(0, size)));
    else values.push(kind === TEXT_PART ? body.toString("latin1") : JSON.parse(body.toString()));
  }
  return [];
}

export function writeCache(path: string, parts: Iterable<Part>): void {
  const folder = dirname(path);
  const draft = `${path}.${process.pid}`;
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  try {
    const file = openSync(draft, "w");
    try {
      writeParts(file, parts);
    } finally {
      closeSync(file);
    }
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
  removeOld(folder);
}

function writeParts(file: number, parts: Iterable<Part>): void {
  let checksum = 0;
  const write = (kind: number, body: Uint8Array): void => {
    checksum = checksumOf(kind, body, checksum);
    const header = Buffer.alloc(HEADER_SIZE);
    for (const [index, number] of [kind, body.length, checksum].entries()) header.writeUInt32LE(number, 4 * index);
    writeFileSync(file, header);
    writeFileSync(file, body);
  };
  for (const part of parts) {
    if ("json" in part) write(JSON_PART, Buffer.from(JSON.stringify(part.json)));
    else if ("latin1" in part) write(TEXT_PART, Buffer.from(part.latin1, "latin1"));
    else write(INTEGERS_PART, new Uint8Array(new Int32Array(part.integers).buffer));
  }
  write(END, new Uint8Array());
}

function checksumOf(kind: number, body: Uint8Array, before: number): number {
  const withKind = crc32(String(kind), before);
  // For an empty array that has no memory, zlib would start the sum again.
  return body.length > 0 ? crc32(body, withKind) : withKind;
}

function removeOld(folder: string): void {
  for (const name of readdirSync(folder).filter((each) => /^[0-9a-f]{16}-\w+\.cache/.test(each))) {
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
