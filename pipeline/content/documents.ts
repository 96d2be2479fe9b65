import { BlockpressError } from "../../support/diagnostics.ts";
import { hashOf } from "../../support/hash.ts";
import type { Limits } from "../settings.ts";
import { decodeText } from "./decode.ts";
import { parseXml } from "./parse-xml.ts";
import { readWithin, type Source } from "./source.ts";
import type { XmlElement } from "./xml.ts";

interface Loaded {
  hash: string;
  /** The bytes until they are first needed as a tree. */
  content: Buffer | XmlElement;
}

/** Enough for the schemas, templates and includes that all pages share; small enough that the rest dies young. */
const GENERATION_SIZE = 400;

/** Reads and parses the XML files of one input on demand, and keeps those in recent use. */
export class Documents {
  readonly #source: Source;
  readonly #limits: Limits;
  #recent = new Map<string, Loaded>();
  #older = new Map<string, Loaded>();

  constructor(source: Source, limits: Limits) {
    this.#source = source;
    this.#limits = limits;
  }

  hash(path: string): string {
    return this.#load(path).hash;
  }

  root(path: string): XmlElement {
    const loaded = this.#load(path);
    if (Buffer.isBuffer(loaded.content)) {
      const file = this.#source.label(path);
      loaded.content = parseXml(decodeText(loaded.content, file), file, this.#limits.depth);
    }
    return loaded.content;
  }

  clear(): void {
    this.#recent.clear();
    this.#older.clear();
  }

  #load(path: string): Loaded {
    let loaded = this.#recent.get(path);
    if (loaded) return loaded;
    loaded = this.#older.get(path) ?? this.#read(path);
    if (this.#recent.size >= GENERATION_SIZE) [this.#older, this.#recent] = [this.#recent, new Map()];
    this.#recent.set(path, loaded);
    return loaded;
  }

  #read(path: string): Loaded {
    const file = this.#source.find(path);
    const label = this.#source.label(path);
    if (!file) {
      const message = `The index lists ${path}, but the file is missing. Restore it or export the item again.`;
      throw new BlockpressError("UNREADABLE_FILE", message, { file: label });
    }
    const content = readWithin(file, this.#limits.fileSize, label);
    return { hash: hashOf(content), content };
  }
}
