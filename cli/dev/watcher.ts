import { existsSync, type FSWatcher, realpathSync, statSync, watch } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type AsyncSubscription, type Options, type SubscribeCallback, subscribe } from "@parcel/watcher";
import { isIgnoredFile } from "../../pipeline/content/source.ts";
import { foldName, isInside } from "../../support/paths.ts";

/** Long enough for the steps of one save, and too short to notice. */
const SETTLE_MS = 12;
const IS_LINUX = process.platform === "linux";
/** Left to choose, Parcel would look for Watchman. */
const BACKEND: Options["backend"] = IS_LINUX ? "inotify" : process.platform === "win32" ? "windows" : undefined;

/** Parcel's subscriptions share state that it does not lock, so they are changed one at a time. */
let renewals = Promise.resolve();

interface WatchOptions {
  /** A folder whose changes are of no interest. */
  ignored: string;
  /** Gets absolute paths. A folder stands for all that it holds. */
  onChange(paths: string[]): void;
  onError(error: unknown): void;
}

/** Watches a file, or a folder with all that it holds. The target may be missing, deleted or replaced. */
export class Watcher {
  /** From then on, no change is missed. */
  readonly ready: Promise<void>;
  readonly #target: string;
  readonly #options: WatchOptions;
  readonly #subscriptions = new Map<string, AsyncSubscription>();
  readonly #changed = new Set<string>();
  /** To tell a deleted file from an editor's temporary one, which came and went. */
  readonly #created = new Set<string>();
  #parent: FSWatcher | undefined;
  #timer: NodeJS.Timeout | undefined;
  #isClosed = false;

  constructor(target: string, options: WatchOptions) {
    [this.#target, this.#options] = [target, options];
    this.ready = this.#renew(target);
  }

  close(): Promise<void> {
    this.#isClosed = true;
    return this.#renew(this.#target);
  }

  /** Stops watching what was at a path, and watches what is there now. */
  #renew(path: string): Promise<void> {
    const renew = async (): Promise<void> => {
      for (const [folder, { unsubscribe }] of this.#subscriptions) {
        // This fails if Parcel has yet to hear of a folder's deletion, so give it the time.
        if (isInside(path, folder) && this.#subscriptions.delete(folder)) await unsubscribe().catch(() => sleep(200));
      }
      if (path === this.#target) {
        this.#parent?.close();
        if (!this.#isClosed) this.#watchParent();
      }
      if (!this.#isClosed && isFolder(path)) this.#subscriptions.set(path, await this.#subscribe(path));
    };
    // A second try gets over a folder that vanished during the first.
    renewals = renewals.then(() => renew().catch(renew).catch(this.#options.onError));
    return renewals;
  }

  /** Sees the target itself change. Parcel cannot watch a folder without all below it, which may be a whole disk. */
  #watchParent(): void {
    let step = this.#target;
    while (!existsSync(dirname(step)) && dirname(step) !== step) step = dirname(step);
    // A folder that is deleted or moved reports its own name, or on Windows an error.
    const names = [step, dirname(step)].map((each) => foldName(basename(each)));
    this.#parent = watch(dirname(step), (type, name) => {
      if ((!name || names.includes(foldName(name))) && (type === "rename" || !isFolder(step))) this.#note(this.#target);
    }).on("error", () => this.#note(this.#target));
  }

  #subscribe(folder: string): Promise<AsyncSubscription> {
    const real = realpathSync.native(folder);
    const ignored = [this.#options.ignored].filter((each) => !isInside(each, folder));
    const receive: SubscribeCallback = (error, events) => {
      if (error) return this.#note(this.#target);
      for (const event of events) {
        const name = relative(real, event.path);
        const path = join(folder, name);
        if (name.split(sep).some(isIgnoredFile) || ignored.some((each) => isInside(each, path))) continue;
        if (event.type === "create") this.#created.add(path);
        this.#note(path);
      }
    };
    // Only on Linux does each folder cost a watch.
    const ignore = IS_LINUX ? [...ignored, /(^|\/)(\.|node_modules$)/] : [];
    return subscribe(real, receive, { backend: BACKEND, ignore });
  }

  #note(path: string): void {
    this.#changed.add(path);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(async () => {
      const paths = [...this.#changed].filter((each) => existsSync(each) || !this.#created.has(each));
      this.#changed.clear();
      for (const each of paths) this.#created.delete(each);
      // On Linux, Parcel misses the folders that are already inside a new one.
      const isRenewed = (each: string): boolean => each === this.#target || (IS_LINUX && isFolder(each));
      await Promise.all(paths.filter(isRenewed).map((each) => this.#renew(each)));
      if (paths.length > 0 && !this.#isClosed) this.#options.onChange(paths);
    }, SETTLE_MS);
  }
}

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
}
