import { randomUUID } from "node:crypto";
import { hostname } from "node:os";
import { hashOfBlockpress } from "../../config/fingerprints.ts";
import { type ConfigSource, openProject } from "../../config/project.ts";
import { Content } from "../../pipeline/content/content.ts";
import type { Address } from "./address.ts";
import { decode, EVENTS, HEARTBEAT_MS, rejectionSchema } from "./protocol.ts";
import { type PublishEvent, PublishWorker, type WorkerContext } from "./publish-worker.ts";
import { connect, disconnect, livePublishes, type RedisConnections } from "./redis.ts";
import { RenderThread } from "./render-thread.ts";

export type WorkerEvent = PublishEvent | { kind: "connected" | "disconnected"; redis: string };

/** Watches a Redis for publishes, and serves each that it can. It outlives them, and any loss of the connection. */
export class QueueWorker {
  readonly #connections: RedisConnections;
  readonly #configSource: ConfigSource;
  readonly #context: WorkerContext;
  /** By publish. */
  readonly #publishes = new Map<string, PublishWorker>();
  readonly #heartbeat: NodeJS.Timeout;
  /** Started ahead of the next publish, with Blockpress loaded but nothing of the user's. */
  #spare: RenderThread | undefined;
  #polling: Promise<void> = Promise.resolve();
  #isClosing = false;

  static async start(
    address: Address,
    configSource: ConfigSource,
    report: (event: WorkerEvent) => void,
  ): Promise<QueueWorker> {
    // Opens the config and the content only to show a mistake at once. Each publish opens them again.
    const { setup } = await openProject(configSource);
    (await Content.open(setup.inputs, setup.settings.limits)).close();

    const connections = await connect(address, { channel: EVENTS, reconnects: true });
    const worker = new QueueWorker(connections, configSource, report);
    const onReady = (): void => {
      report({ kind: "connected", redis: address.label });
      connections.redis.once("reconnecting", () => report({ kind: "disconnected", redis: address.label }));
    };
    connections.redis.on("ready", onReady);
    onReady();
    return worker;
  }

  constructor(connections: RedisConnections, configSource: ConfigSource, report: (event: WorkerEvent) => void) {
    this.#connections = connections;
    this.#configSource = configSource;
    this.#context = {
      redis: connections.redis,
      id: randomUUID(),
      name: `${hostname()} (process ${process.pid})`,
      version: hashOfBlockpress(),
      takeThread: () => this.#takeThread(),
      report,
    };
    connections.listener.on("message", (_, text: string) => {
      const rejection = decode(rejectionSchema, text);
      if (!rejection) this.#poll();
      else if (rejection.worker === this.#context.id) this.#publishes.get(rejection.publish)?.refuse(rejection.reason);
    });
    this.#heartbeat = setInterval(() => {
      if (connections.redis.status !== "ready") return;
      for (const publishWorker of this.#publishes.values()) publishWorker.sendStatus();
      this.#poll();
    }, HEARTBEAT_MS);
    this.#poll();
  }

  /** Finishes the batches in progress, and takes no more. */
  async close(): Promise<void> {
    this.#isClosing = true;
    this.#spare?.close();
    if (this.#connections.redis.status === "ready")
      await Promise.all([...this.#publishes.values()].map((publishWorker) => publishWorker.leave()));
    clearInterval(this.#heartbeat);
    disconnect(this.#connections);
  }

  #poll(): void {
    // What fails now is tried again at the next heartbeat.
    this.#polling = this.#polling.then(() => this.#followPublishes()).catch(() => {});
  }

  async #followPublishes(): Promise<void> {
    const manifests = await livePublishes(this.#connections.redis);
    for (const [publish, publishWorker] of this.#publishes) {
      if (manifests.has(publish)) continue;
      this.#publishes.delete(publish);
      publishWorker.end().catch(() => {});
    }
    if (this.#isClosing) return;
    for (const [publish, manifest] of manifests) {
      if (!this.#publishes.has(publish))
        this.#publishes.set(publish, new PublishWorker(this.#context, publish, manifest));
    }
    if (this.#publishes.size === 0) this.#spare ??= new RenderThread(this.#configSource);
  }

  #takeThread(): RenderThread {
    const spare = this.#spare;
    this.#spare = undefined;
    return spare && !spare.isDead ? spare : new RenderThread(this.#configSource);
  }
}
