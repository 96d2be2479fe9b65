import type { Store } from "../../packages-store/store.ts";
import type { StoredFile } from "../../packages-store/store-folder.ts";
import { compareText, isDefined } from "../../support/collections.ts";
import { BlockpressError, type Diagnostic } from "../../support/diagnostics.ts";
import { hashOf, hashOfStream } from "../../support/hash.ts";
import type { Publication } from "../content/blueprint.ts";
import type { BinarySource } from "../execution.ts";
import { EACH_BINARY } from "../execution.ts";
import type { FactGraph } from "../facts/graph.ts";
import { DependencyRecorder, type FactNode, reachable } from "../facts/node.ts";
import { type SitePages, sitePagesFact } from "../site/pages.ts";
import { Site } from "../site/site.ts";
import type { PublishCache } from "./cache.ts";
import type { SiteCache, WantedBinary } from "./site-cache.ts";
import { keyOf, type Task, type TaskResult } from "./work.ts";

/** A larger binary is hashed and copied as a stream, which is slower but takes no memory. */
const MAX_READ_WHOLE = 4 * 1024 * 1024;

/** One publication's part in one publish: which tasks must run, and what came of them. */
export class SiteRun {
  readonly publication: Publication;
  readonly graph: FactGraph;
  readonly cache: SiteCache;
  /** For reads that belong to no task. */
  readonly site: Site;
  readonly pages: SitePages;
  readonly pageTasks: readonly Task[];
  readonly siteTasks: readonly Task[];
  /** Why each page or site block ran, or a variant of it, by its id or name. */
  readonly reasons = new Map<string, string>();
  /** Tasks whose block failed, by key. */
  readonly failed = new Set<string>();
  /** Binaries that could not be copied, by path. */
  readonly binaryFaults = new Map<string, Diagnostic>();
  /** Whether some page was unknown to the last run. It may have taken over the files of another. */
  hasNewPages = false;
  readonly #store: Store;
  readonly #wholeCache: PublishCache;
  readonly #trustsStore: boolean;
  readonly #firstRevision: number;
  readonly #recorder = new DependencyRecorder();
  /** By path. Most pages want the same few binaries, and share these. */
  readonly #wantedBinaries = new Map<string, WantedBinary>();
  readonly #checkedBinaries = new Set<string>();

  /** With `trustsStore`, the files of earlier runs are taken to be still there. */
  constructor(
    publication: Publication,
    cache: PublishCache,
    siteTasks: readonly Task[],
    store: Store,
    trustsStore: boolean,
  ) {
    this.publication = publication;
    this.graph = cache.graph;
    this.cache = cache.site(publication.number);
    this.#wholeCache = cache;
    this.#store = store;
    this.#trustsStore = trustsStore;
    this.#firstRevision = this.graph.revision;
    this.site = new Site(this.graph, publication.number, this.#recorder);
    this.pages = this.site.get(sitePagesFact);
    this.pageTasks = this.pages.publishable.map(({ id }) => ({ kind: "page", subject: id }));
    // Where no page can be read, the site's own files could only get worse.
    this.siteTasks = this.pageTasks.length === 0 && this.pages.unreadable.length > 0 ? [] : siteTasks;
  }

  /** The further tasks that some tasks asked for when they last ran. */
  variantsOf(parents: readonly Task[]): Task[] {
    const tasks: Task[] = [];
    for (const parent of parents) {
      const key = keyOf(parent);
      const record = this.cache.tasks.get(key);
      if (!record?.variants || this.failed.has(key)) continue;
      const takenPaths = record.files.map(({ path }) => path);
      const variants = record.variants.flatMap((name) => (name === EACH_BINARY ? this.#binaryIdsOfPages() : name));
      for (const variant of variants) tasks.push({ ...parent, variant, takenPaths });
    }
    return tasks;
  }

  #binaryIdsOfPages(): string[] {
    const binaries = this.keysOf(this.pageTasks).flatMap((key) => this.cache.tasks.get(key)?.binaries ?? []);
    return [...new Set(binaries.map(({ id }) => id))].sort();
  }

  /** The keys of some tasks and of their variants. By default, of every task of the site. */
  keysOf(parents: readonly Task[] = [...this.pageTasks, ...this.siteTasks]): string[] {
    return [...parents, ...this.variantsOf(parents)].map(keyOf);
  }

  /** Those of some tasks that must run. */
  outdated(tasks: readonly Task[]): Task[] {
    return tasks.filter((task) => {
      const reason = this.#whyOutdated(keyOf(task));
      if (reason && !this.reasons.has(task.subject)) this.reasons.set(task.subject, reason);
      return reason !== undefined;
    });
  }

  /** Takes in a result: its files are staged, and the rest is remembered. */
  accept(result: TaskResult<FactNode>): void {
    const { task, reads, missingFiles, variants, diagnostics } = result;
    const key = keyOf(task);
    const { tasks } = this.cache;
    const files: StoredFile[] = result.staged?.map((file) => this.#store.noteStaged(file)) ?? [];
    const binaries: WantedBinary[] = [];
    const earlierFiles = tasks.has(key) ? new Map(tasks.get(key)?.files.map((file) => [file.path, file])) : undefined;
    for (const produced of result.files) {
      const { path } = produced;
      if ("binary" in produced) {
        binaries.push(this.#wanted(path, produced.binary));
      } else {
        const earlier = earlierFiles?.get(path);
        const file = earlier?.hash === produced.hash ? earlier : { path, hash: produced.hash };
        this.#store.stage(file, produced.data);
        files.push(file);
      }
    }
    tasks.set(key, {
      reads,
      checkedAt: this.graph.revision,
      isSaved: false,
      // Copied, since a list that has grown keeps room to spare.
      files: files.slice(),
      // Sorted, since those of included pages come in the order in which async blocks end.
      binaries: unlessEmpty(binaries.toSorted((a, b) => compareText(a.path, b.path))),
      missingFiles: unlessEmpty(missingFiles),
      variants: unlessEmpty(variants),
      diagnostics: unlessEmpty(diagnostics),
    });
    this.graph.isModified = true;
    if (result.status === "failed") this.failed.add(key);
    else this.failed.delete(key);
  }

  /** Stages the binaries that the tasks want, unless the store has their current bytes. */
  async stageBinaries(): Promise<void> {
    for (const key of this.keysOf()) {
      for (const binary of this.cache.tasks.get(key)?.binaries ?? []) {
        if (this.#checkedBinaries.has(binary.path)) continue;
        this.#checkedBinaries.add(binary.path);
        try {
          await this.#stageBinary(binary);
        } catch (error) {
          if (!(error instanceof BlockpressError)) throw error;
          this.binaryFaults.set(binary.path, error.diagnostic);
        }
      }
    }
  }

  /** What the sites' tasks reported, now or when they last ran, and what the facts that they read reported. */
  static diagnosticsOf(runs: readonly SiteRun[]): Diagnostic[] {
    const records = runs.flatMap((run) => run.keysOf().map((key) => run.cache.tasks.get(key))).filter(isDefined);
    const found: Diagnostic[] = [];
    for (const list of [records, reachable([...runs.map((run) => run.#recorder), ...records])])
      for (const { diagnostics } of list) if (diagnostics) found.push(...diagnostics);
    return found;
  }

  /** Forgets all but the tasks whose files are now in the store. */
  remember(keys: ReadonlySet<string>): void {
    const { tasks, binaries } = this.cache;
    for (const key of tasks.keys()) if (!keys.has(key)) this.#wholeCache.forgetTask(this.cache, key);
    this.cache.isVerified = true;
    for (const path of binaries.keys()) if (!this.#checkedBinaries.has(path)) binaries.delete(path);
  }

  #wanted(path: string, source: BinarySource): WantedBinary {
    const known = this.#wantedBinaries.get(path);
    if (known?.id === source.id && known.location === source.location) return known;
    const wanted = { path, ...source };
    this.#wantedBinaries.set(path, wanted);
    return wanted;
  }

  #whyOutdated(key: string): string | undefined {
    const { graph } = this;
    const record = this.cache.tasks.get(key);
    this.hasNewPages ||= !record;
    if (!record) return this.#wholeCache.whyUnknown;
    if (record.checkedAt === graph.revision) return undefined;
    const isOfThisRun = record.checkedAt >= this.#firstRevision;
    const change = graph.firstChange(record.reads, record.checkedAt);
    if (change) return `${graph.describe(change)} changed`;
    record.checkedAt = graph.revision;
    if (this.#trustsStore || isOfThisRun) return undefined;
    const lost = record.files.find((file) => {
      const { stamp } = file;
      const isHeld = this.#store.holds(file);
      if (stamp !== file.stamp) graph.noteModified(record);
      return !isHeld;
    });
    return lost && `${lost.path} is missing from the store or was edited`;
  }

  async #stageBinary({ path, location }: WantedBinary): Promise<void> {
    const { graph } = this;
    const { binaries } = this.cache;
    const file = graph.buildInputs.content.file(location);
    if (!file)
      throw new BlockpressError("MISSING_BINARY", `The file for ${path} vanished during the publish. Publish again.`);
    const source = file.stamp && `${location} ${file.stamp}`;
    let record = binaries.get(path);
    let bytes: Buffer | undefined;
    if (!source || record?.source !== source) {
      bytes = file.size <= MAX_READ_WHOLE ? file.read() : undefined;
      record = { path, source, hash: bytes ? hashOf(bytes) : await hashOfStream(file.stream()) };
      binaries.set(path, record);
      graph.isModified = true;
    }
    if (bytes) this.#store.stage(record, bytes);
    else await this.#store.stageStream(record, () => file.stream());
  }
}

function unlessEmpty<Value>(values: Value[]): Value[] | undefined {
  return values.length > 0 ? values : undefined;
}
