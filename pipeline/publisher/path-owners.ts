import type { Store } from "../../packages-store/store.ts";
import type { StoredFile } from "../../packages-store/store-folder.ts";
import type { Diagnostic } from "../../support/diagnostics.ts";
import { folderOf, foldName } from "../../support/paths.ts";

interface Claim {
  file: StoredFile;
  /** Names the claimant in a message. */
  owner: () => string;
}

/** Gives each path of the store to the first that wants it. Others may share it if they want the very same bytes. */
export class PathOwners {
  readonly #store: Store;
  readonly #files = new Map<string, Claim>();
  readonly #folders = new Map<string, Claim>();

  constructor(store: Store) {
    this.#store = store;
  }

  /** The file that has been granted a path. */
  fileAt(path: string): StoredFile | undefined {
    return this.#files.get(foldName(path))?.file;
  }

  /** Grants all the files, or else none and says why. */
  claim(files: readonly StoredFile[], owner: () => string): Diagnostic | undefined {
    const granted: string[] = [];
    for (const file of files) {
      const name = foldName(file.path);
      const holder = this.#files.get(name);
      if (holder?.file.path === file.path && holder.file.hash === file.hash) continue;
      const refusal = this.#refusal(file, holder ?? this.#folders.get(name) ?? this.#fileAbove(name), owner);
      if (refusal) {
        for (const each of granted) this.#files.delete(each);
        return refusal;
      }
      this.#files.set(name, { file, owner });
      granted.push(name);
    }
    for (const name of granted) {
      const claim = this.#files.get(name) as Claim;
      for (let folder = folderOf(name); folder && !this.#folders.has(folder); folder = folderOf(folder))
        this.#folders.set(folder, claim);
    }
    return undefined;
  }

  #fileAbove(name: string): Claim | undefined {
    const folder = folderOf(name);
    return folder && !this.#folders.has(folder) ? (this.#files.get(folder) ?? this.#fileAbove(folder)) : undefined;
  }

  #refusal(file: StoredFile, rival: Claim | undefined, owner: () => string): Diagnostic | undefined {
    if (rival) {
      const spelling =
        rival.file.path === file.path
          ? ""
          : ` (the former as ${rival.file.path}, which cannot stand beside it on every system)`;
      const message = `Both ${rival.owner()} and ${owner()} want ${file.path}${spelling}. The former is published; give the latter another name.`;
      return { code: "PATH_CLASH", severity: "error", message };
    }
    const foreign = this.#store.foreignFileAt(file);
    if (!foreign) return undefined;
    const message = `The store has ${foreign}, which Blockpress did not write, where ${owner()} needs ${file.path}. Move it away.`;
    return { code: "FOREIGN_FILE", severity: "error", message };
  }
}
