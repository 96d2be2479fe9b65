import { posix } from "node:path";
import { BlockpressError } from "../support/diagnostics.ts";
import { hashOf } from "../support/hash.ts";
import { folderOf } from "../support/paths.ts";
import { forEachFile } from "./busy-files.ts";
import {
  type FileManifest,
  LEDGER_PATH,
  type ManifestReading,
  manifestText,
  pathsIn,
  readSiteIndex,
} from "./file-manifest.ts";
import { INDEX_PATH, type SiteIndex, STORE_FORMAT, type StoreIndex, siteIndexPath } from "./format.ts";
import { DiskSpelling, spellingsAmong, withFolders } from "./letter-case.ts";
import type { Staging } from "./staging.ts";
import type { StoredFile, StoreFolder } from "./store-folder.ts";
import { problemWithPath } from "./store-path.ts";

export interface Changes {
  written: string[];
  removed: string[];
}

/** What a publish wants the store to be. Publications that it does not mention stay as they are. */
export interface Wanted {
  /** By publication number. */
  sites: ReadonlyMap<number, SiteIndex>;
  /** All files of those publications. The staged ones get written. */
  files: readonly StoredFile[];
  /** The numbers of the publications to remove. */
  dropped: readonly number[];
}

/** The steps from one state of a store to the next, in an order that may be cut short anywhere. */
export class Commit {
  readonly changes: Changes;
  readonly #folder: StoreFolder;
  readonly #staging: Staging;
  readonly #before: ManifestReading;
  readonly #after: FileManifest;
  readonly #fresh: StoredFile[];
  readonly #indexes: StoredFile[];

  constructor(folder: StoreFolder, staging: Staging, before: ManifestReading, { sites, files, dropped }: Wanted) {
    this.#folder = folder;
    this.#staging = staging;
    this.#before = before;
    this.#after = new Map([...before.manifest].filter(([number]) => !dropped.includes(number)));
    for (const [number, index] of sites) this.#after.set(number, new Set(pathsIn(index)));
    this.#fresh = files.filter((file) => staging.has(file));
    this.#indexes = this.#stageIndexes(sites);
    this.changes = {
      written: [...new Set([...this.#fresh, ...this.#indexes].map(({ path }) => path))],
      // An edited manifest must not get a file outside the store deleted.
      removed: [
        ...dropped.map(siteIndexPath),
        ...pathsOnlyIn(before.manifest, this.#after).filter((path) => !problemWithPath(path)),
      ],
    };
  }

  apply(): void {
    const [before, after] = [this.#before.manifest, this.#after];
    const addsPaths = [...after].some(([number, paths]) => !isSubset(paths, before.get(number)));
    const dropsPaths = [...before].some(([number, paths]) => !isSubset(paths, after.get(number)));
    // All is staged before anything is placed, so a full disk stops us here.
    const final = addsPaths || dropsPaths || !this.#before.isSound ? this.#stage(LEDGER_PATH, manifestText(after)) : [];
    const interim = addsPaths && dropsPaths ? this.#stage(LEDGER_PATH, manifestText(union(before, after))) : [];

    // New paths are noted first, so that after a crash the next run knows them as ours.
    this.#staging.place(dropsPaths ? interim : final);
    const remaining = this.#removeObstacles();
    this.#staging.place(this.#fresh);
    const stale = this.#followCaseChanges(remaining);
    // One by one, so that the root index stays as it is if a site's index is busy.
    for (const index of this.#indexes) this.#staging.place([index]);
    forEachFile(stale, (path) => this.#folder.remove(path));
    this.#staging.place(final);
  }

  /** Stages a file and returns it, unless the store has it already. */
  #stage(path: string, text: string, hash = hashOf(text)): StoredFile[] {
    const file = { path, hash };
    if (path !== LEDGER_PATH && this.#folder.holds(file)) return [];
    const obstacle = this.#folder.obstacleTo(path);
    if (obstacle) {
      const message = `"${obstacle}" in the store must be a real folder. Move it away.`;
      throw new BlockpressError("FOREIGN_FILE", message, { file: this.#folder.root });
    }
    this.#staging.add(file, text, true);
    return [file];
  }

  /** The root index comes last. */
  #stageIndexes(sites: Wanted["sites"]): StoredFile[] {
    const files: StoredFile[] = [];
    const root: StoreIndex = { format: STORE_FORMAT, sites: [] };
    for (const number of [...this.#after.keys()].sort((a, b) => a - b)) {
      const site = sites.get(number) ?? readSiteIndex(this.#folder, number);
      if (!site) continue;
      const index = siteIndexPath(number);
      const text = `${JSON.stringify(site)}\n`;
      const hash = hashOf(text);
      files.push(...this.#stage(index, text, hash));
      const { id, title, url, locale, labels } = site;
      root.sites.push({ id, title, url, locale, index, labels, hash });
    }
    return [...files, ...this.#stage(INDEX_PATH, `${JSON.stringify(root, null, 2)}\n`)];
  }

  /** Removes early the stale files that occupy a new file's place, and gives the others. */
  #removeObstacles(): string[] {
    const { removed } = this.changes;
    if (removed.length === 0) return [];
    const folder = this.#folder;
    const disk = new DiskSpelling(folder.root);
    const isOneOf = (paths: Iterable<string>): ((path: string) => boolean) => {
      const spellingsOf = spellingsAmong(paths);
      return (path) => spellingsOf(path).some((each) => disk.isSameFile(each, path));
    };
    const isFresh = isOneOf(this.#fresh.map(({ path }) => path));
    const isObstacle = isOneOf(new Set(this.#fresh.flatMap(({ path }) => folder.obstacleTo(path) ?? [])));
    const isUnderFresh = (path: string): boolean => path !== "" && (isFresh(path) || isUnderFresh(folderOf(path)));
    const inTheWay = new Set(removed.filter((path) => isObstacle(path) || isUnderFresh(folderOf(path))));
    forEachFile(inTheWay, (path) => folder.remove(path));
    return removed.filter((path) => !inTheWay.has(path));
  }

  /**
   * Where the disk ignores letter case, an old path may lead to a file or folder that is still wanted under another
   * spelling. Renames those, since the host may not ignore case, and gives the old paths that are safe to remove.
   */
  #followCaseChanges(old: readonly string[]): string[] {
    if (old.length === 0) return [];
    const wanted = withFolders([...this.#after.values()].flatMap((paths) => [...paths]));
    const spellingsOf = spellingsAmong(wanted);
    const disk = new DiskSpelling(this.#folder.root);
    const successorOf = (path: string): string | undefined =>
      spellingsOf(path).find((each) => disk.isSameFile(each, path));
    const stale = old.filter((path) => !successorOf(path));
    const renames = [...withFolders(old)].flatMap((path) => {
      const successor = wanted.has(path) ? undefined : successorOf(path);
      const name = successor && disk.nameOf(successor);
      return successor && name && name !== posix.basename(successor) ? [{ successor, name }] : [];
    });
    forEachFile(renames, ({ successor, name }) => this.#folder.renameCase(successor, name));
    return stale;
  }
}

function pathsOnlyIn(manifest: FileManifest, other: FileManifest): string[] {
  const others = [...other.values()];
  const only = new Set<string>();
  for (const paths of manifest.values()) {
    if (!others.includes(paths)) for (const path of paths) if (!others.some((each) => each.has(path))) only.add(path);
  }
  return [...only];
}

function union(a: FileManifest, b: FileManifest): FileManifest {
  return new Map(
    [...a.keys(), ...b.keys()].map((number) => [number, new Set([...(a.get(number) ?? []), ...(b.get(number) ?? [])])]),
  );
}

function isSubset(some: ReadonlySet<string>, all: ReadonlySet<string> | undefined): boolean {
  if (!all || some === all) return some === all;
  for (const path of some) if (!all.has(path)) return false;
  return true;
}
