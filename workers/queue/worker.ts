import { randomUUID } from "node:crypto";
import { hostname } from "node:os";
import { hashOfBlockpress } from "../../config/fingerprints.ts";
import { type ConfigSource, openProject } from "../../config/project.ts";
import { Content } from "../../pipeline/content/content.ts";
import type { Address } from "./address.ts";
import { decode, dismissalSchema, HEARTBEAT_MS, NEWS } from "./protocol.ts";
import { PublishWorker, type ShiftEvent, type WorkerContext } from "./publish-worker.ts";
import { connect, disconnect, liveOffers, type RedisConnections } from "./redis.ts";
import { RenderThread } from "./render-thread.ts";

export type WorkerEvent = ShiftEvent | { kind: "connected" | "disconnected"; redis: string };

/** Watches a Redis for publishes, and serves each that it can. It outlives them, and any loss of the connection. */
export class QueueWorker {
  readonly #link: RedisConnections;
  readonly #recipe: ConfigSource;
  readonly #host: WorkerContext;
  /** By publish. */
  readonly #shifts = new Map<string, PublishWorker>();
  readonly #heartbeat: NodeJS.Timeout;
  /** Started ahead of the next publish, with Blockpress loaded but nothing of the user's. */
  #spare: RenderThread | undefined;
  #looking: Promise<void> = Promise.resolve();
  #isClosing = false;

  static async start(
    address: Address,
    recipe: ConfigSource,
    report: (event: WorkerEvent) => void,
  ): Promise<QueueWorker> {
    // Each publish opens both afresh. This is so that a mistake shows at once.
    const { setup } = await openProject(recipe);
    (await Content.open(setup.inputs, setup.settings.limits)).close();

    const link = await connect(address, { channel: NEWS, reconnects: true });
    const worker = new QueueWorker(link, recipe, report);
    const onReady = (): void => {
      report({ kind: "connected", redis: address.label });
      link.redis.once("reconnecting", () => report({ kind: "disconnected", redis: address.label }));
    };
    link.redis.on("ready", onReady);
    onReady();
    return worker;
  }

  constructor(link: RedisConnections, recipe: ConfigSource, report: (event: WorkerEvent) => void) {
    this.#link = link;
    this.#recipe = recipe;
    this.#host = {
      redis: link.redis,
      id: randomUUID(),
      name: `${hostname()} (process ${process.pid})`,
      version: hashOfBlockpress(),
      takeThread: () => this.#takeThread(),
      report,
    };
    link.listener.on("message", (_, text: string) => {
      const dismissal = decode(dismissalSchema, text);
      if (!dismissal) this.#look();
      else if (dismissal.worker === this.#host.id) this.#shifts.get(dismissal.publish)?.refuse(dismissal.reason);
    });
    this.#heartbeat = setInterval(() => {
      if (link.redis.status !== "ready") return;
      for (const shift of this.#shifts.values()) shift.sendStatus();
      this.#look();
    }, HEARTBEAT_MS);
    this.#look();
  }

  /** Finishes the batches in progress, and takes no more. */
  async close(): Promise<void> {
    this.#isClosing = true;
    this.#spare?.close();
    if (this.#link.redis.status === "ready")
      await Promise.all([...this.#shifts.values()].map((shift) => shift.leave()));
    clearInterval(this.#heartbeat);
    disconnect(this.#link);
  }

  #look(): void {
    // What fails now is tried again at the next heartbeat.
    this.#looking = this.#looking.then(() => this.#followOffers()).catch(() => {});
  }

  async #followOffers(): Promise<void> {
    const offers = await liveOffers(this.#link.redis);
    for (const [publish, shift] of this.#shifts) {
      if (offers.has(publish)) continue;
      this.#shifts.delete(publish);
      shift.end().catch(() => {});
    }
    if (this.#isClosing) return;
    for (const [publish, offer] of offers) {
      if (!this.#shifts.has(publish)) this.#shifts.set(publish, new PublishWorker(this.#host, publish, offer));
    }
    if (this.#shifts.size === 0) this.#spare ??= new RenderThread(this.#recipe);
  }

  #takeThread(): RenderThread {
    const spare = this.#spare;
    this.#spare = undefined;
    return spare && !spare.isDead ? spare : new RenderThread(this.#recipe);
  }
}
