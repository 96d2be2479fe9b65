import { type Copy, StagingWriter } from "./staging-writer.ts";
import { type StoredFile, StoreFolder } from "./store-folder.ts";

/** A file that a worker thread has dealt with. It has a stamp and no copy if the store holds it already. */
export interface StagedFile extends StoredFile {
  copy?: Copy;
}

/** A worker thread's access to a store that the publishing thread has opened. It changes nothing that is visible. */
export class ThreadStaging {
  readonly #folder: StoreFolder;
  readonly #writer: StagingWriter;
  /** By path, since many pages may give the same file. */
  readonly #last = new Map<string, StagedFile>();

  constructor(root: string) {
    this.#folder = new StoreFolder(root);
    this.#writer = new StagingWriter(this.#folder);
  }

  stage({ path, hash }: StoredFile, data: string | Uint8Array): StagedFile {
    const last = this.#last.get(path);
    if (last?.hash === hash) return last;
    const held = { path, hash };
    const file = this.#folder.holds(held) ? held : { path, hash, copy: this.#writer.write(path, data) };
    this.#last.set(path, file);
    return file;
  }
}
