import { randomUUID } from "node:crypto";
import { resolve } from "node:path";
import { Worker } from "node:worker_threads";
import type { StoredFile } from "../../packages-store/store-folder.ts";
import type { Diagnostic } from "../../support/diagnostics.ts";
import { hashOf } from "../../support/hash.ts";
import { entryFile } from "../../support/own-files.ts";
import type { ChangedFile, Content } from "../content/content.ts";
import { FolderSource } from "../content/folder-source.ts";
import type { Source } from "../content/source.ts";
import { hashOfFile } from "../site/inputs.ts";
import { cachePath, readCache, writeCache } from "./cache-file.ts";
import type { PublishResult } from "./report.ts";
import { type Stamps, type Survey, storeStamps, survey } from "./survey.ts";

/** From this many items on, a survey takes longer than a thread takes to start. */
const MANY_ITEMS = 5000;

/** What a publisher can do before it has the survey. */
export interface Preparation {
  expectLargeSite(): void;
  /** Something has changed, or nothing is known. */
  expectWork(): Promise<void>;
}

interface Saved extends Stamps {
  id: string;
  /** A hash of the code and the config. Other code may have given this file another layout. */
  setup: string;
  /** A hash of what the run was asked to do. */
  request: string;
  /** Whether the inputs were large exports, in folders. Opening those reads next to nothing but their indexes. */
  isLarge: boolean;
  /** Absent unless the run ended with no error. */
  ending?: { pages: number; diagnostics: Diagnostic[]; ownFiles: [path: string, hash: string][] };
}

/**
 * The stamp of every input file, as of the start of a publish, beside those of the last one. It makes nothing more
 * exact than the fact graph does, but spares work: with no difference there is no need to run at all, and with a few
 * there is no need to check the rest.
 */
export class InputSnapshot {
  /** Names this run, so that the cache can say which snapshot it goes with. */
  readonly id = randomUUID();
  readonly #out: string;
  readonly #setup: string;
  readonly #request: string;
  readonly #last: Saved | undefined;
  #survey: Survey | undefined;

  constructor(out: string, fingerprints: object, request: unknown) {
    this.#out = resolve(out);
    this.#setup = hashOf(JSON.stringify(fingerprints));
    this.#request = hashOf(JSON.stringify(request));
    const last = readCache(cachePath(out, "stamps"))[0] as Saved | undefined;
    if (last?.setup !== this.#setup) return;
    this.#last = last.request === this.#request ? last : { ...last, store: undefined, isLarge: false };
  }

  get lastId(): string | undefined {
    return this.#last?.id;
  }

  /** The files that may have changed since the last run; nothing if that is not known. */
  get changedFiles(): ChangedFile[] | undefined {
    return this.#survey?.changedFiles;
  }

  /** Whether the last run had the same request and no error, and every file in the store is as it left it. */
  get isStoreIntact(): boolean {
    return this.#survey?.isStoreIntact === true;
  }

  /**
   * Surveys the files, and lets the caller get ready in the meantime where that is safe and saves time: on a first
   * run, since a source keeps the stamp with which it first read a file, and for a large site, which another thread surveys.
   */
  async take(sources: readonly Source[], meanwhile: Preparation): Promise<void> {
    if (!this.#last) {
      const listings = sources.map((source) => source.list());
      await meanwhile.expectWork();
      this.#survey = survey(sources, this.#out, undefined, { listings });
    } else if (this.#last.isLarge) {
      const workerData = { folders: sources.map((source) => source.label("")), out: this.#out, last: this.#last };
      const thread = new Worker(entryFile("survey-thread"), { workerData });
      const differs = new Promise((tell) =>
        thread.once("message", (first) => tell(first === "difference")).once("exit", () => tell(false)),
      );
      // If the thread fails, this one meets the cause itself.
      const answer = new Promise<Survey | undefined>((tell) =>
        thread.on("message", (each) => each !== "difference" && tell(each)).on("error", () => tell(undefined)),
      );
      meanwhile.expectLargeSite();
      if (await differs) await meanwhile.expectWork();
      this.#survey = await answer;
    }
    this.#survey ??= survey(sources, this.#out, this.#last);
  }

  /** The result that a publish would have, if nothing at all has changed since the last one, in the store either. */
  unchangedResult(): PublishResult | undefined {
    const ending = this.isStoreIntact && this.changedFiles?.length === 0 ? this.#last?.ending : undefined;
    if (!ending?.ownFiles.every(([path, hash]) => hashOfFile(path) === hash)) return undefined;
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
    { inputs, tree }: Content,
    result: PublishResult | undefined,
    files: readonly Pick<StoredFile, "path" | "stamp">[],
    ownFiles: [string, string][],
  ): void {
    const isLarge =
      tree.all.length >= MANY_ITEMS &&
      inputs.every(({ kind, source }) => kind === "export" && source instanceof FolderSource);
    const { id } = this;
    const saved: Saved = {
      id,
      setup: this.#setup,
      request: this.#request,
      isLarge,
      inputs: this.#survey?.inputs ?? "",
      store: undefined,
    };
    if (result?.diagnostics.every(({ severity }) => severity === "warning")) {
      saved.ending = { pages: result.published + result.unchanged, diagnostics: result.diagnostics, ownFiles };
      saved.store = storeStamps(this.#out, files);
    }
    writeCache(cachePath(this.#out, "stamps"), [{ json: saved }]);
  }
}
