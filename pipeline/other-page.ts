// Runs the blocks that one page has been through on another page, once for the whole site.

import { getOrCreate } from "../support/collections.ts";
import { BlockpressError } from "../support/diagnostics.ts";
import type { Block } from "./block.ts";
import type { BoundBlock } from "./chain.ts";
import type { PageContext } from "./context.ts";
import type { Execution } from "./execution.ts";
import { Package } from "./package.ts";
import { type Outcome, resultsFor, SharedResult } from "./shared-work.ts";
import type { LinkOptions } from "./site/links.ts";
import type { PageOutline } from "./site/pages.ts";

type NewContext = (execution: Execution, outline: PageOutline) => PageContext;
type Eventually<Value> = Value | Promise<Value>;
type Urls = ReadonlyMap<string, string | undefined>;

interface Run {
  pkg: Package;
  /** Its links to components that are on several pages, whose URLs depend on the page that holds the link. */
  nearestLinks: Map<string, [id: string, options: LinkOptions | undefined]>;
}

type Runs = Map<string, Eventually<SharedResult<Run>>>;

/** See {@link PageContext.packageOf}. */
export function packageOf(
  page: PageOutline,
  from: PageContext,
  asker: Execution,
  newContext: NewContext,
): Eventually<Package> {
  const runs = getOrCreate(resultsFor<Runs>(asker), asker.chain?.steps ?? from, (): Runs => new Map());
  const runWith = (urls: Urls): Eventually<Run> => {
    const key = [page.id, ...urls.values()].join(" ");
    const keep = (result: SharedResult<Run>): SharedResult<Run> => {
      runs.set(key, result);
      return result;
    };
    const result = getOrCreate(runs, key, () => andThen(run(page, urls, asker, newContext), keep));
    return andThen(result, (ended) => ended.takenBy(asker));
  };
  return andThen(runWith(NO_URLS), ({ pkg, nearestLinks }) => {
    if (nearestLinks.size === 0) return pkg;
    const urls = new Map(Array.from(nearestLinks, ([key, link]) => [key, from.linkTo(...link)]));
    return andThen(runWith(urls), (own) => own.pkg);
  });
}

const NO_URLS: Urls = new Map();

/** `urls` are for the links that {@link Run.nearestLinks} lists. */
function run(page: PageOutline, urls: Urls, asker: Execution, newContext: NewContext): Eventually<SharedResult<Run>> {
  const execution = asker.forSharing();
  const value: Run = { pkg: new Package(), nearestLinks: new Map() };
  const context = newContext(execution, page);
  const linkTo = context.linkTo.bind(context);
  context.linkTo = (id, options) => {
    if (options && "from" in options) return linkTo(id, options);
    const key = `${id} ${options?.excludeTemplateId}`;
    if (new Set(context.presentedOn(id).map(({ pageId }) => pageId)).size > 1)
      value.nearestLinks.set(key, [id, options]);
    return urls.has(key) ? urls.get(key) : linkTo(id, options);
  };

  const end = (outcome: Outcome<Run>): SharedResult<Run> => {
    // The page's own run reports and writes these.
    execution.recorder.diagnostics.length = 0;
    for (const [path, file] of execution.output) if ("data" in file) execution.output.delete(path);
    return new SharedResult(outcome, execution, `the page ${page.url}`);
  };
  const fail = (cause: unknown): SharedResult<Run> => {
    const { code, message } = execution.diagnose(cause);
    return end({ error: cause instanceof BlockpressError ? cause : new BlockpressError(code, message, {}, { cause }) });
  };
  try {
    value.pkg.push("Page", "page", context.page(page.id) ?? page);
    const waiting = execution.startBlocks([...asker.finished] as BoundBlock<Block>[], value.pkg, context);
    return waiting?.then(() => end({ value }), fail) ?? end({ value });
  } catch (error) {
    return fail(error);
  }
}

function andThen<Value, Result>(
  value: Eventually<Value>,
  next: (value: Value) => Eventually<Result>,
): Eventually<Result> {
  return value instanceof Promise ? value.then(next) : next(value);
}
