import { randomUUID } from "node:crypto";
import { hostname } from "node:os";
import { hashOfBlockpress } from "../../config/fingerprints.ts";
import { type ConfigSource, openProject } from "../../config/project.ts";
import { Content } from "../../pipeline/content/content.ts";
import { Thread } from "../thread.ts";
import type { Address } from "./address.ts";
import { decode, EVENTS, HEARTBEAT_MS, rejectionSchema } from "./protocol.ts";
import { type PublishEvent, PublishWorker, type WorkerContext } from "./publish-worker.ts";
import { connect, disconnect, livePublishes } from "./redis.ts";
import type { Request } from "./thread.ts";

export type WorkerEvent = PublishEvent | { kind: "connected" | "disconnected"; redis: string };

/**
 * Watches a Redis for publishes, and serves each that it can. It outlives them, and any loss of the connection.
 * Gives the function that stops it, which finishes the batches in progress and takes no more.
 */
export async function servePublishes(
  address: Address,
  configSource: ConfigSource,
  report: (event: WorkerEvent) => void,
): Promise<() => Promise<void>> {
  // Opens the config and the content only to show a mistake at once. Each publish opens them again.
  const { setup } = await openProject(configSource);
  (await Content.open(setup.inputs, setup.settings.limits)).close();

  const connections = await connect(address, EVENTS, { reconnects: true });
  const { redis, listener } = connections;
  const publishes = new Map<string, PublishWorker>();
  /** Started ahead of the next publish, with Blockpress loaded but nothing of the user's. */
  let spare: Thread<Request> | undefined;
  let polling = Promise.resolve();
  let isClosing = false;
  const context: WorkerContext = {
    redis,
    id: randomUUID(),
    name: `${hostname()} (process ${process.pid})`,
    version: hashOfBlockpress(),
    report,
    takeThread() {
      const thread: Thread<Request> = spare && !spare.hasEnded ? spare : new Thread("queue-thread", configSource);
      spare = undefined;
      return thread;
    },
  };

  async function followPublishes(): Promise<void> {
    const manifests = await livePublishes(redis);
    for (const [publish, worker] of publishes) {
      if (manifests.has(publish)) continue;
      publishes.delete(publish);
      worker.end().catch(() => {});
    }
    if (isClosing) return;
    for (const [publish, manifest] of manifests)
      if (!publishes.has(publish)) publishes.set(publish, new PublishWorker(context, publish, manifest));
    if (publishes.size === 0) spare ??= new Thread("queue-thread", configSource);
  }

  function poll(): void {
    // What fails now is tried again at the next heartbeat.
    polling = polling.then(followPublishes).catch(() => {});
  }

  function onReady(): void {
    report({ kind: "connected", redis: address.label });
    redis.once("reconnecting", () => report({ kind: "disconnected", redis: address.label }));
  }

  listener.on("message", (_, text: string) => {
    const rejection = decode(rejectionSchema, text);
    if (!rejection) poll();
    else if (rejection.worker === context.id) publishes.get(rejection.publish)?.refuse(rejection.reason);
  });
  const heartbeat = setInterval(() => {
    if (redis.status !== "ready") return;
    for (const worker of publishes.values()) worker.sendStatus();
    poll();
  }, HEARTBEAT_MS);
  poll();
  redis.on("ready", onReady);
  onReady();

  return async () => {
    isClosing = true;
    spare?.close();
    if (redis.status === "ready") await Promise.all([...publishes.values()].map((worker) => worker.leave()));
    clearInterval(heartbeat);
    disconnect(connections);
  };
}
