import { readFileSync } from "node:fs";
import type { Readable } from "node:stream";
import { foldName } from "../support/paths.ts";
import { forEachFile } from "./busy-files.ts";
import { type Copy, StagingWriter, topFolderOf } from "./staging-writer.ts";
import type { StoredFile, StoreFolder } from "./store-folder.ts";

interface Staged {
  hash: string;
  /** Absent in a dry run, and once it is in the store. */
  copy: Copy | undefined;
  /** Set once it is in the store. */
  stamp: number | undefined;
  /** Another version of the same path, from an earlier round or from another page. */
  other: Staged | undefined;
}

/** The files that any thread has written aside, until they are renamed into the store. */
export class Staging {
  readonly #folder: StoreFolder;
  readonly #writer: StagingWriter;
  readonly isDryRun: boolean;
  readonly #byPath = new Map<string, Staged>();
  /** The top folders in the mirror. */
  readonly #tops = new Set<string>();
  #mirroredCount = 0;

  constructor(folder: StoreFolder, isDryRun: boolean) {
    this.#folder = folder;
    this.#writer = new StagingWriter(folder);
    this.isDryRun = isDryRun;
  }

  has(file: StoredFile): boolean {
    return this.#find(file) !== undefined;
  }

  /** Nothing unless a copy of it is waiting. */
  read(file: StoredFile): Uint8Array | undefined {
    const copy = this.#find(file)?.copy;
    return copy && readFileSync(this.#writer.locationOf(file.path, copy));
  }

  /** With `isAlone`, the file is never placed along with its folder. */
  add(file: StoredFile, data: string | Uint8Array, isAlone = false): void {
    if (this.isDryRun) this.#note(file, undefined);
    else this.#note(file, isAlone ? this.#writer.writeAlone(data) : this.#writer.write(file.path, data));
  }

  async addStream(file: StoredFile, open: () => Readable): Promise<void> {
    this.#note(file, this.isDryRun ? undefined : await this.#writer.writeStream(open()));
  }

  /** Takes note of what another thread has written. Of two copies of one file, that in the mirror counts. */
  addCopy(file: StoredFile, copy: Copy): void {
    const known = this.#find(file);
    if (!known || (isMirrored(copy) && !isMirrored(known.copy))) this.#note(file, copy);
  }

  /** For when the mirror may hold what nobody has told of. Each file is then placed on its own. */
  spoilMirror(): void {
    this.#mirroredCount = Number.POSITIVE_INFINITY;
  }

  /** Moves the staged ones among `files` into the store, and sets their stamps. */
  place(files: readonly StoredFile[]): void {
    const staged = files.map((file) => this.#find(file));
    const isMirrorPlaced = this.#placeMirror(new Set(staged.filter((each) => isMirrored(each?.copy))).size);
    forEachFile(files.entries(), ([index, file]) => {
      const found = staged[index];
      if (!found) return;
      const { copy } = found;
      if (isMirrorPlaced && isMirrored(copy)) found.stamp = copy.mirroredStamp;
      else if (copy) {
        this.#folder.place(this.#writer.locationOf(file.path, copy), file.path);
        found.stamp = this.#folder.stat(file.path)?.ctimeMs;
      }
      found.copy = undefined;
      file.stamp = found.stamp;
    });
  }

  clear(): void {
    this.#writer.clear();
  }

  #placeMirror(wantedCount: number): boolean {
    // If a page failed after all, the mirror holds files that must not be published.
    if (wantedCount === 0 || wantedCount !== this.#mirroredCount) return false;
    // Two spellings may be one folder, which can be renamed only once.
    if (new Set(Array.from(this.#tops, foldName)).size < this.#tops.size) return false;
    for (const top of this.#tops) this.#folder.placeFolder(this.#writer.inMirror(top), top);
    return true;
  }

  #find({ path, hash }: StoredFile): Staged | undefined {
    let staged = this.#byPath.get(path);
    while (staged && staged.hash !== hash) staged = staged.other;
    return staged;
  }

  #note({ path, hash }: StoredFile, copy: Copy | undefined): void {
    this.#byPath.set(path, { hash, copy, stamp: undefined, other: this.#byPath.get(path) });
    if (isMirrored(copy)) {
      this.#mirroredCount++;
      this.#tops.add(topFolderOf(path));
    } else if (copy?.spoilsMirror) this.spoilMirror();
  }
}

function isMirrored(copy: Copy | undefined): copy is { mirroredStamp: number } {
  return copy !== undefined && "mirroredStamp" in copy;
}
