import { groupBy } from "../../support/collections.ts";
import { BlockpressError } from "../../support/diagnostics.ts";
import type { Status } from "./protocol.ts";

/** A worker that has not been heard for this long counts as gone. */
const HEARTBEAT_TIMEOUT_MS = 4000;
/** How long a publish waits with no worker that can serve it, in case one is starting. */
const WAIT_TIMEOUT_MS = 6000;
const REASONS_SHOWN = 5;

/** Tracks worker heartbeats. The caller advances the clock, so a busy main thread cannot time workers out. */
export class WorkerRegistry {
  readonly #workers = new Map<string, Status & { lastSeenAt: number }>();
  #now = 0;
  #lastAvailableAt = 0;
  #hasWorked = false;

  /** The batches that keep every worker busy: those that it takes at once, and one waiting for it. */
  get capacity(): number {
    return this.#present("ready").reduce((sum, { slots }) => sum + slots + 1, 0);
  }

  record(status: Status): void {
    this.#hasWorked ||= status.state === "ready";
    const isStillRefusing = status.state === "left" && this.#workers.get(status.worker)?.state === "refused";
    if (!isStillRefusing) this.#workers.set(status.worker, { ...status, lastSeenAt: this.#now });
  }

  advance(milliseconds: number): void {
    this.#now += milliseconds;
    if (this.#present("ready").length + this.#present("preparing").length > 0) this.#lastAvailableAt = this.#now;
  }

  /** The error to stop with, if no worker has been available for too long. */
  timeoutError(redis: string): BlockpressError | undefined {
    if (this.#now - this.#lastAvailableAt < WAIT_TIMEOUT_MS) return undefined;
    const refusers = [...this.#workers.values()].filter(({ state }) => state === "refused");
    if (refusers.length === 0) {
      const problem = this.#hasWorked ? `Every worker on ${redis} has stopped` : `No worker is listening on ${redis}`;
      return new BlockpressError(
        "NO_WORKER",
        `${problem}, so the store is left as it was. Start one with "blockpress worker <content> --queue <url>", or publish without --queue.`,
      );
    }
    const reasons = [...groupBy(refusers, ({ reason }) => reason)].slice(0, REASONS_SHOWN).map(([reason, same]) => {
      return `The worker on ${same[0]?.name}${same.length > 1 ? `, like ${same.length - 1} more,` : ""} refuses: ${reason}.`;
    });
    const summary = `No worker on ${redis} can serve this publish, so the store is left as it was.`;
    return new BlockpressError(
      "WORKER_DIFFERS",
      [summary, ...reasons, "Bring the workers' copies up to date."].join("\n"),
    );
  }

  #present(state: Status["state"]): Status[] {
    return [...this.#workers.values()].filter(
      (each) => each.state === state && this.#now - each.lastSeenAt < HEARTBEAT_TIMEOUT_MS,
    );
  }
}
