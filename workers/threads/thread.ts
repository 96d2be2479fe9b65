import { Worker } from "node:worker_threads";
import { Activity, hangError } from "../../pipeline/watchdog/activity.ts";
import { BlockpressError, locationOf } from "../../support/diagnostics.ts";
import { entryFile } from "../../support/own-files.ts";
import type { Message, Request, ThreadData } from "./protocol.ts";

interface Asker {
  done(result: unknown): void;
  fail(error: Error): void;
}

/** A worker thread, as the publishing thread sees it. */
export class Thread {
  /** How many of the shared facts it has been sent. */
  sharedCount = 0;
  hasEnded = false;
  readonly #worker: Worker;
  readonly #askers = new Map<number, Asker>();
  #lastTicket = 0;
  #watch: NodeJS.Timeout | undefined;

  constructor(data: ThreadData) {
    this.#worker = new Worker(entryFile("worker-thread"), { workerData: data })
      .on("message", (message: Message) => this.#receive(message))
      .on("error", (error) => this.#end(error))
      .on("exit", (code) => this.#end(new Error(`its thread exited with code ${code}`)));
  }

  /** The number of requests that it has yet to answer. */
  get load(): number {
    return this.#askers.size;
  }

  ask<Result>(request: Request): Promise<Result> {
    return new Promise((done, fail) => {
      this.#askers.set(++this.#lastTicket, { done, fail });
      this.#worker.postMessage([this.#lastTicket, request]);
    });
  }

  async close(): Promise<void> {
    await this.#worker.terminate();
  }

  #receive(message: Message): void {
    if (message instanceof SharedArrayBuffer) {
      this.#watch = new Activity(message).watch((hang) => this.#failAll(hangError(hang)));
      return;
    }
    const [ticket, answer] = message;
    const asker = this.#askers.get(ticket);
    this.#askers.delete(ticket);
    if ("result" in answer) asker?.done(answer.result);
    else if ("error" in answer) asker?.fail(new Error(answer.error));
    else asker?.fail(new BlockpressError(answer.fault.code, answer.fault.message, locationOf(answer.fault)));
  }

  #end(error: Error): void {
    this.hasEnded = true;
    clearInterval(this.#watch);
    this.#failAll(error);
  }

  #failAll(error: Error): void {
    for (const { fail } of this.#askers.values()) fail(error);
    this.#askers.clear();
  }
}
