import { existsSync, lstatSync, mkdirSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Readable } from "node:stream";
import { getOrCreate } from "../support/collections.ts";
import { BlockpressError, messageOf, systemCodeOf } from "../support/diagnostics.ts";
import { type Changes, commit, type Wanted } from "./commit.ts";
import { type ManifestReading, readManifest, readSiteIndex } from "./file-manifest.ts";
import type { SiteIndex } from "./format.ts";
import { DiskSpelling, spellingsAmong } from "./letter-case.ts";
import { lock } from "./lock.ts";
import { Staging } from "./staging.ts";
import { removeIfEmpty, type StoredFile, StoreFolder } from "./store-folder.ts";
import { WORK_FOLDER } from "./store-path.ts";
import type { StagedFile } from "./thread-staging.ts";

/**
 * One publish's access to a store. Files are staged while pages run, and nothing is visible before {@link commit}.
 * At every moment of a commit, each file is whole, and all that an index names exists.
 */
export class Store {
  readonly #folder: StoreFolder;
  readonly #staging: Staging;
  /** Absent in a dry run, which writes nothing at all. */
  readonly #release: (() => void) | undefined;
  readonly #siteIndexes = new Map<number, SiteIndex | undefined>();
  #reading: ManifestReading | undefined;
  readonly #disk: DiskSpelling;
  #ownSpellingsOf: ((path: string) => readonly string[]) | undefined;

  static async open(path: string, dryRun: boolean): Promise<Store> {
    const root = resolve(path);
    if (existsSync(root) && !statSync(root).isDirectory()) {
      throw new BlockpressError("FOREIGN_FILE", "The output folder is a file. Choose another with --out.", {
        file: path,
      });
    }
    if (dryRun) return new Store(root, undefined);
    const work = join(root, WORK_FOLDER);
    if (lstatSync(work, { throwIfNoEntry: false })?.isDirectory() === false) {
      throw new BlockpressError("FOREIGN_FILE", "This must be a real folder. Remove it.", { file: work });
    }
    const firstCreated = mkdirSync(work, { recursive: true })?.replace(/^\\\\\?\\/, "");
    const unlock = await lock(work);
    return new Store(root, () => {
      unlock();
      // A run that wrote nothing leaves nothing, not even an empty folder.
      let made = work;
      while (firstCreated && made.startsWith(firstCreated) && removeIfEmpty(made)) made = dirname(made);
    });
  }

  constructor(root: string, release: (() => void) | undefined) {
    this.#folder = new StoreFolder(root);
    this.#staging = new Staging(this.#folder, !release);
    this.#disk = new DiskSpelling(root);
    this.#release = release;
    // A publish that crashed may have left staged files.
    if (release) this.#staging.clear();
  }

  /** The numbers of the publications in the store. Throws for a folder that we must not write to. */
  get publications(): number[] {
    return [...this.#before.manifest.keys()];
  }

  get #before(): ManifestReading {
    this.#reading ??= readManifest(this.#folder);
    return this.#reading;
  }

  pathsOf(publication: number): ReadonlySet<string> {
    return this.#before.manifest.get(publication) ?? new Set();
  }

  siteIndex(publication: number): SiteIndex | undefined {
    if (!this.#before.manifest.has(publication)) return undefined;
    return getOrCreate(this.#siteIndexes, publication, () => readSiteIndex(this.#folder, publication));
  }

  /** The file at a path, as it is now. */
  fileAt(path: string): StoredFile | undefined {
    return this.#folder.stat(path)?.isFile() ? { path, hash: this.#folder.hash(path) } : undefined;
  }

  readText(path: string): string | undefined {
    return this.#folder.readText(path);
  }

  /** The bytes of a file that is staged or in the store. Nothing for one that a dry run has only noted. */
  bytesOf(file: StoredFile): Uint8Array | undefined {
    return this.#staging.read(file) ?? (this.holds(file) ? this.#folder.read(file.path) : undefined);
  }

  /** Nothing if the file is missing or damaged. */
  readJson(path: string): unknown {
    return this.#folder.readJson(path);
  }

  holds(file: StoredFile): boolean {
    return this.#folder.holds(file);
  }

  /** What stands in the way of a file and is not ours to replace, if anything does. */
  foreignFileAt(file: StoredFile): string | undefined {
    if (!this.#staging.has(file)) return undefined;
    const obstacle = this.#folder.obstacleTo(file.path);
    if (obstacle) return this.#owns(obstacle) && this.#folder.stat(obstacle)?.isFile() ? undefined : obstacle;
    const stats = this.#folder.stat(file.path);
    if (!stats) return undefined;
    return (stats.isDirectory() ? this.#folder.filesUnder(file.path) : [file.path]).find((path) => !this.#owns(path));
  }

  /** Gets a file ready for the commit, unless the store has it already. */
  stage(file: StoredFile, data: string | Uint8Array): void {
    if (!this.#staging.has(file) && !this.holds(file)) this.#staging.add(file, data);
  }

  /** Where worker threads may stage files. Absent in a dry run. */
  get writableRoot(): string | undefined {
    return this.#release && this.#folder.root;
  }

  /** Takes note of a file that a worker thread has staged or found in the store. */
  noteStaged({ path, hash, stamp, copy }: StagedFile): StoredFile {
    const file = { path, hash, stamp };
    if (copy) this.#staging.addCopy(file, copy);
    return file;
  }

  /** A thread that has failed may have staged files without telling. */
  expectUntoldFiles(): void {
    this.#staging.spoilMirror();
  }

  async stageStream(file: StoredFile, open: () => Readable): Promise<void> {
    if (!this.#staging.has(file) && !this.holds(file)) await this.#staging.addStream(file, open);
  }

  /** Replaces files ahead of the commit, if they are staged. Each must be in the store already. */
  replaceNow(files: readonly StoredFile[]): boolean {
    const staged = files.filter((file) => this.#staging.has(file));
    this.#staging.place(staged);
    return staged.length > 0;
  }

  commit(wanted: Wanted): Changes {
    return commit(this.#folder, this.#staging, this.#before, wanted);
  }

  close(): void {
    try {
      if (this.#release) this.#staging.clear();
    } finally {
      this.#release?.();
    }
  }

  #owns(path: string): boolean {
    const all = [...this.#before.manifest.values()];
    if (all.some((paths) => paths.has(path))) return true;
    this.#ownSpellingsOf ??= spellingsAmong(all.flatMap((paths) => [...paths]));
    return this.#ownSpellingsOf(path).some((own) => this.#disk.isSameFile(own, path));
  }
}

/** Explains a failed system call, such as a write to a full disk. */
export function asStoreError(error: unknown, folder: string): unknown {
  if (!(error instanceof Error && "syscall" in error)) return error;
  const remedy = systemCodeOf(error) === "ENOSPC" ? "Free some space" : "Correct that";
  const message = `The store cannot be written: ${messageOf(error)}. ${remedy}, then publish again; no file is half-written.`;
  return new BlockpressError("STORE_WRITE", message, { file: folder });
}
