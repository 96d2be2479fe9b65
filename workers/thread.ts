import { Worker } from "node:worker_threads";
import { Activity, hangError } from "../pipeline/watchdog/activity.ts";
import { BlockpressError, type Diagnostic, messageOf } from "../support/diagnostics.ts";
import { entryFile } from "../support/own-files.ts";

/** A `fault` stops the publish, and an `error` fails one request. */
export type Answer = { result: unknown } | { fault: Diagnostic } | { error: string };

/** The memory in which the thread shows what its blocks are doing, or the answer to the request with this id. */
export type Message = SharedArrayBuffer | [id: number, answer: Answer];

/** A thread that runs pages, as the thread that started it sees it. One in which a block hangs is ended. */
export class Thread<Request> {
  readonly #worker: Worker;
  readonly #pending = new Map<number, { done(result: unknown): void; fail(error: Error): void }>();
  #lastId = 0;
  #watch: NodeJS.Timeout | undefined;
  #endedBy: Error | undefined;

  constructor(entry: "worker-thread" | "queue-thread", workerData: object) {
    this.#worker = new Worker(entryFile(entry), { workerData })
      .on("message", (message: Message) => this.#receive(message))
      .on("error", (error) => this.#end(error instanceof Error ? error : new Error(messageOf(error))))
      .on("exit", (code) => this.#end(new Error(`its thread exited with code ${code}`)));
  }

  get hasEnded(): boolean {
    return this.#endedBy !== undefined;
  }

  /** The number of requests that it has yet to answer. */
  get load(): number {
    return this.#pending.size;
  }

  ask<Result>(request: Request): Promise<Result> {
    return new Promise((done, fail) => {
      if (this.#endedBy) return fail(this.#endedBy);
      this.#pending.set(++this.#lastId, { done, fail });
      this.#worker.postMessage([this.#lastId, request]);
    });
  }

  async close(): Promise<void> {
    await this.#worker.terminate();
  }

  #receive(message: Message): void {
    if (message instanceof SharedArrayBuffer) {
      this.#watch = new Activity(message).watch((hang) => this.#end(hangError(hang)));
      return;
    }
    const [id, answer] = message;
    const request = this.#pending.get(id);
    this.#pending.delete(id);
    if ("result" in answer) request?.done(answer.result);
    else if ("error" in answer) request?.fail(new Error(answer.error));
    else request?.fail(new BlockpressError(answer.fault.code, answer.fault.message, answer.fault));
  }

  #end(error: Error): void {
    clearInterval(this.#watch);
    this.#endedBy ??= error;
    for (const { fail } of this.#pending.values()) fail(this.#endedBy);
    this.#pending.clear();
    void this.close();
  }
}
