import { createWriteStream, lstatSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { getOrCreate, unshared } from "../support/collections.ts";
import { systemCodeOf } from "../support/diagnostics.ts";
import { folderOf, foldName } from "../support/paths.ts";
import { forEachFile } from "./busy-files.ts";
import type { StoredFile, StoreFolder } from "./store-folder.ts";
import { WORK_FOLDER } from "./store-path.ts";

interface Staged {
  hash: string;
  location: string;
  /** Set if it was written in a tree that mirrors the store. */
  mirroredStamp?: number;
  /** Another version of the same path, from an earlier round or from another page. */
  other: Staged | undefined;
}

/**
 * Files that are written aside, to be renamed into the store. Where the store lacks a top folder altogether, as on a
 * first publish, the folder is built aside and takes one rename in all.
 */
export class Staging {
  readonly #folder: StoreFolder;
  readonly #root: string;
  readonly #isDryRun: boolean;
  readonly #byPath = new Map<string, Staged>();
  readonly #madeFolders = new Set<string>();
  /** The top folders in the mirror, by their folded names. */
  readonly #tops = new Map<string, string>();
  #count = 0;
  #mirroredCount = 0;

  constructor(folder: StoreFolder, isDryRun: boolean) {
    this.#folder = folder;
    this.#root = join(folder.root, WORK_FOLDER, "staging");
    this.#isDryRun = isDryRun;
  }

  has(file: StoredFile): boolean {
    return this.#find(file) !== undefined;
  }

  /** With `isAlone`, the file is never placed along with its folder. */
  add(file: StoredFile, data: string | Uint8Array, isAlone = false): void {
    if (this.#isDryRun) this.#note(file, "");
    else if (isAlone || !this.#addMirrored(file, data))
      writeFileSync(this.#note(file, this.#nextLocation()).location, data);
  }

  async addStream(file: StoredFile, open: () => Readable): Promise<void> {
    const location = this.#isDryRun ? "" : this.#nextLocation();
    if (location) await pipeline(open(), createWriteStream(location));
    this.#note(file, location);
  }

  /** Moves the staged ones among `files` into the store, and sets their stamps. */
  place(files: readonly StoredFile[]): void {
    const mirrored = new Set(files.map((file) => this.#find(file)).filter((staged) => staged?.mirroredStamp));
    // If a page failed after all, the mirror holds files that must not be published.
    const isMirrorWhole = mirrored.size > 0 && mirrored.size === this.#mirroredCount;
    for (const top of isMirrorWhole ? this.#tops.values() : []) {
      this.#folder.placeFolder(join(this.#root, "new", top), top);
    }
    forEachFile(files, (file) => {
      const staged = this.#find(file);
      if (!staged) return;
      const isPlaced = isMirrorWhole && staged.mirroredStamp !== undefined;
      if (!isPlaced && staged.location) this.#folder.place(staged.location, file.path);
      file.stamp = isPlaced ? staged.mirroredStamp : this.#folder.stat(file.path)?.ctimeMs;
      staged.location = "";
    });
  }

  clear(): void {
    rmSync(this.#root, { recursive: true, force: true, maxRetries: 5 });
  }

  #find({ path, hash }: StoredFile): Staged | undefined {
    let staged = this.#byPath.get(path);
    while (staged && staged.hash !== hash) staged = staged.other;
    return staged;
  }

  #note({ path, hash }: StoredFile, location: string): Staged {
    const staged = { hash, location, other: this.#byPath.get(path) };
    this.#byPath.set(path, staged);
    return staged;
  }

  #nextLocation(): string {
    if (this.#count === 0) mkdirSync(this.#root, { recursive: true });
    return this.#root + sep + this.#count++;
  }

  #addMirrored(file: StoredFile, data: string | Uint8Array): boolean {
    const top = file.path.slice(0, Math.max(0, file.path.indexOf("/")));
    if (!top || !this.#folder.lacks(top)) return false;
    // Two spellings may be one folder, which can be renamed only once.
    if (getOrCreate(this.#tops, foldName(top), () => top) !== top) return false;
    const location = `${this.#root}${sep}new${sep}${file.path}`;
    try {
      const folder = folderOf(file.path);
      if (!this.#madeFolders.has(folder)) mkdirSync(join(this.#root, "new", folder), { recursive: true });
      this.#madeFolders.add(folder);
      writeFileSync(location, data, { flag: "wx" });
    } catch (error) {
      if (!["EEXIST", "ENOTDIR", "EISDIR", "EPERM", "ENOENT"].includes(systemCodeOf(error) ?? "")) throw error;
      // Two files want one place. Which of them gets it is decided later, so each is placed on its own.
      this.#mirroredCount = Number.POSITIVE_INFINITY;
      return false;
    }
    this.#note(file, unshared(location)).mirroredStamp = lstatSync(location).ctimeMs;
    this.#mirroredCount++;
    return true;
  }
}
