import { MANIFEST_PATH } from "../../packages-store/file-manifest.ts";
import { INDEX_PATH, siteIndexPath } from "../../packages-store/format.ts";
import { portabilityWarnings } from "../../packages-store/portability.ts";
import { asStoreError, Store } from "../../packages-store/store.ts";
import type { StoredFile } from "../../packages-store/store-folder.ts";
import { BlockpressError, type Diagnostic } from "../../support/diagnostics.ts";
import { hashOf } from "../../support/hash.ts";
import type { Repository } from "../content/blueprint.ts";
import { Content, openSources } from "../content/content.ts";
import type { Source } from "../content/source.ts";
import { fileInput } from "../site/inputs.ts";
import { possibleWebsites } from "../site/websites.ts";
import { PublishCache } from "./cache.ts";
import { orWarning } from "./cache-file.ts";
import { cacheKeysOf } from "./cache-keys.ts";
import { publishEarly } from "./early-pages.ts";
import { FailedPages } from "./failed-pages.ts";
import { holdDoubtfulSites } from "./held-sites.ts";
import { InputSnapshot } from "./input-snapshot.ts";
import { checkSameProject } from "./other-project.ts";
import { Renderer } from "./renderer.ts";
import { countPages, type PublishResult, profileOf, sortDiagnostics, type Timing } from "./report.ts";
import { runRounds } from "./rounds.ts";
import type { SiteOutcome } from "./site-outcome.ts";
import { SiteRun } from "./site-run.ts";
import { checkTemplateTitles, namedPublications, whyNoPages } from "./websites.ts";
import type { ResolvedConfig, Runner, Task } from "./work.ts";
import { Workers } from "./workers.ts";

export interface RunOptions {
  /** By title, TCM URI or number. With none, the store is made to hold exactly the content's websites. */
  publications?: readonly (string | number)[] | undefined;
  force?: boolean | undefined;
  dryRun?: boolean | undefined;
  strict?: boolean | undefined;
  profile?: boolean | undefined;
  /** Set if the publisher is closed after this run. It then saves its cache itself, and loads nothing if nothing has changed. */
  isOnlyRun?: boolean | undefined;
  /** Gives the means to run pages outside this thread. The publisher closes it. */
  connect?: ((content: Content) => Runner | Promise<Runner>) | undefined;
  /** For a watcher: the absolute paths of all files that changed since this publisher last ran. No other is looked at. */
  changedFiles?: readonly string[] | undefined;
  onProgress?: ((done: number, total: number) => void) | undefined;
  onOpened?: ((content: Content) => void) | undefined;
  /** Called when every page has run, for a look at what was read. */
  onRendered?: ((runs: readonly SiteRun[]) => void) | undefined;
  /** For a watcher: lets the edited pages go into the store ahead of the rest, and is called when they have. */
  onEarlyPages?: (() => void) | undefined;
}

/** The content and the cache, ready for a run. */
interface Opened {
  content: Content;
  cache: PublishCache;
  /** The publications that the run names. */
  named: Repository[] | undefined;
}

/** What one run works with. */
interface Run extends RunOptions, Opened {
  store: Store;
  runner: Runner | undefined;
  snapshot: InputSnapshot | undefined;
  /** The numbers of the items whose files changed, if it is known that nothing else in the content did. */
  editedItems: ReadonlySet<number> | undefined;
}

/** Publishes one setup to one store. It keeps what it learns, so that a watcher's later runs are quick. */
export class Publisher {
  readonly #setup: ResolvedConfig;
  readonly #out: string;
  #cache: PublishCache | undefined;
  #sources: readonly Source[] = [];
  #content: Content | undefined;
  #blueprint = "";

  constructor(setup: ResolvedConfig, out: string) {
    this.#setup = setup;
    this.#out = out;
  }

  /** Rejects with a BlockpressError if nothing could start. Pages that fail are in the result. */
  async publish(options: RunOptions = {}): Promise<PublishResult> {
    const { inputs, fingerprints } = this.#setup;
    let store: Store | undefined;
    let runner: Runner | undefined;
    let result: PublishResult | undefined;
    try {
      let editedItems = options.changedFiles && this.#content?.refresh(options.changedFiles);
      if (!editedItems) await this.#openSources();
      const cacheKeys = await cacheKeysOf(this.#setup);
      store = await Store.open(this.#out, options.dryRun === true);
      const open = this.#open.bind(this, options, store, cacheKeys);

      const request = [inputs, cacheKeys, options.publications, options.strict];
      const snapshot =
        options.isOnlyRun && fingerprints ? new InputSnapshot(this.#out, fingerprints, request) : undefined;
      let early: Opened | undefined;
      await snapshot?.take(this.#sources, {
        expectLargeSite: () => this.#openContent(),
        async expectWork() {
          early = open();
          if (snapshot.lastId) return;
          // Workers can start up during the survey.
          runner = await options.connect?.(early.content);
          runner?.capacityFor(newPages(early).reduce((sum, { ids }) => sum + ids.length, 0));
        },
      });
      const needsRun = options.force || options.dryRun || options.profile || options.onRendered;
      result = needsRun ? undefined : snapshot?.unchangedResult();
      if (result) return result;

      const changes = snapshot?.changedFiles;
      if (this.#content && snapshot?.lastId && !(changes && this.#content.itemsIn(changes))) {
        // An index may have changed between this thread's reading and the survey.
        await this.#openSources();
        early = undefined;
      }
      const opened = early ?? open();
      editedItems ??= changes && opened.content.itemsIn(changes);
      runner ??= await options.connect?.(opened.content);
      result = await this.#run({ ...options, ...opened, store, runner, snapshot, editedItems });
      return result;
    } catch (error) {
      throw asStoreError(error, this.#out);
    } finally {
      // What is in memory must describe the store.
      if (!result?.isWritten || this.#cache?.isInDoubt) this.#cache = undefined;
      // Threads may still be writing to the store.
      await Promise.resolve(runner?.close()).finally(() => store?.close());
    }
  }

  /** The absolute paths of the files of their own that blocks have read, or tried to. */
  filesRead(): string[] {
    return this.#ownFiles().map(([path]) => path);
  }

  /** Saves what has been learned, for other processes. A watcher does that when it has nothing better to do. */
  saveCache(): Diagnostic[] {
    return orWarning(() => this.#cache?.save(undefined));
  }

  close(): void {
    for (const source of this.#sources) source.close();
    [this.#sources, this.#content] = [[], undefined];
  }

  #ownFiles(): [path: string, hash: string][] {
    const nodes = this.#cache?.graph.nodesOf(fileInput) ?? [];
    return nodes.map(({ argument, fingerprint }) => [argument, fingerprint ?? ""]);
  }

  async #openSources(): Promise<void> {
    this.close();
    this.#sources = await openSources(this.#setup.inputs, this.#setup.settings.limits);
  }

  #open({ publications, force, onOpened }: RunOptions, store: Store, cacheKeys: Record<string, string>): Opened {
    const { settings, config, fingerprints: own, chainsByTemplate } = this.#setup;
    const content = this.#content ?? this.#openContent();
    onOpened?.(content);
    const named = publications?.length ? namedPublications(content.publications, publications) : undefined;
    checkTemplateTitles(content, chainsByTemplate.keys());
    const chosenSites = named && [...named.map(({ number }) => number), ...store.publications];
    const known = force || !own ? undefined : this.#cache;
    const absentPages = known?.graph.buildInputs.absentPages ?? new Set();
    const buildInputs = { content, settings, config, cacheKeys, chosenSites, absentPages };
    known?.graph.beginRevision(buildInputs);
    const fingerprints = own && { ...own, "the list of inputs or the BluePrint": this.#blueprint };
    this.#cache = known ?? new PublishCache(this.#out, fingerprints, buildInputs, force === true);
    return { content, named, cache: this.#cache };
  }

  #openContent(): Content {
    const content = Content.of(this.#sources, this.#setup.settings.limits);
    const publications = content.publications.map(({ parts: _, ...publication }) => publication);
    const blueprint = hashOf(JSON.stringify([this.#setup.inputs, publications]));
    if (blueprint !== this.#blueprint) this.#cache = undefined;
    [this.#content, this.#blueprint] = [content, blueprint];
    return content;
  }

  async #run(run: Run): Promise<PublishResult> {
    const { content, cache, named, store, runner, onProgress } = run;
    cache.graph.expectEdits(isInStep(run) ? run.editedItems : undefined);
    const workers = runner && new Workers(runner, cache, store);
    const publications = named ?? possibleWebsites(content.publications);
    await workers?.outlinePages(newPages(run));
    const planned = this.#plan(run, publications);
    const { sites, heldPages, warnings } = holdDoubtfulSites(planned, content, store, !named);
    // A watcher names changed files only while the store is as it left it.
    if (!run.force && !run.changedFiles) checkSameProject(content, store, this.#out, named);
    const keepsVanished = content.unidentified !== undefined;
    const others = store.publications.filter((number) => !sites.some((site) => site.publication.number === number));
    const [bystanders, dropped] = named || keepsVanished || content.publicationFault ? [others, []] : [[], others];
    const failedPages = new FailedPages(cache.graph, sites, store);
    const timings: Timing[] | undefined = run.profile ? [] : undefined;
    const renderer = new Renderer(this.#setup);
    if (run.onEarlyPages && run.editedItems) {
      for (const site of sites) if (await publishEarly(site, run.editedItems, renderer, store)) run.onEarlyPages();
    }
    const { outcomes, deadLinks } = await runRounds(sites, {
      renderer,
      workers,
      store,
      bystanders,
      keepsVanished,
      failedPages,
      timings,
      onProgress,
    });
    run.onRendered?.(sites);

    const indexes = new Map(outcomes.map((outcome) => [outcome.run.publication.number, outcome.index()]));
    const droppedUrls = dropped.flatMap((number) => store.siteIndex(number)?.pages.map(({ url }) => url) ?? []);
    const reported = [...outcomes.flatMap(({ diagnostics }) => diagnostics), ...SiteRun.diagnosticsOf(sites)];
    const files = ([] as StoredFile[]).concat(...outcomes.map((outcome) => [...outcome.files]));
    const unportable = portabilityWarnings(files.map(({ path }) => path));
    const diagnostics = sortDiagnostics([
      ...content.diagnostics,
      ...reported,
      ...unportable,
      ...warnings,
      ...deadLinks,
    ]);
    const isRefused = run.strict === true && diagnostics.length > 0;
    const result: PublishResult = {
      ...countPages(outcomes, droppedUrls, heldPages),
      diagnostics,
      isWritten: !isRefused && !run.dryRun,
      files: isRefused ? { written: [], removed: [] } : store.commit({ sites: indexes, files, dropped }),
      ...(timings && { profile: profileOf(timings) }),
    };
    if (!result.isWritten) return result;
    for (const { run: site, keys } of outcomes) site.remember(keys);
    for (const number of dropped) cache.forgetSite(number);
    if (run.isOnlyRun) diagnostics.push(...this.#saveWithSnapshot(run, outcomes, files, result));
    return result;
  }

  #plan(run: Run, publications: Repository[]): SiteRun[] {
    const { content, cache, named, store, changedFiles, snapshot } = run;
    const isIntact = snapshot?.isStoreIntact === true && isInStep(run);
    const trustsStore = ({ number }: Repository): boolean => (changedFiles ? cache.site(number).isVerified : isIntact);
    const siteTasks = this.#setup.chain.site.map(({ block }): Task => ({ kind: "site", subject: block.name }));
    const sites = publications.map((each) => new SiteRun(each, cache, siteTasks, store, trustsStore(each)));
    const withPages = sites.filter(({ pages }) => pages.publishable.length + pages.unreadable.length > 0);
    if (withPages.length > 0) return named ? sites : withPages;

    const [first] = sortDiagnostics([...content.diagnostics]);
    if (first?.severity === "error") throw new BlockpressError(first.code, first.message, first);
    const where = named?.map(({ title }) => `"${title}"`) ?? this.#setup.inputs;
    const message = `There is no publishable page in ${where.join(", ")}, so the store is left as it is. ${first?.message ?? whyNoPages(content)}`;
    throw new BlockpressError("NO_PAGES", message);
  }

  #saveWithSnapshot(
    { content, cache, snapshot }: Run,
    outcomes: readonly SiteOutcome[],
    written: readonly StoredFile[],
    result: PublishResult,
  ): Diagnostic[] {
    const indexes = [INDEX_PATH, MANIFEST_PATH, ...outcomes.map(({ run }) => siteIndexPath(run.publication.number))];
    const files = [...indexes.map((path) => ({ path })), ...written];
    return orWarning(() => {
      cache.save(snapshot?.id);
      snapshot?.save(content, cache.isInDoubt ? undefined : result, files, this.#ownFiles());
    });
  }
}

/** Whether the cache is that of the run since which the changes are known. A watcher has both from its own last run. */
function isInStep({ cache, snapshot }: Run): boolean {
  return !snapshot || (cache.snapshotId !== undefined && cache.snapshotId === snapshot.lastId);
}

/** The pages of the sites of which nothing is remembered. */
function newPages({ content, cache, named }: Opened): { number: number; ids: string[] }[] {
  return (named ?? possibleWebsites(content.publications))
    .filter(({ number }) => cache.site(number).tasks.size === 0)
    .map(({ number }) => ({ number, ids: content.view(number).list("Page") }));
}
