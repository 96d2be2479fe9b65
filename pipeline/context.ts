import { checkStorePath } from "../packages-store/store-path.ts";
import { BlockpressError, type Location, warningOf } from "../support/diagnostics.ts";
import type { Block } from "./block.ts";
import { cached } from "./cached-work.ts";
import { bindParameters } from "./chain.ts";
import { EACH_BINARY, type Execution, type Output } from "./execution.ts";
import { packageOf } from "./other-page.ts";
import type { Package } from "./package.ts";
import { shared } from "./shared-work.ts";
import { type Binary, describeBinary } from "./site/binaries.ts";
import { pageFileInput } from "./site/inputs.ts";
import { type LinkCandidate, type LinkOptions, presentedOnFact } from "./site/links.ts";
import type { PageOutline } from "./site/pages.ts";
import { Site } from "./site/site.ts";
import { isBinaryExcluded } from "./site/url-globs.ts";
import { withinTime, withTimeLimitsPaused } from "./time-limit.ts";

/** What a site block works with: the publication's content, and the means to publish files. */
export class SiteContext extends Site {
  /** Set when the work runs again for a name given to {@link addVariant}. */
  readonly variant: string | undefined;
  readonly #execution: Execution;

  /** @internal */
  constructor(execution: Execution, variant?: string) {
    super(execution.graph, execution.publication, execution.recorder);
    this.#execution = execution;
    this.variant = variant;
  }

  /** Warns, naming the block and the page. With `once`, all pages get one warning between them, which names a few. */
  warn(code: string, message: string, location: Location = {}, { once = false } = {}): void {
    const { recorder, subject } = this.#execution;
    recorder.diagnostics.push({ ...warningOf(code, message, location), ...subject, ...(once && { once }) });
  }

  /**
   * Has this page's chain, or this site block, run once more with `variant` set to this name: for the further pages
   * of a list, say. Each variant is redone on its own. A file that the first run published is ignored if it emits it too.
   */
  addVariant(name: string): void {
    if (this.variant === undefined) this.#execution.variants.add(name);
  }

  /** For a site block: has it run once more for each file that the site's pages publish, with `variant` set to its component's id. */
  addVariantPerBinary(): void {
    this.#refuseInPage("addVariantPerBinary");
    this.addVariant(EACH_BINARY);
  }

  /**
   * For a site block: a file that a page of this site has emitted, variants aside, or nothing if it has none at that
   * path. A page that fails has its last good files. A change to the file has the block run again.
   */
  async readPageFile(page: Pick<PageOutline, "id">, path: string): Promise<Uint8Array | undefined> {
    this.#refuseInPage("readPageFile");
    const file = checkStorePath(path);
    this.observe(pageFileInput, `${page.id} ${file}`);
    return this.#execution.graph.buildInputs.pageFiles?.read(this.publication.number, page.id, file);
  }

  /** Waits for one step of work that grows with the site. `timeout` applies to the step, and not to the block meanwhile. */
  timedAlone<Result>(step: Promise<Result>): Promise<Result> {
    const { timeout } = this.settings;
    const message = `A step of the block "${this.#execution.subject.block}" did not finish within ${timeout} ms. Correct it, or raise timeout.`;
    const tooSlow = (): Error => new BlockpressError("BLOCK_TIMEOUT", message);
    return withTimeLimitsPaused(withinTime(step, timeout, tooSlow, { canPause: false })) as Promise<Result>;
  }

  /**
   * The bytes that `make` gives, kept on disk outside the store for all later runs. `key` must name all that they depend
   * on. Only a few are made at once. `timeout` applies to each, and not to the wait for them.
   */
  cached(key: string, make: () => Uint8Array | Promise<Uint8Array>): Promise<Uint8Array> {
    return cached(key, make, this.settings.timeout);
  }

  /** Publishes a file of text or bytes. The path is relative to the store, with `/` between its steps. */
  emit(path: string, data: string | Uint8Array): void {
    if (typeof data !== "string" && !(data instanceof Uint8Array))
      throw new BlockpressError("BAD_BLOCK", `The content of "${path}" must be a string or a Uint8Array.`);
    const file = checkStorePath(path);
    const rival = this.#execution.output.get(file);
    if (rival && "binary" in rival) throw this.#clash(file, rival, undefined);
    // Bytes are copied, since the block may go on to reuse its buffer.
    this.#execution.output.set(file, { data: typeof data === "string" ? data : new Uint8Array(data) });
  }

  /**
   * Publishes a multimedia component's file and gives its URL. If the content lacks the file, it warns instead.
   * A file that the config withholds has no URL, and external multimedia has its own web address.
   */
  publishBinary(binary: Binary): string | undefined {
    const path = checkStorePath(binary.path);
    // A template may have given the file another path.
    if (binary.state === "withheld" || isBinaryExcluded(`/${path}`, this.settings)) return undefined;
    if (binary.state === "present") {
      const rival = this.#execution.output.get(path);
      if (rival && !("binary" in rival && rival.binary.id === binary.id)) throw this.#clash(path, rival, binary.id);
      this.#execution.output.set(path, { binary: { id: binary.id, location: binary.location } });
    }
    const url = this.fileUrl(binary);
    if (url) return url;
    const item = this.item(binary.id);
    const name = `"${item?.title}" (${item?.path})`;
    if (binary.state === "external") {
      this.warnOnce("EXTERNAL_MEDIA", `${name} is kept in another system, so it has no file and no URL here.`, item);
    } else {
      this.#execution.missingFiles.push(path);
      this.warnOnce(
        "MISSING_BINARY",
        `The file ${binary.fileName} of ${name} is not in the content, so it is not published. Restore the file.`,
        item,
      );
    }
    return undefined;
  }

  #refuseInPage(method: string): void {
    if (this instanceof PageContext) throw new BlockpressError("BAD_BLOCK", `Only a site block can call ${method}().`);
  }

  /** `id` is that of the component that comes second, if it is no block's own file. */
  #clash(path: string, first: Output, id: string | undefined): BlockpressError {
    const [former, latter] = ["binary" in first ? first.binary.id : undefined, id].map((each) =>
      each ? describeBinary(each, this) : "a file that a block writes",
    );
    return new BlockpressError(
      "PATH_CLASH",
      `Both ${former} and ${latter} want ${path}. Give one of them another name.`,
    );
  }
}

/** What a page block works with. */
export class PageContext extends SiteContext {
  /** The page being published. */
  readonly outline: PageOutline;
  readonly #execution: Execution;

  /** @internal */
  constructor(execution: Execution, outline: PageOutline, variant: string | undefined) {
    super(execution, variant);
    this.#execution = execution;
    this.outline = outline;
  }

  override linkTo(id: string, options?: LinkOptions): string | undefined {
    return super.linkTo(id, { from: this.outline, ...options });
  }

  // Through a fact of its own, so that the page is redone only if this answer changes.
  override presentedOn(id: string): readonly LinkCandidate[] {
    return this.get(presentedOnFact, id);
  }

  /** Runs other blocks, on this Package or on a new one. */
  run(blocks: readonly Block[], pkg: Package): Promise<void> {
    return this.#execution.runBlocks(blocks.map(bindParameters), pkg, this);
  }

  /**
   * Another page's Package, as the blocks before this one leave it, with links that lead from this page. Of what they
   * publish, only binaries count. Pages share it, so do not change it. It is a promise while an async block is at work.
   */
  packageOf(page: PageOutline): Package | Promise<Package> {
    return packageOf(page, this, this.#execution, newContext);
  }

  /**
   * Does some work once for all pages that ask with the same object, such as a part of a Package from {@link packageOf}.
   * `work` must be synchronous and use only the context that it is given; its reads, warnings and files count for each
   * page. If it asks that context which page this is, it is stopped, and every page gets nothing.
   */
  shared<Value>(subject: object, work: (context: PageContext) => Value): Value | undefined {
    return shared(subject, work, this.#execution, (execution) => newContext(execution, this.outline));
  }
}

function newContext(execution: Execution, outline: PageOutline): PageContext {
  return new PageContext(execution, outline, undefined);
}
