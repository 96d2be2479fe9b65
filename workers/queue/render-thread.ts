import { Worker } from "node:worker_threads";
import type { ConfigSource } from "../../config/project.ts";
import type { Batch } from "../../pipeline/publisher/work.ts";
import { Activity, hangError } from "../../pipeline/watchdog/activity.ts";
import { messageOf } from "../../support/diagnostics.ts";
import { entryFile } from "../../support/own-files.ts";
import type { PublishManifest } from "./protocol.ts";
import type { Prepared, Rendered, Reply, Request } from "./thread.ts";

/**
 * A new thread for each publish, so that no code or state is left from an earlier one. Another thread talks to Redis,
 * so jobs do not count as stalled however long this one is busy.
 */
export class RenderThread {
  readonly #thread: Worker;
  readonly #waiting = new Map<number, (reply: Reply) => void>();
  #watch: NodeJS.Timeout | undefined;
  #nextId = 0;
  #stopReason: string | undefined;

  constructor(configSource: ConfigSource) {
    this.#thread = new Worker(entryFile("queue-thread"), { workerData: configSource })
      .on("message", (message: Reply | SharedArrayBuffer) => {
        if (message instanceof SharedArrayBuffer) this.#watchFor(message);
        else this.#waiting.get(message.id)?.(message);
      })
      .on("error", (error) => this.#die(messageOf(error)))
      .on("exit", (code) => this.#die(`its thread exited with code ${code}`));
  }

  get isDead(): boolean {
    return this.#stopReason !== undefined;
  }

  prepare(manifest: PublishManifest): Promise<Prepared> {
    return this.#ask({ manifest });
  }

  render(batch: Batch): Promise<Rendered> {
    return this.#ask({ batch });
  }

  close(): void {
    void this.#thread.terminate();
  }

  #ask<Value>(request: Request): Promise<Value> {
    return new Promise((done, fail) => {
      if (this.isDead) return fail(new Error(this.#stopReason));
      const id = this.#nextId++;
      this.#waiting.set(id, (reply) => {
        this.#waiting.delete(id);
        if ("error" in reply) fail(new Error(reply.error));
        else done(reply.value as Value);
      });
      this.#thread.postMessage({ id, ...request });
    });
  }

  #watchFor(memory: SharedArrayBuffer): void {
    this.#watch = new Activity(memory).watch((hang) => {
      this.#die(hangError(hang).message);
      this.close();
    });
  }

  #die(cause: string): void {
    clearInterval(this.#watch);
    this.#stopReason ??= cause;
    for (const [id, settle] of this.#waiting) settle({ id, error: this.#stopReason });
  }
}
