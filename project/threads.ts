import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { serialize } from "node:v8";
import type { Piscina } from "piscina";
import type { Runner } from "../pipeline/publisher/work.ts";
import type { Project } from "./project.ts";

/** A thread takes as long to start as about this many pages take to publish. */
const PAGES_PER_THREAD = 1500;
/** Each thread holds the site's index, so past this they cost more memory than they save time. */
const MAX_THREADS = 8;
/** Enough that a worker is never idle while this thread is busy with a batch of its own. */
const BATCHES_PER_THREAD = 3;

/** Worker threads that help this one. They start only when there is enough to do, unless the config sets their number. */
export function threadRunner({ recipe, config }: Project): Runner {
  let pool: Piscina | undefined;
  const outlines = new Map<number, Uint8Array>();
  return {
    isExclusive: false,
    capacityFor(pageCount) {
      const threads =
        config.workers ?? Math.min(availableParallelism(), MAX_THREADS, Math.floor(pageCount / PAGES_PER_THREAD));
      if (!pool && threads > 1 && pageCount > 0) {
        // Loaded here, so that a small site does not pay for it.
        const Pool: typeof Piscina = createRequire(import.meta.url)("piscina");
        pool = new Pool({
          filename: new URL("thread.js", import.meta.url).href,
          workerData: recipe,
          minThreads: threads - 1,
          maxThreads: threads - 1,
          concurrentTasksPerWorker: BATCHES_PER_THREAD,
          // Waiting on atomics would stop the timers and I/O of a worker's other batches.
          atomics: "disabled",
        });
      }
      return (pool?.maxThreads ?? 0) * BATCHES_PER_THREAD;
    },
    share(publication, values) {
      if (!pool || outlines.has(publication)) return;
      // Shared memory can go with every batch for free, and we cannot choose which thread gets a batch.
      const bytes = serialize(values());
      outlines.set(publication, new Uint8Array(new SharedArrayBuffer(bytes.length)));
      outlines.get(publication)?.set(bytes);
    },
    run: (batch) =>
      pool?.run({ batch, outlines: outlines.get(batch.publication) }) ??
      Promise.reject(new Error("no thread was started")),
    async close() {
      const closing = pool;
      pool = undefined;
      outlines.clear();
      await closing?.destroy();
    },
  };
}
