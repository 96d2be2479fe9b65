import { type Job, WaitingError, Worker } from "bullmq";
import type { Redis } from "ioredis";
import { MIN_BATCH_SIZE } from "../../pipeline/publisher/dispatch.ts";
import type { Batch } from "../../pipeline/publisher/work.ts";
import { messageOf } from "../../support/diagnostics.ts";
import type { Thread } from "../thread.ts";
import {
  channelOf,
  decode,
  type JobData,
  MAX_SLOTS,
  manifestSchema,
  PREFIX,
  type PublishManifest,
  type Status,
  versionSchema,
} from "./protocol.ts";
import { discard } from "./redis.ts";
import type { Prepared, Rendered, Request } from "./thread.ts";

/** What all the publishes that one worker process serves have in common. */
export interface WorkerContext {
  redis: Redis;
  id: string;
  name: string;
  version: string;
  takeThread(): Thread<Request>;
  report(event: PublishEvent): void;
}

export type PublishEvent = { publish: string } & (
  | { kind: "joined" }
  | { kind: "refused"; reason: string }
  | { kind: "failed"; reason: string }
  | { kind: "left"; pageCount: number }
);

/** Another worker takes a batch over when its lock runs out. Blocks cannot delay a renewal, so locks are short. */
const STALLING = { lockDuration: 5000, lockRenewTime: 1500, stalledInterval: 1000, maxStalledCount: 2 };

/** One worker's part in one publish. */
export class PublishWorker {
  readonly #context: WorkerContext;
  readonly #publish: string;
  #status: Pick<Status, "state" | "slots" | "reason"> = { state: "preparing", slots: 0 };
  #current: { thread: Thread<Request>; prepared: Promise<Prepared> } | undefined;
  #jobs: Worker<JobData> | undefined;
  #pageCount = 0;
  readonly #running = new Set<Promise<unknown>>();
  #lastAlone: Promise<unknown> | undefined;

  constructor(context: WorkerContext, publish: string, manifestText: string) {
    this.#context = context;
    this.#publish = publish;
    this.#join(manifestText).catch((error) => this.refuse(`it cannot start (${messageOf(error)})`));
  }

  sendStatus(): void {
    const { redis, id, name } = this.#context;
    const status: Status = { worker: id, name, ...this.#status };
    redis.publish(channelOf(this.#publish), JSON.stringify(status)).catch(() => {});
  }

  refuse(reason: string): void {
    if (!this.#isActive) return;
    this.#setStatus({ state: "refused", slots: 0, reason });
    this.#context.report({ kind: "refused", publish: this.#publish, reason });
    void this.#finishJobs();
  }

  /** For a worker that stops while the publish goes on: it finishes the batches that it has. */
  async leave(): Promise<void> {
    if (!this.#jobs) this.#status = { state: "left", slots: 0 };
    await this.#finishJobs();
    this.#reportLeft();
  }

  /** For a publish that is over: whatever still runs is of no use. */
  async end(): Promise<void> {
    this.#status = { state: "left", slots: 0 };
    const closed = this.#jobs?.close(true);
    this.#current?.thread.close();
    await closed;
    // Waiting for jobs makes keys, even in a queue that has been removed.
    if (this.#jobs) await discard(this.#context.redis, this.#publish);
    this.#reportLeft();
  }

  get #isActive(): boolean {
    return this.#status.state === "preparing" || this.#status.state === "ready";
  }

  async #join(manifestText: string): Promise<void> {
    const { redis, version, report } = this.#context;
    const theirs = decode(versionSchema, manifestText)?.version;
    const manifest = decode(manifestSchema, manifestText);
    if (theirs !== version || !manifest)
      return this.refuse(`its version differs (it has the build ${version}, and the publisher ${theirs})`);
    this.sendStatus();
    const prepared = await this.#threadFor(manifest).prepared;
    if ("refusal" in prepared) return this.refuse(prepared.refusal);
    if (!this.#isActive) return;

    // Enough of the smallest batches to have `concurrency` pages in progress, and one more to go on with.
    const slots = Math.min(MAX_SLOTS, Math.ceil(prepared.concurrency / MIN_BATCH_SIZE) + 1);
    const options = { connection: redis, prefix: PREFIX, concurrency: slots, runRetryDelay: 1000, ...STALLING };
    this.#jobs = new Worker<JobData>(this.#publish, (job, token) => this.#process(job, token, manifest), options)
      // A job that is lost this way stalls, and is run again.
      .on("error", () => {})
      .on("failed", (_, error) => {
        if (this.#isActive) report({ kind: "failed", publish: this.#publish, reason: error.message });
      })
      .on("completed", ({ data }) => {
        this.#pageCount += data.batch.tasks.length;
        // A status makes the publisher poll for results.
        this.sendStatus();
      });
    this.#setStatus({ state: "ready", slots });
    report({ kind: "joined", publish: this.#publish });
  }

  async #process(job: Job<JobData>, token: string | undefined, manifest: PublishManifest): Promise<void> {
    const { batch } = job.data;
    const rendered = await this.#inTurn(job.attemptsStarted > 1, () => this.#render(batch, manifest));
    if ("answer" in rendered) return job.updateData({ batch, worker: this.#context.id, answer: rendered.answer });
    this.refuse(rendered.refusal);
    await job.moveToWait(token);
    throw new WaitingError();
  }

  async #render(batch: Batch, manifest: PublishManifest): Promise<Rendered> {
    if (!this.#isActive) return { refusal: "it has left" };
    const { thread, prepared } = this.#threadFor(manifest);
    const outcome = await prepared;
    return "refusal" in outcome ? outcome : thread.ask({ batch });
  }

  /** A batch on a later attempt runs alone, so that if it kills the thread again it takes no other with it. */
  #inTurn(isAlone: boolean, render: () => Promise<Rendered>): Promise<Rendered> {
    const rendered = Promise.allSettled(isAlone ? [...this.#running] : [this.#lastAlone]).then(render);
    const over = rendered.catch(() => {}).then(() => void this.#running.delete(over));
    this.#running.add(over);
    if (isAlone) this.#lastAlone = over;
    return rendered;
  }

  #threadFor(manifest: PublishManifest): { thread: Thread<Request>; prepared: Promise<Prepared> } {
    if (!this.#current || this.#current.thread.hasEnded) {
      const thread = this.#context.takeThread();
      this.#current = { thread, prepared: thread.ask({ manifest }) };
    }
    return this.#current;
  }

  async #finishJobs(): Promise<void> {
    await this.#jobs?.close();
    this.#current?.thread.close();
  }

  #reportLeft(): void {
    this.#setStatus({ state: "left", slots: 0 });
    if (this.#jobs) this.#context.report({ kind: "left", publish: this.#publish, pageCount: this.#pageCount });
  }

  #setStatus(status: Pick<Status, "state" | "slots" | "reason">): void {
    this.#status = status;
    this.sendStatus();
  }
}
