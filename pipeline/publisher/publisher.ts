import { randomUUID } from "node:crypto";
import { asStoreError, Store } from "../../packages-store/store.ts";
import { dictionary } from "../../support/collections.ts";
import { BlockpressError, type Diagnostic, messageOf } from "../../support/diagnostics.ts";
import { hashOf } from "../../support/hash.ts";
import type { Repository } from "../content/blueprint.ts";
import { Content } from "../content/content.ts";
import { throwSite } from "../execution.ts";
import { fileInput } from "../site/inputs.ts";
import { withinTime } from "../time-limit.ts";
import { cachePath } from "./cache.ts";
import { Renderer } from "./renderer.ts";
import { countPages, type PublishResult, profileOf, sortDiagnostics, type Timing } from "./report.ts";
import { runRounds, taskKeys } from "./rounds.ts";
import { SiteMemory } from "./site-memory.ts";
import { SiteRun } from "./site-run.ts";
import { namedPublications, possibleWebsites } from "./websites.ts";
import type { Runner, Setup, Task } from "./work.ts";

export interface RunOptions {
  /** By title, TCM URI or number. With none, the store is made to hold exactly the content's websites. */
  publications?: readonly (string | number)[] | undefined;
  force?: boolean | undefined;
  dryRun?: boolean | undefined;
  strict?: boolean | undefined;
  profile?: boolean | undefined;
  /** Gives the means to run pages outside this thread. The publisher closes it. */
  connect?: ((content: Content) => Runner | Promise<Runner>) | undefined;
  /** For a watcher: the absolute paths of all files that changed since this publisher last ran. No other is looked at. */
  changedFiles?: readonly string[] | undefined;
  onProgress?: ((done: number, total: number) => void) | undefined;
  /** Called when every page has run, for a look at what was read. */
  onRendered?: ((runs: readonly SiteRun[]) => void) | undefined;
  /** Called when the store is up to date, which is a little before the cache is. */
  onCommit?: ((result: PublishResult) => void) | undefined;
}

/** Publishes one setup to one store. It keeps what it learns, so that a watcher's later runs are quick. */
export class Publisher {
  readonly #setup: Setup;
  readonly #out: string;
  readonly #memories = new Map<number, SiteMemory>();
  #content: Content | undefined;
  #blueprint = "";

  constructor(setup: Setup, out: string) {
    this.#setup = setup;
    this.#out = out;
  }

  /** Rejects with a BlockpressError if nothing could start. Pages that fail are in the result. */
  async publish(options: RunOptions = {}): Promise<PublishResult> {
    const content = await this.#openContent(options.changedFiles);
    const named = options.publications?.length
      ? namedPublications(content.publications, options.publications)
      : undefined;
    let [store, runner]: [Store?, Runner?] = [];
    let result: PublishResult | undefined;
    try {
      runner = await options.connect?.(content);
      store = await Store.open(this.#out, options.dryRun === true);
      result = await this.#publishTo(store, content, named, runner, options);
      return result;
    } catch (error) {
      throw asStoreError(error, this.#out);
    } finally {
      // What is in memory must describe the store.
      if (!result?.isWritten) this.#memories.clear();
      store?.close();
      await runner?.close();
    }
  }

  /** The absolute paths of the files of their own that blocks have read, or tried to. */
  filesRead(): string[] {
    return [...this.#memories.values()].flatMap(({ graph }) => graph.argumentsOf(fileInput));
  }

  close(): void {
    this.#content?.close();
    this.#content = undefined;
  }

  async #openContent(changedFiles: readonly string[] | undefined): Promise<Content> {
    if (changedFiles && this.#content?.refresh(changedFiles)) return this.#content;
    this.close();
    const content = await Content.open(this.#setup.inputs, this.#setup.settings.limits);
    const publications = content.publications.map(({ parts: _, ...publication }) => publication);
    const blueprint = hashOf(JSON.stringify(publications));
    if (blueprint !== this.#blueprint) this.#memories.clear();
    [this.#content, this.#blueprint] = [content, blueprint];
    return content;
  }

  async #publishTo(
    store: Store,
    content: Content,
    named: Repository[] | undefined,
    runner: Runner | undefined,
    options: RunOptions,
  ): Promise<PublishResult> {
    const runs = await this.#plan(store, content, named, runner, options);
    const siteTasks = this.#setup.chain.site.map(({ block }): Task => ({ kind: "site", subject: block.name }));
    const keepsVanished = content.diagnostics.some(({ severity }) => severity === "error");
    const others = store.publications.filter((number) => !runs.some((run) => run.publication.number === number));
    const dropped = named || keepsVanished ? [] : others;
    const timings: Timing[] | undefined = options.profile ? [] : undefined;
    const outcomes = await runRounds(runs, {
      renderer: new Renderer(this.#setup),
      runner,
      store,
      siteTasks,
      bystanders: others.filter((number) => !dropped.includes(number)),
      keepsVanished,
      timings,
      onProgress: options.onProgress,
    });

    options.onRendered?.(runs);

    const indexes = new Map(outcomes.map((outcome) => [outcome.run.publication.number, outcome.index()]));
    const counts = countPages(
      outcomes,
      dropped.flatMap((number) => store.siteIndex(number)?.pages.map(({ url }) => url) ?? []),
    );
    const diagnostics = sortDiagnostics([
      ...content.diagnostics,
      ...outcomes.flatMap(({ run, diagnostics: own }) => [...own, ...run.diagnostics(taskKeys(run, siteTasks))]),
    ]);
    const isRefused = options.strict === true && diagnostics.length > 0;
    const files = isRefused
      ? { written: [], removed: [] }
      : store.commit(
          indexes,
          outcomes.flatMap((outcome) => outcome.files),
          dropped,
        );
    const result = {
      ...counts,
      diagnostics,
      isWritten: !isRefused && !options.dryRun,
      files,
      ...(timings && { profile: profileOf(timings) }),
    };
    if (!result.isWritten) return result;

    options.onCommit?.(result);
    for (const { run, keys, files: own } of outcomes) {
      run.remember(keys, new Set(own.map(({ path }) => path)));
      diagnostics.push(...save(run.memory));
    }
    return result;
  }

  async #plan(
    store: Store,
    content: Content,
    named: Repository[] | undefined,
    runner: Runner | undefined,
    options: RunOptions,
  ): Promise<SiteRun[]> {
    const { settings, fingerprints } = this.#setup;
    const world = { content, settings, cacheKeys: await cacheKeysOf(this.#setup), absentPages: new Set<string>() };
    const runs = (named ?? possibleWebsites(content.publications)).map((publication) => {
      const known = options.force || !fingerprints ? undefined : this.#memories.get(publication.number);
      known?.graph.beginRevision({ ...world, absentPages: known.graph.world.absentPages });
      const all = fingerprints && { ...fingerprints, "the BluePrint": this.#blueprint };
      const memory =
        known ?? new SiteMemory(cachePath(this.#out, publication.number), all, world, options.force === true);
      this.#memories.set(publication.number, memory);
      // Workers can start up while this thread reads the pages.
      if (memory.tasks.size === 0) runner?.capacityFor(content.view(publication.number).list("Page").length);
      return new SiteRun(publication, memory, store, known !== undefined && options.changedFiles !== undefined);
    });
    const withPages = runs.filter(({ pages }) => pages.publishable.length + pages.unreadable.length > 0);
    if (withPages.length > 0) return named ? runs : withPages;
    const [unreadable] = content.diagnostics.filter(({ severity }) => severity === "error");
    if (unreadable) throw new BlockpressError(unreadable.code, unreadable.message, unreadable);
    const where = named ? named.map(({ title }) => `"${title}"`).join(", ") : this.#setup.inputs.join(", ");
    const [hint] = content.diagnostics;
    throw new BlockpressError(
      "NO_PAGES",
      `There is no publishable page in ${where}, so the store is left as it is.${hint ? ` ${hint.message}` : ""}`,
    );
  }
}

async function cacheKeysOf({ blocks, settings }: Setup): Promise<Record<string, string>> {
  const keys = dictionary<string>();
  for (const { name, cacheKey } of new Set(blocks)) {
    if (cacheKey === undefined) continue;
    try {
      const key = async (): Promise<string> => (cacheKey ? cacheKey() : randomUUID());
      const value = await withinTime(key(), settings.timeout, () => new Error("it did not answer in time"));
      keys[name] = hashOf(`${keys[name] ?? ""}${value}`);
    } catch (error) {
      throw new BlockpressError(
        "BLOCK_FAILED",
        `The cacheKey of the block "${name}" failed: ${messageOf(error)}`,
        throwSite(error),
      );
    }
  }
  return keys;
}

function save(memory: SiteMemory): Diagnostic[] {
  try {
    memory.save();
    return [];
  } catch (error) {
    const message = `The cache cannot be saved, so the next publish will do more work: ${messageOf(error)}. Set BLOCKPRESS_CACHE to a folder that can be written.`;
    return [{ code: "CACHE_NOT_SAVED", severity: "warning", message }];
  }
}
