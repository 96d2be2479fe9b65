import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { serialize } from "node:v8";
import type { Piscina } from "piscina";
import { codeHashesOf } from "../../config/fingerprints.ts";
import type { ConfigSource, Project } from "../../config/project.ts";
import type { Runner } from "../../pipeline/publisher/work.ts";
import { Activity, hangError } from "../../pipeline/watchdog/activity.ts";

/** What a worker thread starts with. */
export interface ThreadData {
  recipe: ConfigSource;
  /** Of the code that the publishing thread loaded. */
  files: Record<string, string>;
}

/** A thread takes as long to start as about this many pages take to publish. */
const PAGES_PER_THREAD = 1500;
/** Each thread holds the site's index, so past this they cost more memory than they save time. */
const MAX_THREADS = 8;
/** Enough that a worker is never idle while this thread is busy with a batch of its own. */
const BATCHES_PER_THREAD = 3;

/** Worker threads that help this one. They start only when there is enough to do, unless the config sets their number. */
export function threadRunner({ recipe, config, file }: Project): Runner {
  let pool: Piscina | undefined;
  let outlines: Uint8Array | undefined;
  const watches: NodeJS.Timeout[] = [];
  /** Reject the batches in progress. */
  const stoppers = new Set<(error: Error) => void>();
  const watch = (memory: unknown): void => {
    if (!pool || !(memory instanceof SharedArrayBuffer)) return;
    watches.push(
      new Activity(memory).watch((hang) => {
        for (const stop of stoppers) stop(hangError(hang));
      }),
    );
  };
  return {
    isExclusive: false,
    capacityFor(pageCount) {
      const threads =
        config.workers ?? Math.min(availableParallelism(), MAX_THREADS, Math.floor(pageCount / PAGES_PER_THREAD));
      if (!pool && threads > 1 && pageCount > 0) {
        // Loaded here, so that a small site does not pay for it.
        const Pool: typeof Piscina = createRequire(import.meta.url)("piscina");
        pool = new Pool({
          filename: new URL("entry.js", import.meta.url).href,
          workerData: { recipe, files: codeHashesOf(file) } satisfies ThreadData,
          minThreads: threads - 1,
          maxThreads: threads - 1,
          concurrentTasksPerWorker: BATCHES_PER_THREAD,
          // Waiting on atomics would stop the timers and I/O of a worker's other batches.
          atomics: "disabled",
        });
        pool.on("message", watch);
      }
      return (pool?.maxThreads ?? 0) * BATCHES_PER_THREAD;
    },
    share(values) {
      if (!pool || outlines) return;
      // Shared memory can go with every batch for free, and we cannot choose which thread gets a batch.
      const bytes = serialize(values());
      outlines = new Uint8Array(new SharedArrayBuffer(bytes.length));
      outlines.set(bytes);
    },
    run: (batch) =>
      new Promise((done, fail) => {
        if (!pool) throw new Error("no thread was started");
        stoppers.add(fail);
        const running = pool.run({ batch, outlines });
        running.then(done, fail).finally(() => stoppers.delete(fail));
      }),
    async close() {
      const closing = pool;
      pool = undefined;
      outlines = undefined;
      for (const timer of watches.splice(0)) clearInterval(timer);
      await closing?.destroy();
    },
  };
}
