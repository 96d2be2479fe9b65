import { posix } from "node:path";
import { BlockpressError } from "../support/diagnostics.ts";
import { hashOf } from "../support/hash.ts";
import { folderOf } from "../support/paths.ts";
import { forEachFile } from "./busy-files.ts";
import {
  type FileManifest,
  MANIFEST_PATH,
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

/** Takes a store from one state to the next, in an order that may be cut short anywhere. */
export function commit(folder: StoreFolder, staging: Staging, reading: ManifestReading, wanted: Wanted): Changes {
  const { sites, files, dropped } = wanted;
  const before = reading.manifest;
  const after = new Map([...before].filter(([number]) => !dropped.includes(number)));
  for (const [number, index] of sites) after.set(number, new Set(pathsIn(index)));
  const fresh = files.filter((file) => staging.has(file));

  /** Stages a file and returns it, unless the store has it already. */
  function stage(path: string, text: string, hash = hashOf(text)): StoredFile[] {
    const file = { path, hash };
    if (path !== MANIFEST_PATH && folder.holds(file)) return [];
    const obstacle = folder.obstacleTo(path);
    if (obstacle) {
      const message = `"${obstacle}" in the store must be a real folder. Move it away.`;
      throw new BlockpressError("FOREIGN_FILE", message, { file: folder.root });
    }
    staging.add(file, text, true);
    return [file];
  }

  const indexes: StoredFile[] = [];
  const root: StoreIndex = { format: STORE_FORMAT, sites: [] };
  for (const number of [...after.keys()].sort((a, b) => a - b)) {
    const site = sites.get(number) ?? readSiteIndex(folder, number);
    if (!site) continue;
    const index = siteIndexPath(number);
    const text = `${JSON.stringify(site)}\n`;
    const hash = hashOf(text);
    indexes.push(...stage(index, text, hash));
    const { id, title, url, locale, labels } = site;
    root.sites.push({ id, title, url, locale, index, labels, hash });
  }
  // The root index comes last.
  indexes.push(...stage(INDEX_PATH, `${JSON.stringify(root, null, 2)}\n`));
  const written = [...new Set([...fresh, ...indexes].map(({ path }) => path))];
  const gone = pathsOnlyIn(before, after);
  // An edited manifest must not get a file outside the store deleted.
  const removed = [...dropped.map(siteIndexPath), ...gone.filter((path) => !problemWithPath(path))];
  if (staging.isDryRun) return { written, removed };

  const addsPaths = [...after].some(([number, paths]) => !isSubset(paths, before.get(number)));
  const dropsPaths = [...before].some(([number, paths]) => !isSubset(paths, after.get(number)));
  // All is staged before anything is placed, so a full disk stops us here.
  const final = addsPaths || dropsPaths || !reading.isSound ? stage(MANIFEST_PATH, manifestText(after)) : [];
  const interim = addsPaths && dropsPaths ? stage(MANIFEST_PATH, manifestText(union(before, after))) : [];

  // New paths are noted first, so that after a crash the next run knows them as ours.
  staging.place(dropsPaths ? interim : final);
  const remaining = removeObstacles(folder, removed, fresh);
  staging.place(fresh);
  const stale = followCaseChanges(folder, remaining, after);
  // One by one, so that the root index stays as it is if a site's index is busy.
  for (const index of indexes) staging.place([index]);
  forEachFile(stale, (path) => folder.remove(path));
  staging.place(final);
  return { written, removed };
}

/** Removes early the stale files that occupy a new file's place, and gives the others. */
function removeObstacles(folder: StoreFolder, removed: string[], fresh: readonly StoredFile[]): string[] {
  if (removed.length === 0) return [];
  const disk = new DiskSpelling(folder.root);
  const isOneOf = (paths: Iterable<string>): ((path: string) => boolean) => {
    const spellingsOf = spellingsAmong(paths);
    return (path) => spellingsOf(path).some((each) => disk.isSameFile(each, path));
  };
  const isFresh = isOneOf(fresh.map(({ path }) => path));
  const isObstacle = isOneOf(new Set(fresh.flatMap(({ path }) => folder.obstacleTo(path) ?? [])));
  const isUnderFresh = (path: string): boolean => path !== "" && (isFresh(path) || isUnderFresh(folderOf(path)));
  const inTheWay = new Set(removed.filter((path) => isObstacle(path) || isUnderFresh(folderOf(path))));
  forEachFile(inTheWay, (path) => folder.remove(path));
  return removed.filter((path) => !inTheWay.has(path));
}

/**
 * Where the disk ignores letter case, an old path may lead to a file or folder that is still wanted under another
 * spelling. Renames those, since the host may not ignore case, and gives the old paths that are safe to remove.
 */
function followCaseChanges(folder: StoreFolder, old: readonly string[], after: FileManifest): string[] {
  if (old.length === 0) return [];
  const wanted = withFolders([...after.values()].flatMap((paths) => [...paths]));
  const spellingsOf = spellingsAmong(wanted);
  const disk = new DiskSpelling(folder.root);
  const successorOf = (path: string): string | undefined =>
    spellingsOf(path).find((each) => disk.isSameFile(each, path));
  const stale = old.filter((path) => !successorOf(path));
  const renames = [...withFolders(old)].flatMap((path) => {
    const successor = wanted.has(path) ? undefined : successorOf(path);
    const name = successor && disk.nameOf(successor);
    return successor && name && name !== posix.basename(successor) ? [{ successor, name }] : [];
  });
  forEachFile(renames, ({ successor, name }) => folder.renameCase(successor, name));
  return stale;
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
