import { existsSync, lstatSync, mkdirSync, readdirSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Readable } from "node:stream";
import { getOrCreate } from "../support/collections.ts";
import { BlockpressError, messageOf, systemCodeOf } from "../support/diagnostics.ts";
import { hashOf } from "../support/hash.ts";
import { folderOf, foldName } from "../support/paths.ts";
import { INDEX_PATH, type SiteIndex, STORE_FORMAT, type StoreIndex, siteIndexPath } from "./format.ts";
import {
  LEDGER_PATH,
  type Ledger,
  type LedgerReading,
  ledgerText,
  pathsIn,
  readLedger,
  readSiteIndex,
} from "./ledger.ts";
import { lock } from "./lock.ts";
import { removeIfEmpty, StoreFolder } from "./store-folder.ts";
import { problemWithPath, WORK_FOLDER } from "./store-path.ts";

export interface StoredFile {
  path: string;
  hash: string;
  /** When the file last changed, as of the last time that it was known to have this hash. No tool can set that time back. */
  stamp?: number | undefined;
}

export interface Changes {
  written: string[];
  removed: string[];
}

/**
 * One publish's access to a store. Files are staged while pages run, and nothing is visible before {@link commit}.
 * At every moment of a commit, each file is whole, and all that an index names exists.
 */
export class Store {
  readonly #folder: StoreFolder;
  readonly #ledger: Ledger;
  /** Absent in a dry run, which writes nothing at all. */
  readonly #release: (() => void) | undefined;
  /** By hash and path. */
  readonly #staged = new Map<string, string>();
  readonly #siteIndexes = new Map<number, SiteIndex | undefined>();
  readonly #isLedgerSound: boolean;
  #foldedPaths: Map<string, string> | undefined;

  static async open(path: string, dryRun: boolean): Promise<Store> {
    const root = resolve(path);
    if (existsSync(root) && !statSync(root).isDirectory()) {
      throw new BlockpressError("FOREIGN_FILE", "The output folder is a file. Choose another with --out.", {
        file: path,
      });
    }
    const folder = new StoreFolder(root);
    if (dryRun) return new Store(folder, readLedger(folder), undefined);
    const work = join(root, WORK_FOLDER);
    if (lstatSync(work, { throwIfNoEntry: false })?.isDirectory() === false) {
      throw new BlockpressError("FOREIGN_FILE", "This must be a real folder. Remove it.", { file: work });
    }
    const firstCreated = mkdirSync(work, { recursive: true })?.replace(/^\\\\\?\\/, "");
    const unlock = await lock(work);
    const release = (): void => {
      folder.clearStaging();
      unlock();
      // A run that wrote nothing leaves nothing, not even an empty folder.
      for (let made = work; firstCreated && made.startsWith(firstCreated) && removeIfEmpty(made); )
        made = dirname(made);
    };
    try {
      folder.clearStaging();
      return new Store(folder, readLedger(folder), release);
    } catch (error) {
      release();
      throw error;
    }
  }

  constructor(folder: StoreFolder, { ledger, isSound }: LedgerReading, release: (() => void) | undefined) {
    this.#folder = folder;
    this.#ledger = ledger;
    this.#isLedgerSound = isSound;
    this.#release = release;
  }

  /** The numbers of the publications in the store. */
  get publications(): number[] {
    return [...this.#ledger.keys()];
  }

  pathsOf(publication: number): ReadonlySet<string> {
    return this.#ledger.get(publication) ?? new Set();
  }

  siteIndex(publication: number): SiteIndex | undefined {
    if (!this.#ledger.has(publication)) return undefined;
    return getOrCreate(this.#siteIndexes, publication, () => readSiteIndex(this.#folder, publication));
  }

  exists(path: string): boolean {
    return this.#folder.stat(path)?.isFile() === true;
  }

  hashAt(path: string): string {
    return this.#folder.hash(path);
  }

  /** Whether the file is there with this hash. If so, its stamp is brought up to date. */
  holds(file: StoredFile): boolean {
    const stats = this.#folder.stat(file.path);
    if (!stats?.isFile()) return false;
    if (stats.ctimeMs !== file.stamp && this.#folder.hash(file.path) !== file.hash) return false;
    file.stamp = stats.ctimeMs;
    return true;
  }

  /** What stands in the way of a file and is not ours to replace, if anything does. */
  foreignFileAt(file: StoredFile): string | undefined {
    if (!this.#isStaged(file)) return undefined;
    const obstacle = this.#folder.obstacleTo(file.path);
    if (obstacle) return this.#owns(obstacle) && this.exists(obstacle) ? undefined : obstacle;
    const stats = this.#folder.stat(file.path);
    const inTheWay = stats?.isDirectory() ? this.#filesUnder(file.path) : stats ? [file.path] : [];
    return inTheWay.find((path) => !this.#owns(path) && !this.#isOwnedInOtherCase(path));
  }

  /** Gets a file ready for the commit, unless the store has it already. */
  stage(file: StoredFile, text: string): void {
    if (this.#isStaged(file) || this.holds(file)) return;
    this.#staged.set(file.hash + file.path, this.#release ? this.#folder.stage(text) : "");
  }

  async stageStream(file: StoredFile, open: () => Readable): Promise<void> {
    if (this.#isStaged(file) || this.holds(file)) return;
    this.#staged.set(file.hash + file.path, this.#release ? await this.#folder.stageStream(open()) : "");
  }

  /**
   * Makes the store hold these sites, with those of `files` that were staged. Publications in `dropped` go,
   * and all others stay as they are.
   */
  commit(sites: ReadonlyMap<number, SiteIndex>, files: Iterable<StoredFile>, dropped: readonly number[]): Changes {
    const folder = this.#folder;
    const next: Ledger = new Map([...this.#ledger].filter(([number]) => !dropped.includes(number)));
    for (const [number, index] of sites) next.set(number, new Set(pathsIn(index)));
    const isWanted = (path: string): boolean => [...next.values()].some((paths) => paths.has(path));
    // An edited ledger must not get a file outside the store deleted.
    const stale = [...this.#ledger].flatMap(([number, paths]) =>
      next.get(number) === paths
        ? []
        : [...paths].filter((path) => !next.get(number)?.has(path) && !isWanted(path) && !problemWithPath(path)),
    );
    const fresh = [...files].filter((file) => this.#isStaged(file));
    const indexes = this.#stageIndexes(sites, next);
    const changes = {
      written: [...new Set([...fresh, ...indexes].map((file) => file.path))],
      removed: [...stale, ...dropped.map(siteIndexPath)],
    };
    if (!this.#release) return changes;

    // New paths are noted first, so that after a crash the next run knows them as ours. A full disk stops us here.
    const gains = [...next].some(
      ([number, paths]) => paths !== this.#ledger.get(number) && !isSubset(paths, this.#ledger.get(number)),
    );
    const isLedgerChanged = gains || changes.removed.length > 0 || !this.#isLedgerSound;
    const finalLedger = isLedgerChanged ? this.#stageText(LEDGER_PATH, ledgerText(next)) : undefined;
    if (gains) {
      const both: Ledger = new Map(this.#ledger);
      for (const [number, paths] of next)
        both.set(number, this.#ledger.has(number) ? new Set([...this.pathsOf(number), ...paths]) : paths);
      this.#place(changes.removed.length > 0 ? this.#stageText(LEDGER_PATH, ledgerText(both), true) : finalLedger);
    }
    const remaining = this.#clearWay(fresh, stale);
    for (const file of [...fresh, ...indexes]) this.#place(file);
    for (const path of [...dropped.map(siteIndexPath), ...remaining]) folder.remove(path);
    this.#place(finalLedger);
    return changes;
  }

  close(): void {
    this.#release?.();
  }

  #isStaged(file: StoredFile): boolean {
    return this.#staged.size > 0 && this.#staged.has(file.hash + file.path);
  }

  #owns(path: string): boolean {
    for (const paths of this.#ledger.values()) if (paths.has(path)) return true;
    return false;
  }

  /** On Windows and macOS, `About.json` is found under the name `about.json` too. */
  #isOwnedInOtherCase(path: string): boolean {
    this.#foldedPaths ??= new Map(
      [...this.#ledger.values()].flatMap((paths) => [...paths].map((each) => [foldName(each), each] as const)),
    );
    const owned = this.#foldedPaths.get(foldName(path));
    return owned !== undefined && this.#folder.stat(owned)?.ino === this.#folder.stat(path)?.ino;
  }

  #filesUnder(folder: string): string[] {
    return readdirSync(join(this.#folder.root, folder), { withFileTypes: true }).flatMap((entry) =>
      entry.isDirectory() ? this.#filesUnder(`${folder}/${entry.name}`) : [`${folder}/${entry.name}`],
    );
  }

  #stageText(path: string, text: string, always = false): StoredFile {
    const file = { path, hash: hashOf(text) };
    if (always) this.#staged.set(file.hash + path, this.#folder.stage(text));
    else this.stage(file, text);
    return file;
  }

  /** The root index comes last. */
  #stageIndexes(sites: ReadonlyMap<number, SiteIndex>, next: Ledger): StoredFile[] {
    const files: StoredFile[] = [];
    const root: StoreIndex = { format: STORE_FORMAT, sites: [] };
    for (const number of [...next.keys()].sort((a, b) => a - b)) {
      const site = sites.get(number) ?? this.siteIndex(number);
      if (!site) continue;
      const index = siteIndexPath(number);
      const file = sites.has(number)
        ? this.#stageText(index, `${JSON.stringify(site)}\n`)
        : { path: index, hash: this.#folder.hash(index) };
      files.push(file);
      root.sites.push({
        id: site.id,
        title: site.title,
        url: site.url,
        locale: site.locale,
        index,
        labels: site.labels,
        hash: file.hash,
      });
    }
    files.push(this.#stageText(INDEX_PATH, `${JSON.stringify(root, null, 2)}\n`));
    const staged = files.filter((file) => this.#isStaged(file));
    const obstacle = staged.map((file) => this.#folder.obstacleTo(file.path)).find(Boolean);
    if (obstacle)
      throw new BlockpressError("FOREIGN_FILE", `"${obstacle}" in the store must be a real folder. Move it away.`, {
        file: this.#folder.root,
      });
    return staged;
  }

  /** Removes early the stale files that occupy a new file's place, and gives the others. */
  #clearWay(fresh: readonly StoredFile[], stale: readonly string[]): string[] {
    if (stale.length === 0) return [];
    const folder = this.#folder;
    const freshPaths = new Map(fresh.map(({ path }) => [foldName(path), path]));
    const obstacles = new Set(fresh.map(({ path }) => folder.obstacleTo(path)));
    const isUnderFresh = (path: string): boolean =>
      path !== "" && (freshPaths.get(foldName(path)) === path || isUnderFresh(folderOf(path)));
    return stale.filter((path) => {
      const twin = freshPaths.get(foldName(path));
      // The same file under another spelling is replaced by the rename, and must not be deleted after it.
      if (twin && folder.stat(twin) && folder.stat(twin)?.ino === folder.stat(path)?.ino) return false;
      if (!obstacles.has(path) && !isUnderFresh(folderOf(path))) return true;
      folder.remove(path);
      return false;
    });
  }

  #place(file: StoredFile | undefined): void {
    const staged = file && this.#staged.get(file.hash + file.path);
    if (!file || !staged) return;
    this.#staged.delete(file.hash + file.path);
    this.#folder.place(staged, file.path);
    file.stamp = this.#folder.stat(file.path)?.ctimeMs;
  }
}

function isSubset(some: ReadonlySet<string>, all: ReadonlySet<string> | undefined): boolean {
  if (!all) return false;
  for (const path of some) if (!all.has(path)) return false;
  return true;
}

/** Explains a failed system call, such as a write to a full disk. */
export function asStoreError(error: unknown, folder: string): unknown {
  if (!(error instanceof Error && "syscall" in error)) return error;
  const remedy = systemCodeOf(error) === "ENOSPC" ? "Free some space" : "Correct that";
  const message = `The store cannot be written: ${messageOf(error)}. ${remedy}, then publish again; no file is half-written.`;
  return new BlockpressError("STORE_WRITE", message, { file: folder });
}
