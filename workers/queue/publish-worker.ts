import { type Job, WaitingError, Worker } from "bullmq";
import type { Redis } from "ioredis";
import { MIN_BATCH_SIZE } from "../../pipeline/publisher/dispatch.ts";
import type { Batch } from "../../pipeline/publisher/work.ts";
import { messageOf } from "../../support/diagnostics.ts";
import {
  channelOf,
  decode,
  type JobData,
  MAX_SLOTS,
  offerSchema,
  PREFIX,
  type PublishManifest,
  type Status,
  versionSchema,
} from "./protocol.ts";
import { discard } from "./redis.ts";
import type { RenderThread } from "./render-thread.ts";
import type { Prepared, Rendered } from "./thread.ts";

/** What a shift needs of its worker. */
export interface WorkerContext {
  redis: Redis;
  id: string;
  name: string;
  version: string;
  takeThread(): RenderThread;
  report(event: ShiftEvent): void;
}

export type ShiftEvent = { publish: string } & (
  | { kind: "joined" }
  | { kind: "refused"; reason: string }
  | { kind: "failed"; reason: string }
  | { kind: "left"; pageCount: number }
);

/** A killed worker's batch is taken over once its lock has run out. Nothing can hold up the renewal, so it is short. */
const STALLING = { lockDuration: 5000, lockRenewTime: 1500, stalledInterval: 1000, maxStalledCount: 2 };

/** One worker's part in one publish. */
export class PublishWorker {
  readonly #host: WorkerContext;
  readonly #publish: string;
  #status: Pick<Status, "state" | "slots" | "reason"> = { state: "preparing", slots: 0 };
  #current: { thread: RenderThread; prepared: Promise<Prepared> } | undefined;
  #jobs: Worker<JobData> | undefined;
  #pageCount = 0;
  readonly #running = new Set<Promise<unknown>>();
  #lastAlone: Promise<unknown> | undefined;

  constructor(host: WorkerContext, publish: string, offerText: string) {
    this.#host = host;
    this.#publish = publish;
    this.#join(offerText).catch((error) => this.refuse(`it cannot start (${messageOf(error)})`));
  }

  sendStatus(): void {
    const { redis, id, name } = this.#host;
    const status: Status = { worker: id, name, ...this.#status };
    redis.publish(channelOf(this.#publish), JSON.stringify(status)).catch(() => {});
  }

  refuse(reason: string): void {
    if (!this.#isWilling) return;
    this.#setStatus({ state: "refused", slots: 0, reason });
    this.#host.report({ kind: "refused", publish: this.#publish, reason });
    void this.#finishJobs();
  }

  /** For a worker that stops while the publish goes on: it finishes the batches that it has. */
  async leave(): Promise<void> {
    if (!this.#jobs) this.#status = { state: "left", slots: 0 };
    await this.#finishJobs();
    this.#sayGoodbye();
  }

  /** For a publish that is over: whatever still runs is of no use. */
  async end(): Promise<void> {
    this.#status = { state: "left", slots: 0 };
    const closed = this.#jobs?.close(true);
    this.#current?.thread.close();
    await closed;
    // Waiting for jobs makes keys, even in a queue that has been removed.
    if (this.#jobs) await discard(this.#host.redis, this.#publish);
    this.#sayGoodbye();
  }

  get #isWilling(): boolean {
    return this.#status.state === "preparing" || this.#status.state === "ready";
  }

  async #join(offerText: string): Promise<void> {
    const { redis, version, report } = this.#host;
    const theirs = decode(versionSchema, offerText)?.version;
    const offer = decode(offerSchema, offerText);
    if (theirs !== version || !offer)
      return this.refuse(`its version differs (it has the build ${version}, and the publisher ${theirs})`);
    this.sendStatus();
    const prepared = await this.#threadFor(offer).prepared;
    if ("refusal" in prepared) return this.refuse(prepared.refusal);
    if (!this.#isWilling) return;

    // Enough of the smallest batches to have `concurrency` pages in progress, and one more to go on with.
    const slots = Math.min(MAX_SLOTS, Math.ceil(prepared.concurrency / MIN_BATCH_SIZE) + 1);
    const options = { connection: redis, prefix: PREFIX, concurrency: slots, runRetryDelay: 1000, ...STALLING };
    this.#jobs = new Worker<JobData>(this.#publish, (job, token) => this.#process(job, token, offer), options)
      // A job that is lost this way stalls, and is run again.
      .on("error", () => {})
      .on("failed", (_, error) => {
        if (this.#isWilling) report({ kind: "failed", publish: this.#publish, reason: error.message });
      })
      .on("completed", ({ data }) => {
        this.#pageCount += data.batch.tasks.length;
        // A status makes the publisher look for results.
        this.sendStatus();
      });
    this.#setStatus({ state: "ready", slots });
    report({ kind: "joined", publish: this.#publish });
  }

  async #process(job: Job<JobData>, token: string | undefined, offer: PublishManifest): Promise<void> {
    const { batch } = job.data;
    const rendered = await this.#inTurn(job.attemptsStarted > 1, () => this.#render(batch, offer));
    if ("answer" in rendered) return job.updateData({ batch, worker: this.#host.id, answer: rendered.answer });
    this.refuse(rendered.refusal);
    await job.moveToWait(token);
    throw new WaitingError();
  }

  async #render(batch: Batch, offer: PublishManifest): Promise<Rendered> {
    if (!this.#isWilling) return { refusal: "it has left" };
    const { thread, prepared } = this.#threadFor(offer);
    const outcome = await prepared;
    return "refusal" in outcome ? outcome : thread.render(batch);
  }

  /** A batch on a later attempt runs alone, so that if it kills the thread again it takes no other with it. */
  #inTurn(isAlone: boolean, render: () => Promise<Rendered>): Promise<Rendered> {
    const rendered = Promise.allSettled(isAlone ? [...this.#running] : [this.#lastAlone]).then(render);
    const over = rendered.catch(() => {}).then(() => void this.#running.delete(over));
    this.#running.add(over);
    if (isAlone) this.#lastAlone = over;
    return rendered;
  }

  #threadFor(offer: PublishManifest): { thread: RenderThread; prepared: Promise<Prepared> } {
    if (!this.#current || this.#current.thread.isDead) {
      const thread = this.#host.takeThread();
      this.#current = { thread, prepared: thread.prepare(offer) };
    }
    return this.#current;
  }

  async #finishJobs(): Promise<void> {
    await this.#jobs?.close();
    this.#current?.thread.close();
  }

  #sayGoodbye(): void {
    this.#setStatus({ state: "left", slots: 0 });
    if (this.#jobs) this.#host.report({ kind: "left", publish: this.#publish, pageCount: this.#pageCount });
  }

  #setStatus(status: Pick<Status, "state" | "slots" | "reason">): void {
    this.#status = status;
    this.sendStatus();
  }
}
