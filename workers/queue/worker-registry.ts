import { groupBy } from "../../support/collections.ts";
import { BlockpressError } from "../../support/diagnostics.ts";
import type { Status } from "./protocol.ts";

/** A worker that has not been heard for this long counts as gone. */
const HEARTBEAT_TIMEOUT_MS = 4000;
/** How long a publish waits with no worker that can serve it, in case one is starting. */
const WAIT_TIMEOUT_MS = 6000;
const REASONS_SHOWN = 5;

/** What a publisher knows of the workers. Its clock is moved by the caller, and stands still while the thread is busy. */
export class WorkerRegistry {
  readonly #members = new Map<string, Status & { heardAt: number }>();
  #now = 0;
  #mannedAt = 0;
  #hasWorked = false;

  /** The batches that keep every worker busy: those that it takes at once, and one waiting for it. */
  get capacity(): number {
    return this.#present("ready").reduce((sum, { slots }) => sum + slots + 1, 0);
  }

  hear(status: Status): void {
    this.#hasWorked ||= status.state === "ready";
    const isStillRefusing = status.state === "left" && this.#members.get(status.worker)?.state === "refused";
    if (!isStillRefusing) this.#members.set(status.worker, { ...status, heardAt: this.#now });
  }

  advance(milliseconds: number): void {
    this.#now += milliseconds;
    if (this.#present("ready").length + this.#present("preparing").length > 0) this.#mannedAt = this.#now;
  }

  /** Why it is no use to wait any longer, if that is so. */
  shortage(redis: string): BlockpressError | undefined {
    if (this.#now - this.#mannedAt < WAIT_TIMEOUT_MS) return undefined;
    const refusers = [...this.#members.values()].filter(({ state }) => state === "refused");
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
    return [...this.#members.values()].filter(
      (each) => each.state === state && this.#now - each.heardAt < HEARTBEAT_TIMEOUT_MS,
    );
  }
}
