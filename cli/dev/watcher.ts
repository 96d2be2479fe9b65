import { existsSync, type FSWatcher, readdirSync, statSync, watch } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { isIgnoredFile } from "../../pipeline/content/source.ts";
import { systemCodeOf } from "../../support/diagnostics.ts";
import { foldName, isInside } from "../../support/paths.ts";

/** Long enough for the steps of one save, and too short to notice. */
const SETTLE_MS = 12;
/** Elsewhere Node imitates a recursive watch with a watcher for each file, which is slow on a large site. */
const WATCHES_TREES = process.platform === "darwin" || process.platform === "win32";

export interface WatchOptions {
  /** A folder whose changes are of no interest. */
  ignored: string;
  /** Gets absolute paths. A folder stands for all that it holds. */
  onChange(paths: string[]): void;
  onError(error: unknown): void;
}

/**
 * Watches a file, or a folder with all that it holds. The target may be missing, deleted or replaced.
 * Only folders are watched, so the cost does not grow with the number of files, and a save by renaming is seen.
 */
export class Watcher {
  readonly #target: string;
  readonly #options: WatchOptions;
  readonly #folders = new Map<string, FSWatcher>();
  /** To tell a deleted file from an editor's temporary one, which came and went. */
  readonly #known = new Set<string>();
  /** By path: whether it was created, deleted or moved, as opposed to written to. */
  readonly #pending = new Map<string, boolean>();
  #anchor: FSWatcher | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(target: string, options: WatchOptions) {
    this.#target = target;
    this.#options = options;
    this.#start();
  }

  close(): void {
    clearTimeout(this.#timer);
    this.#anchor?.close();
    this.#release(this.#target);
  }

  /** The target itself is seen from the nearest folder above it that exists. */
  #start(): void {
    let step = this.#target;
    while (!existsSync(dirname(step)) && dirname(step) !== step) step = dirname(step);
    this.#anchor = this.#watch(dirname(step), false, (name, isMove) => {
      // A folder that is deleted or moved reports its own name.
      const isOwnMove = isMove && name === basename(dirname(step));
      if (!name || isOwnMove || foldName(name) === foldName(basename(step))) this.#note(this.#target, isMove);
    });
    if (isFolder(this.#target)) this.#enter(this.#target);
  }

  #enter(folder: string): void {
    if (!WATCHES_TREES || folder === this.#target) {
      const watcher = this.#watch(folder, WATCHES_TREES, (name, isMove) => {
        const path = join(folder, name);
        if (!name.split(sep).some(isIgnoredFile) && !this.#isIgnored(path)) this.#note(path, isMove);
      });
      if (watcher) this.#folders.set(folder, watcher);
    }
    for (const entry of this.#attempt(() => readdirSync(folder, { withFileTypes: true })) ?? []) {
      const path = folder + sep + entry.name;
      this.#known.add(path);
      if (entry.isDirectory() && !isIgnoredFile(entry.name) && !this.#isIgnored(path)) this.#enter(path);
    }
  }

  #release(folder: string): void {
    for (const [path, watcher] of this.#folders.has(folder) ? this.#folders : []) {
      if (!isInside(folder, path)) continue;
      watcher.close();
      this.#folders.delete(path);
    }
  }

  #isIgnored(path: string): boolean {
    const { ignored } = this.#options;
    return isInside(ignored, path) && !isInside(ignored, this.#target);
  }

  #watch(folder: string, recursive: boolean, listener: (name: string, isMove: boolean) => void): FSWatcher | undefined {
    const start = (): FSWatcher =>
      watch(folder, { recursive }, (type, name) => listener(name ?? "", type === "rename"));
    // Windows reports a watched folder's deletion as an error.
    return this.#attempt(start)?.on("error", () => this.#note(this.#target, true));
  }

  #attempt<Value>(action: () => Value): Value | undefined {
    try {
      return action();
    } catch (error) {
      // A folder that has just gone is reported by its parent.
      if (!["ENOENT", "ENOTDIR"].includes(systemCodeOf(error) ?? "")) this.#options.onError(error);
      return undefined;
    }
  }

  #note(path: string, isMove: boolean): void {
    this.#pending.set(path, isMove || this.#pending.get(path) === true);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      const changed = [...this.#pending].filter(([each, wasMoved]) => this.#takeIn(each, wasMoved));
      this.#pending.clear();
      if (changed.length > 0) this.#options.onChange(changed.map(([each]) => each));
    }, SETTLE_MS);
  }

  /** Brings the watchers up to date with a path, and says whether it counts as a change. */
  #takeIn(path: string, wasMoved: boolean): boolean {
    if (!wasMoved && isFolder(path)) return false;
    if (path === this.#target) {
      this.close();
      this.#start();
      return true;
    }
    this.#release(path);
    if (!existsSync(path)) return this.#known.delete(path);
    this.#known.add(path);
    if (isFolder(path)) this.#enter(path);
    return true;
  }
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
