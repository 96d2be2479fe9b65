import { existsSync, readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { getOrCreate, groupBy } from "../support/collections.ts";
import { folderOf, foldName } from "../support/paths.ts";

/** Equal for any two names that some file system takes for one: NTFS does so with `σ` and `ς`, APFS with `ß` and `ss`. */
function widestFold(name: string): string {
  return foldName(name).toUpperCase();
}

/** The paths of some files and of all folders above them, each folder before its contents. */
export function withFolders(files: Iterable<string>): Set<string> {
  const paths = new Set<string>();
  const add = (path: string): void => {
    if (path === "" || paths.has(path)) return;
    add(folderOf(path));
    paths.add(path);
  };
  for (const file of files) add(file);
  return paths;
}

/** Indexes paths, to find those that some file system takes for the same file as a given path. */
export function spellingsAmong(paths: Iterable<string>): (path: string) => readonly string[] {
  const byFold = groupBy(paths, widestFold);
  return (path) => byFold.get(widestFold(path)) ?? [];
}

/**
 * Tells how a disk spells paths, where `About.json` may be found as `about.json` too. It goes by folder listings,
 * because file ids are missing or unstable on FAT and network drives. Each folder is listed once, so make a new one
 * after files were added or renamed.
 */
export class DiskSpelling {
  readonly #root: string;
  readonly #listings = new Map<string, ReturnType<typeof spellingsAmong>>();

  constructor(root: string) {
    this.#root = root;
  }

  /** The name under which the file or folder at a path is listed, if there is one. */
  nameOf(path: string): string | undefined {
    if (!existsSync(join(this.#root, path))) return undefined;
    const name = posix.basename(path);
    const folder = folderOf(path);
    const spellingsOf = getOrCreate(this.#listings, folder, () =>
      spellingsAmong(readdirSync(join(this.#root, folder))),
    );
    const spellings = spellingsOf(name);
    if (spellings.includes(name)) return name;
    return spellings.find((each) => foldName(each) === foldName(name)) ?? spellings[0];
  }

  isSameFile(path: string, other: string): boolean {
    if (path === other) return true;
    const name = this.nameOf(path);
    return name !== undefined && name === this.nameOf(other) && this.isSameFile(folderOf(path), folderOf(other));
  }
}
