import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Job, Queue } from "bullmq";
import type { Project } from "../../config/project.ts";
import type { Content } from "../../pipeline/content/content.ts";
import type { Batch, BatchResult, Runner } from "../../pipeline/publisher/work.ts";
import { withinTime } from "../../pipeline/time-limit.ts";
import { BlockpressError } from "../../support/diagnostics.ts";
import type { Address } from "./address.ts";
import { JobResultValidator } from "./job-result.ts";
import { foldersOf, relocate } from "./path-mapping.ts";
import { channelOf, decode, EVENTS, type JobData, PUBLISHES, type Rejection, statusSchema } from "./protocol.ts";
import { manifestFor } from "./publish-manifest.ts";
import { connect, discard, disconnect, livePublishes, queueOf, type RedisConnections } from "./redis.ts";
import { WorkerRegistry } from "./worker-registry.ts";

interface PendingBatch {
  batch: Batch;
  done(result: BatchResult): void;
  fail(error: unknown): void;
}

const ATTEMPTS = 3;
const TICK_MS = 250;
const COMMAND_TIMEOUT_MS = 15_000;
const LEAVE_TIMEOUT_MS = 1000;
const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** The publisher's end of the queue. It fails if the connection is lost, which workers take for the end too. */
export class QueueRunner implements Runner {
  readonly isExclusive = true;
  readonly #id: string;
  readonly #address: Address;
  readonly #connections: RedisConnections;
  readonly #project: Project;
  readonly #content: Content;
  readonly #validator: JobResultValidator;
  readonly #workers = new WorkerRegistry();
  /** Batches that are not in Redis yet. */
  readonly #unsent: PendingBatch[] = [];
  /** By job id. */
  readonly #sent = new Map<string, PendingBatch>();
  #jobCount = 0;
  #serving: Promise<void> | undefined;
  #wake: (() => void) | undefined;
  #failure: BlockpressError | undefined;
  #closing: Promise<void> | undefined;

  static async connect(address: Address, project: Project, content: Content): Promise<QueueRunner> {
    const id = randomUUID();
    const connections = await connect(address, channelOf(id));
    return new QueueRunner(id, address, connections, project, content);
  }

  constructor(id: string, address: Address, connections: RedisConnections, project: Project, content: Content) {
    this.#id = id;
    this.#address = address;
    this.#connections = connections;
    this.#project = project;
    this.#content = content;
    this.#validator = new JobResultValidator(content, project.setup.settings);
    for (const each of Object.values(connections)) each.on("end", () => this.#lose("the connection was closed"));
    connections.listener.on("message", (_, text: string) => {
      const status = decode(statusSchema, text);
      if (status) this.#workers.record(status);
      this.#wake?.();
    });
  }

  capacityFor(pageCount: number): number {
    if (pageCount > 0) this.#serving ??= this.#serve().catch((error) => this.#lose(error));
    return Math.max(1, this.#workers.capacity);
  }

  run(batch: Batch): Promise<BatchResult> {
    return new Promise((done, fail) => {
      if (this.#failure) return fail(this.#failure);
      this.#unsent.push({ batch, done, fail });
      this.#wake?.();
    });
  }

  close(): Promise<void> {
    this.#closing ??= this.#cleanUp();
    return this.#closing;
  }

  async #serve(): Promise<void> {
    const { redis } = this.#connections;
    const manifest = JSON.stringify(await manifestFor(this.#project, this.#content));
    if (this.#failure) return;
    for (const signal of SIGNALS) process.once(signal, this.#onSignal);
    await this.#withTimeout(
      Promise.all([redis.hset(PUBLISHES, this.#id, manifest), redis.publish(EVENTS, ""), livePublishes(redis)]),
    );
    const queue = queueOf(redis, this.#id);
    const clock = setInterval(() => {
      this.#workers.advance(TICK_MS);
      this.#wake?.();
    }, TICK_MS);
    try {
      while (!this.#failure) {
        const woken = new Promise<void>((wake) => {
          this.#wake = wake;
        });
        await this.#exchange(queue);
        const timeoutError = this.#workers.timeoutError(this.#address.label);
        if (timeoutError && this.#unsent.length + this.#sent.size > 0) this.#stop(timeoutError);
        await woken;
      }
    } finally {
      clearInterval(clock);
      await queue.close();
    }
  }

  /** Sends the new batches and takes in the finished ones. A batch is in Redis only while the publisher awaits it. */
  async #exchange(queue: Queue<JobData>): Promise<void> {
    const jobs = this.#unsent.splice(0).map((pending) => {
      const jobId = `batch-${++this.#jobCount}`;
      this.#sent.set(jobId, pending);
      return { name: "pages", data: { batch: pending.batch }, opts: { jobId, attempts: ATTEMPTS, stackTraceLimit: 0 } };
    });
    if (jobs.length > 0) await this.#withTimeout(queue.addBulk(jobs));
    if (this.#sent.size === 0) return;
    const keys = [...this.#sent.keys()].map((id) => queue.toKey(id));
    // Not getJobs, which would fetch each result twice.
    const [finished, held] = await this.#withTimeout(
      Promise.all([queue.getRanges(["completed", "failed"], 0, -1), this.#connections.redis.exists(keys)]),
    );
    if (held < keys.length) throw new Error("it has dropped jobs, as when it is flushed or evicts keys");
    for (const id of finished) {
      const job = await this.#withTimeout(queue.getJob(id));
      await this.#withTimeout(queue.remove(id));
      if (job) await this.#settle(job);
    }
  }

  async #settle({ id = "", data, failedReason }: Job<JobData>): Promise<void> {
    const pending = this.#sent.get(id);
    if (!pending) return;
    this.#sent.delete(id);
    let outcome: ReturnType<typeof relocate>;
    try {
      if (typeof data?.answer !== "string") throw new Error(`${failedReason} (tried ${ATTEMPTS} times)`);
      outcome = relocate(this.#validator.check(data.answer, pending.batch), foldersOf(this.#project));
    } catch (error) {
      return pending.fail(error);
    }
    if (!("difference" in outcome)) return pending.done(outcome);
    // Another worker may have the right file.
    this.run(pending.batch).then(pending.done, pending.fail);
    const reason = `its content differs (${outcome.difference})`;
    const rejection: Rejection = { publish: this.#id, worker: String(data.worker), reason };
    await this.#withTimeout(this.#connections.redis.publish(EVENTS, JSON.stringify(rejection)));
  }

  async #withTimeout<Value>(command: Promise<Value>): Promise<Value> {
    await withinTime(command, COMMAND_TIMEOUT_MS, () => new Error("it no longer answers"));
    return command;
  }

  #lose(error: unknown): void {
    const message = `Redis at ${this.#address.label} failed during the publish: ${this.#address.explain(error)}. The store is left as it was; publish again.`;
    this.#stop(new BlockpressError("QUEUE_UNREACHABLE", message));
  }

  #stop(failure: BlockpressError): void {
    this.#failure ??= failure;
    for (const pending of [...this.#unsent.splice(0), ...this.#sent.values()]) pending.fail(this.#failure);
    this.#sent.clear();
    this.#wake?.();
  }

  /** Cleans up, then lets the signal do what it would have done. */
  readonly #onSignal = (signal: NodeJS.Signals): void => {
    void this.close().then(() => process.listenerCount(signal) === 0 && process.kill(process.pid, signal));
  };

  async #cleanUp(): Promise<void> {
    for (const signal of SIGNALS) process.off(signal, this.#onSignal);
    this.#stop(new BlockpressError("INTERRUPTED", "The publish was interrupted, and the store is left as it was."));
    const withdraw = async (): Promise<void> => {
      const { redis } = this.#connections;
      await this.#serving;
      await Promise.all([redis.hdel(PUBLISHES, this.#id), redis.publish(EVENTS, "")]);
      for (let waited = 0; this.#workers.capacity > 0 && waited < LEAVE_TIMEOUT_MS; waited += 10) await sleep(10);
      await discard(redis, this.#id);
    };
    // If this fails, the next worker or publisher to look does it.
    if (this.#serving) await withinTime(withdraw(), 3 * LEAVE_TIMEOUT_MS, () => new Error("late")).catch(() => {});
    disconnect(this.#connections);
  }
}
