import type { Store } from "../../packages-store/store.ts";
import type { StoredFile } from "../../packages-store/store-folder.ts";
import type { PageFiles } from "../facts/fact.ts";
import type { Renderer } from "./renderer.ts";
import type { SiteRun } from "./site-run.ts";

/** Lets site blocks read what the pages have published, in this run or an earlier one. */
export function pageFilesOf(runs: readonly SiteRun[], store: Store, renderer: Renderer): PageFiles {
  const byNumber = new Map(runs.map((run) => [run.publication.number, run]));

  function fileOf(publication: number, id: string, path: string): StoredFile | undefined {
    const run = byNumber.get(publication);
    if (!run) return undefined;
    if (!run.failed.has(id) && !run.pages.unreadable.some((page) => page.id === id))
      return run.cache.tasks.get(id)?.files.find((file) => file.path === path);
    // The page stays as it was last published.
    const kept = store.siteIndex(publication)?.pages.find((page) => page.id === id);
    return kept && (kept.file === path || Object.hasOwn(kept.files, path)) ? store.fileAt(path) : undefined;
  }

  /** A dry run keeps no file's bytes. */
  async function madeAgain({ graph, publication }: SiteRun, id: string, path: string): Promise<Uint8Array | undefined> {
    const batch = { publication: publication.number, mayDefer: false };
    const { files } = await renderer.run({ kind: "page", subject: id }, graph, batch);
    const file = files.find((each) => each.path === path);
    return file && "data" in file ? Buffer.from(file.data) : undefined;
  }

  return {
    hash: (publication, id, path) => fileOf(publication, id, path)?.hash,
    async read(publication, id, path) {
      const [run, file] = [byNumber.get(publication), fileOf(publication, id, path)];
      return run && file && (store.bytesOf(file) ?? madeAgain(run, id, path));
    },
  };
}
