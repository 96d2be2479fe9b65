import {
  type BinaryEntry,
  type FileHashes,
  PATHS,
  type PageEntry,
  type SiteIndex,
} from "../../packages-store/format.ts";
import type { Store } from "../../packages-store/store.ts";
import type { StoredFile } from "../../packages-store/store-folder.ts";
import { compareText, dictionary } from "../../support/collections.ts";
import { type Diagnostic, ifReadable } from "../../support/diagnostics.ts";
import { shortTitle } from "../../support/titles.ts";
import { itemNumber } from "../content/uri.ts";
import { describeBinary, urlOfPath } from "../site/binaries.ts";
import type { PageOutline } from "../site/pages.ts";
import { isBinaryExcluded, isPageExcluded } from "../site/url-globs.ts";
import { ownExtension } from "./kept-outlines.ts";
import type { Kept } from "./kept-references.ts";
import type { PathOwners } from "./path-owners.ts";
import type { SiteRun } from "./site-run.ts";

/** Decides what one site will hold: the results that may be published and, for what failed, the last good version. */
export class SiteOutcome {
  readonly run: SiteRun;
  /** The files of the tasks that succeeded. */
  readonly files = new Set<StoredFile>();
  /** The keys of those tasks. */
  readonly keys = new Set<string>();
  /** The ids of the pages that failed. */
  readonly failedPages = new Set<string>();
  /** Those of them that must not be linked to, as the store has nothing at their URL. */
  readonly absentPages = new Set<string>();
  /** Those of the absent pages that are kept at an earlier URL, with that URL. */
  readonly movedPages: PageOutline[] = [];
  /** What stays in its last good version. */
  readonly kept: Kept[] = [];
  readonly diagnostics: Diagnostic[] = [];
  /** The site's entries for its index. */
  readonly pages: PageEntry[] = [];
  readonly #store: Store;
  readonly #owners: PathOwners;
  /** For each binary's path, the component whose file was staged there: the first that wants it. */
  readonly #stagedIds = new Map<string, string>();
  readonly #binaryIds = new Map<string, string>();
  #siteFiles = dictionary<FileHashes>();
  #hasFailedBlock = false;
  #withheld: string[] | undefined;
  #lastBinaryIds: Map<string, string> | undefined;

  constructor(run: SiteRun, store: Store, owners: PathOwners) {
    this.run = run;
    this.#store = store;
    this.#owners = owners;
    for (const key of run.keysOf()) {
      for (const { path, id } of run.cache.tasks.get(key)?.binaries ?? [])
        if (!this.#stagedIds.has(path)) this.#stagedIds.set(path, id);
    }
    for (const page of run.pages.publishable) this.#admitPage(page);
    for (const { id, error } of run.pages.unreadable) {
      this.failedPages.add(id);
      const page = this.#previous?.pages.find((entry) => entry.id === id)?.url;
      this.diagnostics.push({ ...error.diagnostic, ...(page && error.diagnostic.file && { page }) });
    }
    for (const task of run.siteTasks) {
      const owner = (): string => `the block "${task.subject}" of "${run.publication.title}"`;
      const files = this.#admit(run.keysOf([task]), owner, { block: task.subject });
      if (!files) this.#hasFailedBlock = true;
      else if (files.length > 0) this.#siteFiles[task.subject] = hashesOf(files);
    }
  }

  get #previous(): SiteIndex | undefined {
    return this.#store.siteIndex(this.run.publication.number);
  }

  /** The pages of the last publish that are neither published now nor kept. */
  get removedPages(): PageEntry[] {
    // Reading the last index is spared when every file of the last publish is still wanted.
    const paths = this.#store.pathsOf(this.run.publication.number);
    if (!this.run.hasNewPages && [...paths].every((path) => this.#owners.fileAt(path))) return [];
    const present = new Set(this.pages.map((page) => page.id));
    return this.#previous?.pages.filter((page) => !present.has(page.id) && !this.failedPages.has(page.id)) ?? [];
  }

  /**
   * Keeps the last good version of what failed; call it once every site has claimed its paths.
   * With `keepsVanished`, pages that are no longer in the content count as failed too.
   */
  keepLastGood(keepsVanished: boolean): void {
    const isWanted = (entry: PageEntry): boolean =>
      !isPageExcluded({ url: entry.url, extension: ownExtension(entry) ?? "html" }, this.run.site.settings);
    if (keepsVanished) for (const { id } of this.removedPages.filter(isWanted)) this.failedPages.add(id);
    const keptUrls = new Map<string, string>();
    for (const entry of this.failedPages.size > 0 ? (this.#previous?.pages ?? []) : []) {
      if (!this.failedPages.has(entry.id) || !isWanted(entry)) continue;
      const own = this.#store.fileAt(entry.file);
      const owner = (): string => `the last good version of ${entry.url}`;
      if (!own || this.#owners.fileAt(own.path) || this.#owners.claim([own], owner)) continue;
      const files = this.#keep(entry.files, owner);
      this.pages.push({ ...entry, hash: own.hash, files });
      this.kept.push({
        name: "this page",
        subject: { page: entry.url },
        paths: [own.path, ...Object.keys(files)],
        adopt: (more) => Object.assign(files, this.#keep(more, owner)),
      });
      keptUrls.set(entry.id, entry.url);
    }
    for (const page of this.run.pages.publishable) {
      const url = keptUrls.get(page.id);
      if (!this.failedPages.has(page.id) || url === page.url) continue;
      this.absentPages.add(page.id);
      if (url) this.movedPages.push({ ...page, url });
    }
    if (this.#hasFailedBlock || keptUrls.size > 0) this.#keepSiteFiles();
  }

  index(): SiteIndex {
    const { id, number, title, path } = this.run.publication;
    const hasLabels = Object.values(this.#siteFiles).some((files) => PATHS.labels(number) in files);
    const locale = ifReadable(() => this.run.site.locale ?? null);
    const binaries = [...this.#binaryIds].sort(([a], [b]) => compareText(a, b));
    return {
      id,
      title,
      url: path || "/",
      locale: locale === undefined ? (this.#previous?.locale ?? null) : locale,
      labels: hasLabels ? PATHS.labels(number) : null,
      pages: this.pages.sort((a, b) => itemNumber(a.id) - itemNumber(b.id)),
      binaries: binaries.map(
        ([file, id]): BinaryEntry => ({
          id,
          url: urlOfPath(`/${file}`, this.run.site.settings),
          file,
          hash: this.#owners.fileAt(file)?.hash ?? "",
        }),
      ),
      files: this.#siteFiles,
    };
  }

  /**
   * Removes none of the files that site blocks wrote before: nobody knows which of them a failed block would have
   * written, or a kept page's front end asks for.
   */
  #keepSiteFiles(): void {
    const [written, before] = [this.#siteFiles, Object.entries(this.#previous?.files ?? {})];
    // In the order of the last index, which then stays the same if its files do.
    this.#siteFiles = dictionary();
    for (const [block, last] of before) {
      if (written[block]) this.#siteFiles[block] = written[block];
      const owner = (): string => `the last good output of "${block}"`;
      const unclaimed = Object.entries(last).filter(([path]) => !this.#owners.fileAt(path));
      if (unclaimed.length === 0) continue;
      const files = { ...this.#siteFiles[block], ...this.#keep(Object.fromEntries(unclaimed), owner) };
      this.#siteFiles[block] = files;
      this.kept.push({
        name: `what "${block}" writes`,
        subject: { block },
        paths: unclaimed.map(([path]) => path),
        adopt: (more) => Object.assign(files, this.#keep(more, owner)),
      });
    }
    for (const [block, files] of Object.entries(written)) this.#siteFiles[block] ??= files;
  }

  #admitPage(page: PageOutline): void {
    const keys = this.run.keysOf([{ kind: "page", subject: page.id }]);
    const files = this.#admit(keys, () => `the page "${page.title}" (${page.id}, ${page.file})`, {
      page: page.url,
      file: page.file,
    });
    if (!files) {
      this.failedPages.add(page.id);
      return;
    }
    const [json, own] = [PATHS.page(page.url), `${page.url.slice(1)}.${page.extension}`];
    const main = files.find(({ path }) => path === json) ?? files.find(({ path }) => path === own) ?? files[0];
    // A chain may choose to publish nothing for a page.
    if (!main) this.absentPages.add(page.id);
    else {
      const others = hashesOf(files.filter(({ path }) => path !== main.path));
      this.pages.push({
        id: page.id,
        url: page.url,
        title: shortTitle(page.title),
        file: main.path,
        hash: main.hash,
        files: others,
      });
    }
  }

  /** Gives the files of some tasks if all of them succeeded and every file may be published. */
  #admit(keys: string[], owner: () => string, subject: Partial<Diagnostic>): StoredFile[] | undefined {
    const { failed, cache, binaryFaults, publication } = this.run;
    if (keys.some((key) => failed.has(key))) return undefined;
    const files: StoredFile[] = [];
    const binaries: { path: string; id: string }[] = [];
    let fault: Diagnostic | undefined;
    for (const key of keys) {
      const record = cache.tasks.get(key);
      for (const file of record?.files ?? []) files.push(file);
      for (const binary of record?.binaries ?? []) {
        const file = cache.binaries.get(binary.path);
        if (file) files.push(file);
        binaries.push(binary);
        fault ??= binaryFaults.get(binary.path) ?? this.#clashOf(binary);
      }
      const lost = record?.missingFiles?.find((path) => this.#store.pathsOf(publication.number).has(path));
      if (lost) fault ??= lostBinary(lost);
    }
    fault ??= this.#owners.claim(files, owner);
    if (fault) {
      this.diagnostics.push({ ...subject, ...fault });
      return undefined;
    }
    for (const key of keys) this.keys.add(key);
    for (const file of files) this.files.add(file);
    for (const { path, id } of binaries) this.#binaryIds.set(path, id);
    return files;
  }

  #clashOf({ path, id }: { path: string; id: string }): Diagnostic | undefined {
    const staged = this.#stagedIds.get(path) ?? id;
    if (staged === id) return undefined;
    const [former, latter] = [staged, id].map((each) => describeBinary(each, this.run.site));
    const message = `Both ${former} and ${latter} want ${path}. The former is published; give the latter another name.`;
    return { code: "PATH_CLASH", severity: "error", message };
  }

  #keep(hashes: FileHashes, owner: () => string): FileHashes {
    const kept = Object.keys(hashes).flatMap((path): StoredFile[] => {
      const shared = this.#owners.fileAt(path);
      if (shared) return shared.path === path ? [shared] : [];
      if (this.#isWithheld(path)) return [];
      const file = this.#store.fileAt(path);
      return file && !this.#owners.claim([file], owner) ? [file] : [];
    });
    for (const { path } of kept) {
      const id = this.#lastBinaryId(path);
      if (id) this.#binaryIds.set(path, id);
    }
    return hashesOf(kept);
  }

  /** Whether a path is that of a binary that the config now leaves out, or of a copy that is named after one. */
  #isWithheld(path: string): boolean {
    this.#withheld ??= (this.#previous?.binaries ?? [])
      .map(({ file }) => file)
      .filter((file) => isBinaryExcluded(`/${file}`, this.run.site.settings));
    return this.#withheld.some((file) => path === file || path.startsWith(`${file.replace(/\.[^./]*$/, "")}-`));
  }

  #lastBinaryId(path: string): string | undefined {
    this.#lastBinaryIds ??= new Map(this.#previous?.binaries.map(({ file, id }) => [file, id]));
    return this.#lastBinaryIds.get(path);
  }
}

function hashesOf(files: readonly StoredFile[]): FileHashes {
  // Every path is another key, for which a hash table is quicker than an ordinary object.
  const hashes: FileHashes = Object.create(null);
  for (const { path, hash } of files) hashes[path] = hash;
  return hashes;
}

/** A binary that was never there is a warning. One that the live site has must not be lost to a slip. */
function lostBinary(path: string): Diagnostic {
  const message = `The content no longer has the file for ${path}, so the page stays as it was. Restore the file, or remove the link to it.`;
  return { code: "MISSING_BINARY", severity: "error", message };
}
