import {
  createWriteStream,
  lstatSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  type Stats,
  writeFileSync,
} from "node:fs";
import { join, sep } from "node:path";
import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { getOrCreate } from "../support/collections.ts";
import { systemCodeOf } from "../support/diagnostics.ts";
import { hashOf, RunningHash } from "../support/hash.ts";
import { folderOf } from "../support/paths.ts";
import { WORK_FOLDER } from "./store-path.ts";

const WINDOWS_RETRIES = 20;

/** The store's files on disk. A file is written aside and then renamed into place, so it is always whole. */
export class StoreFolder {
  readonly root: string;
  readonly #staging: string;
  readonly #folders = new Map<string, "folder" | "absent" | "other">();
  #stagedCount = 0;

  constructor(root: string) {
    this.root = root;
    this.#staging = join(root, WORK_FOLDER, "staging");
  }

  /** What is at a path. Nothing is seen through a symbolic link. */
  stat(path: string): Stats | undefined {
    const isReachable = this.#kindOf(folderOf(path)) === "folder";
    return isReachable ? lstatSync(this.root + sep + path, { throwIfNoEntry: false }) : undefined;
  }

  /** The file or symbolic link that stands where a path needs a folder, if there is one. */
  obstacleTo(path: string): string | undefined {
    const folder = folderOf(path);
    if (folder === "" || this.#kindOf(folder) === "folder") return undefined;
    return this.#kindOf(folder) === "other" ? folder : this.obstacleTo(folder);
  }

  hash(path: string): string {
    return hashOf(readFileSync(join(this.root, path)));
  }

  /** Nothing if the file is missing or damaged. */
  readJson(path: string): unknown {
    try {
      return this.stat(path)?.isFile() ? JSON.parse(readFileSync(join(this.root, path), "utf8")) : undefined;
    } catch {
      return undefined;
    }
  }

  /** Writes content aside, and gives the name under which to {@link place} it. */
  stage(text: string): string {
    const staged = this.#nextStaged();
    writeFileSync(staged, text);
    return staged;
  }

  async stageStream(stream: Readable): Promise<string> {
    const staged = this.#nextStaged();
    await pipeline(stream, createWriteStream(staged));
    return staged;
  }

  place(staged: string, path: string): void {
    this.#makeFolder(folderOf(path));
    for (let attempt = 0; ; attempt++) {
      try {
        renameSync(staged, this.root + sep + path);
        return;
      } catch (error) {
        // On Windows a virus scanner or a web server may hold the file for a moment.
        const isBusy = process.platform === "win32" && ["EPERM", "EBUSY", "EACCES"].includes(systemCodeOf(error) ?? "");
        if (!isBusy || attempt === WINDOWS_RETRIES) throw error;
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
      }
    }
  }

  /** Removes a file, and the folders that this leaves empty. */
  remove(path: string): void {
    if (this.stat(path)?.isDirectory()) return;
    if (this.stat(path)) rmSync(join(this.root, path), { maxRetries: WINDOWS_RETRIES });
    this.#folders.delete(path);
    for (let folder = folderOf(path); folder !== ""; folder = folderOf(folder)) {
      if (this.#kindOf(folder) !== "absent" && !removeIfEmpty(join(this.root, folder))) return;
      this.#folders.delete(folder);
    }
  }

  clearStaging(): void {
    rmSync(this.#staging, { recursive: true, force: true });
    this.#stagedCount = 0;
  }

  #nextStaged(): string {
    if (this.#stagedCount === 0) mkdirSync(this.#staging, { recursive: true });
    return this.#staging + sep + this.#stagedCount++;
  }

  #kindOf(folder: string): "folder" | "absent" | "other" {
    if (folder === "") return "folder";
    return getOrCreate(this.#folders, folder, () => {
      const stats = this.stat(folder);
      return !stats ? "absent" : stats.isDirectory() ? "folder" : "other";
    });
  }

  #makeFolder(folder: string): void {
    if (this.#kindOf(folder) === "folder") return;
    this.#makeFolder(folderOf(folder));
    mkdirSync(join(this.root, folder), { recursive: true });
    this.#folders.set(folder, "folder");
  }
}

export function removeIfEmpty(folder: string): boolean {
  try {
    rmdirSync(folder);
    return true;
  } catch (error) {
    if (["ENOTEMPTY", "EEXIST", "ENOENT", "ENOTDIR"].includes(systemCodeOf(error) ?? "")) return false;
    throw error;
  }
}

export async function hashOfStream(stream: Readable): Promise<string> {
  const hash = new RunningHash();
  for await (const piece of stream) hash.add(piece);
  return hash.finish();
}
