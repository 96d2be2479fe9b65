import {
  closeSync,
  createReadStream,
  type Dirent,
  existsSync,
  lstatSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  statSync,
} from "node:fs";
import { join, posix, relative, resolve, sep } from "node:path";
import type { Readable } from "node:stream";
import { WORK_FOLDER } from "../../packages-store/store-path.ts";
import { getOrCreate } from "../../support/collections.ts";
import { BlockpressError, type Diagnostic, messageOf, unreadableFile, warningOf } from "../../support/diagnostics.ts";
import { folderOf, foldName, isInside, stampOf } from "../../support/paths.ts";
import { type ItemFile, isIgnoredFile, leadsOutside, type Source, type SourceFile } from "./source.ts";
import { storeFilesIn } from "./store-files.ts";

/** A folder on disk. Symbolic links are followed only while they stay inside it. */
export class FolderSource implements Source {
  readonly #given: string;
  readonly #root: string;
  readonly #files = new Map<string, SourceFile>();
  /** Files that were too new for a stamp. They get none later in that run, as it could be of another version. */
  readonly #unstamped: string[] = [];
  readonly #realFolders = new Map<string, string | undefined>();
  readonly #foldedNames = new Map<string, Map<string, string>>();
  /** The folders met in listing that are stores: empty, or ending in a slash. */
  readonly #stores = new Set<string>();

  constructor(folder: string) {
    this.#given = join(folder, sep);
    this.#root = realpathSync(folder);
  }

  label(path: string): string {
    return this.#given + (sep === "/" ? path : path.replaceAll("/", sep));
  }

  list(folder = "", ancestors: string[] = []): string[] {
    const real = this.#realFolder(folder);
    // A link back up would never end.
    if (!real || ancestors.includes(real)) return [];
    let paths: string[] = [];
    const prefix = folder && `${folder}/`;
    const entries = this.#entriesIn(real, folder);
    for (const entry of entries) {
      if (isIgnoredFile(entry.name)) continue;
      const target = entry.isSymbolicLink() ? this.#linkTarget(join(real, entry.name)) : undefined;
      if (!(target ? statSync(target) : entry).isDirectory()) paths.push(prefix + entry.name);
      else for (const path of this.list(prefix + entry.name, [...ancestors, real])) paths.push(path);
    }
    if (entries.some(({ name }) => name === WORK_FOLDER)) {
      const written = storeFilesIn(real);
      paths = paths.filter((path) => !written.has(path.slice(prefix.length)));
      this.#stores.add(prefix);
    }
    return folder ? paths : paths.sort();
  }

  layoutWarnings(items: readonly ItemFile[]): Diagnostic[] {
    return [...this.#stores].flatMap((store) => {
      const item = items.find(({ path }) => path.startsWith(store))?.path;
      if (!item) return [];
      const message = `This folder is a store, but also holds content such as ${item}, which would be uploaded with it. Give the store a folder of its own with --out, and remove ${WORK_FOLDER} and the published files here.`;
      return [warningOf("DOUBTFUL_LAYOUT", message, { file: this.label(store) })];
    });
  }

  find(path: string): SourceFile | undefined {
    let file = this.#files.get(path);
    if (!file) {
      file = this.#lookUp(path);
      if (file) this.#files.set(path, file);
      if (file && !file.stamp) this.#unstamped.push(path);
    }
    return file;
  }

  forget(absolutePath: string): string | undefined {
    const folder = [resolve(this.#given), this.#root].find((each) => isInside(each, absolutePath));
    if (!folder) return undefined;
    const path = relative(folder, absolutePath).replaceAll(sep, "/");
    if (!this.#files.delete(path)) this.#files.clear();
    for (const each of this.#unstamped.splice(0)) this.#files.delete(each);
    this.#foldedNames.clear();
    return path;
  }

  close(): void {}

  #entriesIn(realFolder: string, folder: string): Dirent[] {
    try {
      return readdirSync(realFolder, { withFileTypes: true });
    } catch (error) {
      const message = `The folder cannot be read: ${messageOf(error)}`;
      throw new BlockpressError("UNREADABLE_FILE", message, { file: this.label(folder) });
    }
  }

  #lookUp(path: string): SourceFile | undefined {
    if (leadsOutside(path)) throw this.#outside(path);
    const folder = this.#realFolder(folderOf(path));
    if (!folder) return undefined;
    const name = path.slice(path.lastIndexOf("/") + 1);
    let real: string | undefined = folder + sep + name;
    let stats = lstatSync(real, { throwIfNoEntry: false });
    if (!stats || stats.isSymbolicLink()) {
      real = this.#step(folder, name, path);
      stats = real ? statSync(real) : undefined;
    }
    return real && stats?.isFile() ? new DiskFile(real, stats.size, stampOf(stats)) : undefined;
  }

  #realFolder(folder: string): string | undefined {
    if (folder === "" || folder === ".") return this.#root;
    return getOrCreate(this.#realFolders, folder, () => {
      const outer = this.#realFolder(posix.dirname(folder));
      const real = outer && this.#step(outer, posix.basename(folder), folder);
      return real && statSync(real).isDirectory() ? real : undefined;
    });
  }

  #step(realFolder: string, name: string, path: string): string | undefined {
    const spelled = existsSync(join(realFolder, name)) ? name : this.#namesIn(realFolder).get(foldName(name));
    if (!spelled || !existsSync(join(realFolder, spelled))) return undefined;
    const real = this.#linkTarget(join(realFolder, spelled));
    if (!real) throw this.#outside(path);
    return real;
  }

  #linkTarget(path: string): string | undefined {
    const real = existsSync(path) ? realpathSync(path) : undefined;
    return real && isInside(this.#root, real) ? real : undefined;
  }

  #namesIn(realFolder: string): Map<string, string> {
    const read = (): Map<string, string> => new Map(readdirSync(realFolder).map((name) => [foldName(name), name]));
    return getOrCreate(this.#foldedNames, realFolder, read);
  }

  #outside(path: string): BlockpressError {
    const message = `"${path}" leads outside the content folder and is not read. Copy what it points to into the folder.`;
    return new BlockpressError("UNSAFE_PATH", message, { file: leadsOutside(path) ? this.#given : this.label(path) });
  }
}

class DiskFile implements SourceFile {
  readonly #path: string;
  readonly size: number;
  readonly stamp: string | undefined;

  constructor(path: string, size: number, stamp: string | undefined) {
    this.#path = path;
    this.size = size;
    this.stamp = stamp;
  }

  read(space?: Buffer): Buffer {
    try {
      return (space && this.#readInto(space)) ?? readFileSync(this.#path);
    } catch (error) {
      throw unreadableFile(this.#path, error);
    }
  }

  stream(): Readable {
    return createReadStream(this.#path);
  }

  /** Nothing if the file does not fit, or no longer has the size that it had. */
  #readInto(space: Buffer): Buffer | undefined {
    if (this.size >= space.length) return undefined;
    const file = openSync(this.#path, "r");
    try {
      return readSync(file, space, 0, space.length, 0) === this.size ? space.subarray(0, this.size) : undefined;
    } finally {
      closeSync(file);
    }
  }
}
