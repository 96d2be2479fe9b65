import { BlockpressError, ifReadable } from "../../support/diagnostics.ts";
import { hashOf } from "../../support/hash.ts";
import type { Limits } from "../settings.ts";
import { decodeText } from "./decode.ts";
import { parseXml } from "./parse-xml.ts";
import { readWithin, type Source } from "./source.ts";
import type { XmlElement } from "./xml.ts";

interface Loaded {
  path: string;
  hash: string;
  /** The text until it is first needed as a tree, or why there is none. */
  content: string | BlockpressError | XmlElement;
}

/** More than most pages read for themselves. */
const READ_ONCE_COUNT = 16;
/** Files are read into this, where they fit. */
const space = Buffer.allocUnsafeSlow(64 * 1024);

/** Keeps the last `size` to twice `size` entries that were used. */
class Recent<Value> {
  readonly #size: number;
  #newer = new Map<string, Value>();
  #older = new Map<string, Value>();

  constructor(size: number) {
    this.#size = size;
  }

  get(key: string): Value | undefined {
    const value = this.#newer.get(key);
    if (value !== undefined) return value;
    const older = this.#older.get(key);
    return older === undefined ? undefined : this.set(key, older);
  }

  set(key: string, value: Value): Value {
    if (this.#newer.size >= this.#size) [this.#older, this.#newer] = [this.#newer, new Map()];
    this.#newer.set(key, value);
    return value;
  }
}

/**
 * Reads and parses the XML files of one input on demand. Only a file that is read twice is cached for long: most serve
 * one page, and garbage collection of a long-lived tree costs more than parsing it.
 */
export class Documents {
  readonly #source: Source;
  readonly #limits: Limits;
  /** A ring, as a Map that is dropped keeps its trees alive until the next full collection. */
  #readOnce: Loaded[] = [];
  #readCount = 0;
  #shared = new Recent<Loaded>(500);
  readonly #seen = new Recent<true>(500);

  constructor(source: Source, limits: Limits) {
    this.#source = source;
    this.#limits = limits;
  }

  hash(path: string): string {
    return this.#load(path).hash;
  }

  root(path: string): XmlElement {
    const loaded = this.#load(path);
    if (loaded.content instanceof BlockpressError) throw loaded.content;
    if (typeof loaded.content === "string")
      loaded.content = parseXml(withoutDependencies(loaded.content), this.#source.label(path), this.#limits.depth);
    return loaded.content;
  }

  clear(): void {
    [this.#readOnce, this.#shared] = [[], new Recent(500)];
    this.#readCount = 0;
  }

  #load(path: string): Loaded {
    const known = this.#shared.get(path) ?? this.#readOnce.find((each) => each.path === path);
    if (known) return known;
    const loaded = this.#read(path);
    if (this.#seen.get(path)) return this.#shared.set(path, loaded);
    this.#seen.set(path, true);
    this.#readOnce[this.#readCount++ % READ_ONCE_COUNT] = loaded;
    return loaded;
  }

  #read(path: string): Loaded {
    const file = this.#source.find(path);
    if (!file) {
      const message = `The index lists ${path}, but the file is missing. Restore it or export the item again.`;
      throw new BlockpressError("UNREADABLE_FILE", message, { file: this.#source.label(path) });
    }
    const label = this.#source.label(path);
    const bytes = readWithin(file, this.#limits.fileSize, label, space);
    const content = ifReadable(
      () => decodeText(bytes, label),
      (error) => error,
    );
    return { path, hash: hashOf(bytes), content };
  }
}

/**
 * Cuts off the list of dependencies at the end of an exported item. It can be half the file, and only stubs need it.
 */
function withoutDependencies(text: string): string {
  if (!/<\/Dependencies>\s*<\/PackageItem>\s*$/.test(text.slice(-64))) return text;
  const start = text.lastIndexOf("<Dependencies>");
  return start > 0 && text.lastIndexOf("</Data>", start) > 0 ? `${text.slice(0, start)}</PackageItem>` : text;
}
