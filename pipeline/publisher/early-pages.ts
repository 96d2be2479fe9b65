import type { Store } from "../../packages-store/store.ts";
import { itemNumber } from "../content/uri.ts";
import { itemInput } from "../site/inputs.ts";
import { dispatch } from "./dispatch.ts";
import type { Renderer } from "./renderer.ts";
import type { TaskRecord } from "./site-cache.ts";
import type { SiteRun } from "./site-run.ts";

/** An edit that reaches more pages than this is no quick one. */
const MAX_PAGES = 20;

/**
 * For a watcher: puts the pages that show the edited items in the store at once, ahead of all the checking that the
 * rest of a large site needs. Only a page that wants the very same paths as before goes early, since that can neither
 * clash nor make an index wrong. Says whether it changed the store.
 */
export async function publishEarly(
  run: SiteRun,
  editedItems: ReadonlySet<number>,
  renderer: Renderer,
  store: Store,
): Promise<boolean> {
  const { graph } = run;
  const records = run.cache.tasks;
  const edited = graph.nodesOf(itemInput).filter(({ argument }) => editedItems.has(itemNumber(argument)));
  if (edited.length > MAX_PAGES) return false;
  const readers = run.pageTasks.filter(({ subject }) =>
    edited.some((node) => records.get(subject)?.reads.includes(node)),
  );
  if (readers.length > MAX_PAGES) return false;

  const before = readers.map(({ subject }) => pathsOf(records.get(subject)));
  const options = { renderer, workers: undefined, mayDefer: false, isProfiled: false, onResult: () => {} };
  await dispatch([{ run, tasks: run.outdated(readers) }], options);
  const files = readers.flatMap(({ subject }, position) => {
    const record = records.get(subject);
    return record && pathsOf(record) === before[position] ? record.files : [];
  });
  return store.replaceNow(files);
}

function pathsOf(record: TaskRecord | undefined): string {
  return [...(record?.files ?? []), ...(record?.binaries ?? [])].map(({ path }) => path).join("\0");
}
