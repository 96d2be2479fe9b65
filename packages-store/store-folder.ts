import { lstatSync, mkdirSync, readdirSync, readFileSync, renameSync, rmdirSync, rmSync, type Stats } from "node:fs";
import { join, posix, sep } from "node:path";
import { getOrCreate } from "../support/collections.ts";
import { systemCodeOf } from "../support/diagnostics.ts";
import { hashOf } from "../support/hash.ts";
import { folderOf } from "../support/paths.ts";
import { BusyFilesError, isBusy, retrier } from "./busy-files.ts";

export interface StoredFile {
  path: string;
  hash: string;
  /** Its ctime when it was last known to have this hash. Unlike mtime, no tool can set that back. */
  stamp?: number;
}

/** The store's files on disk. A file only ever gets there by a rename, so it is always whole. */
export class StoreFolder {
  readonly root: string;
  readonly #folders = new Map<string, "folder" | "absent" | "other">();
  readonly #retry: ReturnType<typeof retrier>;

  constructor(root: string) {
    this.root = root;
    this.#retry = retrier(root);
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
    return hashOf(this.read(path));
  }

  readText(path: string): string | undefined {
    return this.stat(path)?.isFile() ? this.read(path).toString() : undefined;
  }

  /** Nothing if the file is missing or damaged. */
  readJson(path: string): unknown {
    try {
      const text = this.readText(path);
      return text === undefined ? undefined : JSON.parse(text);
    } catch (error) {
      // If a busy index passed for a missing one, the pages that it lists could be removed.
      if (error instanceof BusyFilesError) throw error;
      return undefined;
    }
  }

  /** Whether the file is there with this hash. If so, its stamp is brought up to date. */
  holds(file: StoredFile): boolean {
    const stats = this.stat(file.path);
    if (!stats?.isFile() || (stats.ctimeMs !== file.stamp && this.hash(file.path) !== file.hash)) return false;
    file.stamp = stats.ctimeMs;
    return true;
  }

  lacks(folder: string): boolean {
    return this.#kindOf(folder) === "absent";
  }

  filesUnder(folder: string): string[] {
    return readdirSync(join(this.root, folder), { withFileTypes: true }).flatMap((entry) =>
      entry.isDirectory() ? this.filesUnder(`${folder}/${entry.name}`) : [`${folder}/${entry.name}`],
    );
  }

  placeFolder(staged: string, folder: string): void {
    this.place(staged, folder);
    this.#folders.clear();
  }

  place(staged: string, path: string): void {
    this.#makeFolder(folderOf(path));
    this.#retry(path, () => renameSync(staged, this.root + sep + path));
  }

  /** Renames the file or folder that is listed as `name` to the letter case that `path` has. */
  renameCase(path: string, name: string): void {
    if (this.obstacleTo(path)) return;
    const folder = join(this.root, folderOf(path));
    const wanted = posix.basename(path);
    const rename = (from: string, to: string): void =>
      this.#retry(path, () => renameSync(join(folder, from), join(folder, to)));
    rename(name, wanted);
    if (readdirSync(folder).includes(wanted)) return;
    // Some file systems ignore a rename to what they take for the same name.
    const interim = `.renaming-${hashOf(path)}`;
    rename(name, interim);
    rename(interim, wanted);
  }

  /** Removes a file, and the folders that this leaves empty. */
  remove(path: string): void {
    if (this.stat(path)?.isDirectory()) return;
    if (this.stat(path)) this.#retry(path, () => rmSync(join(this.root, path)));
    for (let folder = folderOf(path); folder !== ""; folder = folderOf(folder)) {
      if (this.#kindOf(folder) !== "absent" && !removeIfEmpty(join(this.root, folder))) break;
    }
    // What is gone may be known under other spellings too.
    this.#folders.clear();
  }

  read(path: string): Buffer {
    return this.#retry(path, () => readFileSync(join(this.root, path)));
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

/** A folder that another program has open is left, since an empty one does no harm. */
export function removeIfEmpty(folder: string): boolean {
  try {
    rmdirSync(folder);
    return true;
  } catch (error) {
    if (isBusy(error) || ["ENOTEMPTY", "EEXIST", "ENOENT", "ENOTDIR"].includes(systemCodeOf(error) ?? "")) return false;
    throw error;
  }
}
