import { BlockpressError } from "../../support/diagnostics.ts";
import { INDEX_PATH, STORE_FORMAT, type StoreIndex } from "../format.ts";
import { type Source, unreadable } from "./source.ts";

const MAX_CACHED_FILES = 1000;

/** A store's JSON files, each read once per version. Values are shared: never change one. */
export class Files {
  readonly #source: Source;
  readonly #maxAge: number;
  /** By path, the least recently used first. */
  readonly #cache = new Map<string, { hash: string; value: Promise<unknown> }>();
  #index: { value: Promise<StoreIndex>; expires: number } | undefined;

  constructor(source: Source, maxAge: number) {
    this.#source = source;
    this.#maxAge = maxAge;
  }

  /** The root index, from which the hashes of all other files follow. */
  index(): Promise<StoreIndex> {
    if (this.#index && performance.now() < this.#index.expires) return this.#index.value;
    const entry = { value: this.#readIndex(), expires: Number.POSITIVE_INFINITY };
    entry.value.then(
      () => (entry.expires = performance.now() + this.#maxAge),
      () => (entry.expires = 0),
    );
    this.#index = entry;
    return entry.value;
  }

  read<Value>(path: string, hash: string): Promise<Value> {
    const known = this.#cache.get(path);
    const entry = known?.hash === hash ? known : { hash, value: this.#readVersion(path, hash) };
    this.#cache.delete(path);
    this.#cache.set(path, entry);
    const [oldest] = this.#cache.keys();
    if (oldest && this.#cache.size > MAX_CACHED_FILES) this.#cache.delete(oldest);
    return entry.value as Promise<Value>;
  }

  async #readIndex(): Promise<StoreIndex> {
    const index = this.#parse(INDEX_PATH, await this.#source.read(INDEX_PATH)) as Partial<StoreIndex> | null;
    if (typeof index?.format === "number" && index.format > STORE_FORMAT) {
      const message = `The store at ${this.#source.name} has format ${index.format}, but this client reads format ${STORE_FORMAT}. Update the blockpress package.`;
      throw new BlockpressError("STORE_FORMAT", message);
    }
    if (index?.format === STORE_FORMAT && Array.isArray(index.sites)) return index as StoreIndex;
    throw unreadable(this.#source.name + INDEX_PATH, "it is not the index of a Blockpress store");
  }

  async #readVersion(path: string, hash: string): Promise<unknown> {
    let isThatVersion = false;
    try {
      let text = await this.#source.read(path, hash);
      let matches = await hasHash(text, hash);
      // During an upload, a file may be older or newer than the index says, and a cache may have kept that.
      if (!matches) {
        text = await this.#source.read(path);
        matches = await hasHash(text, hash);
      }
      const value = this.#parse(path, text);
      isThatVersion = matches;
      return value;
    } finally {
      if (!isThatVersion) {
        this.#cache.delete(path);
        this.#index = undefined;
      }
    }
  }

  #parse(path: string, text: string | undefined): unknown {
    if (text === undefined) throw unreadable(this.#source.name + path, "there is no such file");
    try {
      return JSON.parse(text);
    } catch {
      throw unreadable(this.#source.name + path, "it is not JSON");
    }
  }
}

async function hasHash(text: string | undefined, hash: string): Promise<boolean> {
  // Browsers offer hashing only to pages on HTTPS or localhost.
  if (text === undefined || !globalThis.crypto?.subtle) return text !== undefined;
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text)));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0"))
    .join("")
    .startsWith(hash);
}
