import { lstatSync, mkdirSync, readdirSync, readFileSync, renameSync, rmdirSync, rmSync, type Stats } from "node:fs";
import { join, sep } from "node:path";
import { systemCodeOf } from "../support/diagnostics.ts";
import { hashOf } from "../support/hash.ts";
import { folderOf } from "../support/paths.ts";

const WINDOWS_RETRIES = 20;

export interface StoredFile {
  path: string;
  hash: string;
  /** When the file last changed, as of the last time that it was known to have this hash. No tool can set that time back. */
  stamp?: number | undefined;
}

/** The store's files on disk. A file only ever gets there by a rename, so it is always whole. */
export class StoreFolder {
  readonly root: string;
  readonly #folders = new Map<string, "folder" | "absent" | "other">();

  constructor(root: string) {
    this.root = root;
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

  /** On Windows and macOS, `About.json` is found under the name `about.json` too. */
  isSameFile(path: string, other: string): boolean {
    const stats = this.stat(path);
    return stats !== undefined && stats.ino === this.stat(other)?.ino;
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

  #kindOf(folder: string): "folder" | "absent" | "other" {
    if (folder === "") return "folder";
    const known = this.#folders.get(folder);
    if (known) return known;
    const stats = this.stat(folder);
    const kind = !stats ? "absent" : stats.isDirectory() ? "folder" : "other";
    this.#folders.set(folder, kind);
    return kind;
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
