import { availableParallelism } from "node:os";
import { codeHashesOf } from "../../config/fingerprints.ts";
import type { Project } from "../../config/project.ts";
import type { PackedNodes } from "../../pipeline/facts/transfer.ts";
import type { Runner } from "../../pipeline/publisher/work.ts";
import { Thread } from "../thread.ts";
import type { Request, ThreadData } from "./entry.ts";

class PageThread extends Thread<Request> {
  /** How many of the shared facts it has been sent. */
  sharedCount = 0;
}

/** A thread takes as long to start as about this many pages take to publish. */
const PAGES_PER_THREAD = 1500;
/** Each thread holds the site's index, so past this they cost more memory than they save time. */
const MAX_THREADS = 8;
/** Enough that a worker is never idle while this thread is busy with a batch of its own. */
const BATCHES_PER_THREAD = 3;

/** Worker threads that help this one. They start only when there is enough to do, unless the config sets their number. */
export function threadRunner({ configSource, config, file }: Project): Runner {
  let threads: PageThread[] = [];
  let shared: PackedNodes[] = [];
  const started: PageThread[] = [];
  const start = (): PageThread => {
    const thread = new PageThread("worker-thread", { configSource, files: codeHashesOf(file) } satisfies ThreadData);
    started.push(thread);
    return thread;
  };
  const leastBusy = (): PageThread => {
    threads = threads.map((thread) => (thread.hasEnded ? start() : thread));
    return threads.reduce((least, thread) => (thread.load < least.load ? thread : least));
  };
  return {
    isExclusive: false,
    capacityFor(pageCount) {
      const wanted =
        config.workers ?? Math.min(availableParallelism(), MAX_THREADS, Math.floor(pageCount / PAGES_PER_THREAD));
      if (threads.length === 0 && pageCount > 0) threads = Array.from({ length: wanted - 1 }, start);
      return threads.length * BATCHES_PER_THREAD;
    },
    outline: async (outline) => leastBusy().ask({ outline }),
    share(values) {
      if (threads.length > 0) shared.push(values());
    },
    async run(batch, store) {
      const thread = leastBusy();
      const values = shared.slice(thread.sharedCount);
      thread.sharedCount = shared.length;
      return thread.ask({ batch, values, store });
    },
    async close() {
      [threads, shared] = [[], []];
      await Promise.all(started.splice(0).map((thread) => thread.close()));
    },
  };
}
