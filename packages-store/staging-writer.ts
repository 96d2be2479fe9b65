import {
  closeSync,
  createWriteStream,
  lstatSync,
  mkdirSync,
  openSync,
  rmSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { join, sep } from "node:path";
import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { threadId } from "node:worker_threads";
import { systemCodeOf } from "../support/diagnostics.ts";
import { folderOf } from "../support/paths.ts";
import type { StoreFolder } from "./store-folder.ts";
import { WORK_FOLDER } from "./store-path.ts";

/** Where a staged file is: in the tree that mirrors the store, or alone under a name. */
export type Copy = { mirroredStamp: number } | { name: string; spoilsMirror?: true };

/** Windows gives the last two where other systems give the first ones. */
const PLACE_IS_TAKEN = ["EEXIST", "ENOTDIR", "EISDIR", "EPERM", "ENOENT"];

/**
 * Writes files aside, to be renamed into the store. Each thread of a publish has one. Where the store lacks a top
 * folder altogether, as on a first publish, the folder is built in a mirror and takes one rename in all.
 */
export class StagingWriter {
  readonly #folder: StoreFolder;
  readonly #root: string;
  readonly #mirror: string;
  readonly #madeFolders = new Set<string>();
  #count = 0;

  constructor(folder: StoreFolder) {
    this.#folder = folder;
    this.#root = join(folder.root, WORK_FOLDER, "staging");
    this.#mirror = join(this.#root, "new");
  }

  write(path: string, data: string | Uint8Array): Copy {
    const top = topFolderOf(path);
    if (!top || !this.#folder.lacks(top)) return this.writeAlone(data);
    try {
      return this.#writeMirrored(path, data);
    } catch (error) {
      const code = systemCodeOf(error) ?? "";
      if (!PLACE_IS_TAKEN.includes(code)) throw error;
      // Two files want one place, and which gets it is decided later. Any other cause may have left an empty folder.
      return code === "EEXIST" ? this.writeAlone(data) : { ...this.writeAlone(data), spoilsMirror: true };
    }
  }

  writeAlone(data: string | Uint8Array): { name: string } {
    const name = this.#nextName();
    writeFileSync(this.#root + sep + name, data);
    return { name };
  }

  async writeStream(stream: Readable): Promise<Copy> {
    const name = this.#nextName();
    await pipeline(stream, createWriteStream(this.#root + sep + name));
    return { name };
  }

  locationOf(path: string, copy: Copy): string {
    return "name" in copy ? this.#root + sep + copy.name : this.inMirror(path);
  }

  inMirror(path: string): string {
    return this.#mirror + sep + path;
  }

  /** Removes what any thread has written. */
  clear(): void {
    rmSync(this.#root, { recursive: true, force: true, maxRetries: 5 });
  }

  #nextName(): string {
    if (this.#count === 0) mkdirSync(this.#root, { recursive: true });
    return `${threadId}-${this.#count++}`;
  }

  #writeMirrored(path: string, data: string | Uint8Array): Copy {
    const folder = folderOf(path);
    if (!this.#madeFolders.has(folder)) mkdirSync(join(this.#mirror, folder), { recursive: true });
    this.#madeFolders.add(folder);
    const location = this.inMirror(path);
    createFile(location, data);
    return { mirroredStamp: lstatSync(location).ctimeMs };
  }
}

/** Unlike `writeFileSync`, it makes no Buffer of a text. */
function createFile(location: string, data: string | Uint8Array): void {
  const file = openSync(location, "wx");
  try {
    const written = typeof data === "string" ? writeSync(file, data) : 0;
    if (written < Buffer.byteLength(data)) writeFileSync(file, Buffer.from(data).subarray(written));
  } finally {
    closeSync(file);
  }
}

export function topFolderOf(path: string): string {
  return path.slice(0, Math.max(0, path.indexOf("/")));
}
