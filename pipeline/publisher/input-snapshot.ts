import { lstatSync } from "node:fs";
import { resolve, sep } from "node:path";
import type { StoredFile } from "../../packages-store/store-folder.ts";
import { BlockpressError, type Diagnostic } from "../../support/diagnostics.ts";
import { hashOf } from "../../support/hash.ts";
import type { ChangedFile } from "../content/content.ts";
import type { Source } from "../content/source.ts";
import { hashOfFile } from "../site/inputs.ts";
import { cachePath, readCache, writeCache } from "./cache-file.ts";
import type { PublishResult } from "./report.ts";

const UNKNOWN = "?";

interface Saved {
  /** A hash of the setup and of what the run was asked to do. */
  request: string;
  /** Absent unless the run ended with no error. */
  ending?: {
    pages: number;
    diagnostics: Diagnostic[];
    ownFiles: [path: string, hash: string][];
    storePaths: string[];
    storeStamps: number[];
  };
}

/**
 * The stamp of every input file, as of the start of a publish, beside those of the last one. It makes nothing more
 * exact than the fact graph does, but spares work: with no difference there is no need to open the content at all,
 * and with a few there is no need to check the rest.
 */
export class InputSnapshot {
  readonly #out: string;
  readonly #request: string;
  /** A line per file: its input's position, its stamp and its path. */
  readonly #survey: string;
  readonly #last: { data: Saved; text: string } | undefined;
  /** Names this survey and the last, so that other caches can say which of them they go with. */
  readonly id: string;
  readonly lastId: string | undefined;

  constructor(sources: readonly Source[], out: string, request: unknown) {
    this.#out = resolve(out);
    this.#request = hashOf(JSON.stringify(request));
    const survey = sources
      .flatMap((source, input) => source.list().map((path) => `${input} ${stampIn(source, path)} ${path}`))
      .join("\0");
    // The cache keeps Latin-1, so any other letter goes in as its UTF-8 bytes.
    this.#survey = Buffer.from(survey).toString("latin1");
    const [data, text] = readCache(cachePath(out, "stamps"));
    this.#last = typeof text === "string" ? { data: data as Saved, text } : undefined;
    this.id = hashOf(this.#survey);
    this.lastId = this.#last && (this.#last.text === this.#survey ? this.id : hashOf(this.#last.text));
  }

  /** The files that may have changed since the last survey; nothing if there is none, or files have come or gone. */
  changedFiles(): ChangedFile[] | undefined {
    if (this.id === this.lastId && !this.#survey.includes(` ${UNKNOWN} `)) return [];
    const [before, now] = [this.#last?.text.split("\0"), this.#survey.split("\0")];
    if (before?.length !== now.length) return undefined;
    const changed: ChangedFile[] = [];
    for (const [position, line] of now.entries()) {
      if (line === before[position] && !line.includes(` ${UNKNOWN} `)) continue;
      const [file, earlier] = [fileOf(line), fileOf(before[position] ?? "")];
      if (file.input !== earlier.input || file.path !== earlier.path) return undefined;
      changed.push(file);
    }
    return changed;
  }

  /** The result that a publish would have, if nothing at all has changed since the last one, in the store either. */
  unchangedResult(): PublishResult | undefined {
    const ending = this.#last?.data.request === this.#request ? this.#last.data.ending : undefined;
    const isSame =
      ending &&
      this.id === this.lastId &&
      this.changedFiles()?.length === 0 &&
      ending.ownFiles.every(([path, hash]) => hashOfFile(path) === hash) &&
      ending.storePaths.every((path, position) => this.#stampInStore(path) === ending.storeStamps[position]);
    if (!isSame) return undefined;
    const { pages: unchanged, diagnostics } = ending;
    return {
      published: 0,
      unchanged,
      removed: 0,
      failed: 0,
      diagnostics,
      isWritten: true,
      changes: [],
      files: { written: [], removed: [] },
    };
  }

  /** `files` are all that the run wants in the store, and `ownFiles` all that its blocks read beside the content. */
  save(
    result: PublishResult | undefined,
    files: readonly Pick<StoredFile, "path" | "stamp">[],
    ownFiles: [string, string][],
  ): void {
    const data: Saved = { request: this.#request };
    if (result?.diagnostics.every(({ severity }) => severity === "warning")) {
      data.ending = {
        pages: result.published + result.unchanged,
        diagnostics: result.diagnostics,
        ownFiles,
        storePaths: files.map(({ path }) => path),
        storeStamps: files.map(({ path, stamp }) => stamp ?? this.#stampInStore(path) ?? 0),
      };
    }
    writeCache(cachePath(this.#out, "stamps"), [{ json: data }, { latin1: this.#survey }]);
  }

  #stampInStore(path: string): number | undefined {
    try {
      return lstatSync(this.#out + sep + path).ctimeMs;
    } catch {
      return undefined;
    }
  }
}

function stampIn(source: Source, path: string): string {
  try {
    return source.find(path)?.stamp ?? UNKNOWN;
  } catch (error) {
    // A link that leads outside is reported if and when something needs it.
    if (error instanceof BlockpressError) return "refused";
    throw error;
  }
}

function fileOf(line: string): ChangedFile {
  const path = line.slice(line.indexOf(" ", line.indexOf(" ") + 1) + 1);
  return { input: Number.parseInt(line, 10), path: Buffer.from(path, "latin1").toString() };
}
