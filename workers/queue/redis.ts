import { Queue } from "bullmq";
import { Redis } from "ioredis";
import { withinTime } from "../../pipeline/time-limit.ts";
import { BlockpressError } from "../../support/diagnostics.ts";
import type { Address } from "./address.ts";
import { channelOf, type JobData, PREFIX, PUBLISHES } from "./protocol.ts";

const CONNECT_MS = 4000;
const RECONNECT_MS = 1000;

/** A connection that has subscribed to a channel can do nothing else, so each process has two. */
export interface RedisConnections {
  redis: Redis;
  listener: Redis;
}

/** Connects, or rejects soon if Redis cannot be used now. `reconnects` applies to a connection that is lost later. */
export async function connect(
  address: Address,
  channel: string,
  { reconnects = false } = {},
): Promise<RedisConnections> {
  const redis = new Redis(address.url, {
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: () => (reconnects ? RECONNECT_MS : null),
  });
  const connections = { redis, listener: redis.duplicate() };
  // The cause, such as a wrong password, comes only as an event.
  const refusal = new Promise((_, fail) => {
    for (const each of Object.values(connections)) each.on("error", fail);
  });
  const open = async (): Promise<void> => {
    await Promise.all([redis.connect(), connections.listener.connect()]);
    await Promise.all([redis.exists(PUBLISHES), connections.listener.subscribe(channel)]);
  };
  try {
    await withinTime(Promise.race([refusal, open()]), CONNECT_MS, () => new Error("it does not answer"));
    return connections;
  } catch (error) {
    disconnect(connections);
    throw new BlockpressError(
      "QUEUE_UNREACHABLE",
      `Redis at ${address.label} cannot be used: ${address.explain(error)}. Start it, or correct the URL.`,
    );
  }
}

export function disconnect({ redis, listener }: RedisConnections): void {
  redis.disconnect();
  listener.disconnect();
}

/** Each publish has a queue of its own, so that a batch can only reach a worker that has agreed to that publish. */
export function queueOf(redis: Redis, publish: string): Queue<JobData> {
  const queue = new Queue<JobData>(publish, {
    connection: redis,
    prefix: PREFIX,
    streams: { events: { maxLen: 100 } },
  });
  // A failure also rejects the command that met it.
  return queue.on("error", () => {});
}

/** Removes all that Redis holds of a publish. Several processes may try at once, so a failure is ignored. */
export async function discard(redis: Redis, publish: string): Promise<void> {
  const queue = queueOf(redis, publish);
  await queue.obliterate({ force: true }).catch(() => {});
  await queue.close();
  await redis.hdel(PUBLISHES, publish);
}

/**
 * The manifests of the running publishes, by id. Leftovers of the others are removed. A publisher counts as running
 * while it is subscribed: that ends however the process dies, and needs no heartbeat from a busy thread.
 */
export async function livePublishes(redis: Redis): Promise<Map<string, string>> {
  const manifests = new Map(
    Object.entries(await redis.hgetall(PUBLISHES)).filter(([publish]) => /^[\w-]+$/.test(publish)),
  );
  for (const publish of manifests.keys()) {
    const [, listeners] = await redis.pubsub("NUMSUB", channelOf(publish));
    if (Number(listeners) > 0) continue;
    manifests.delete(publish);
    await discard(redis, publish);
  }
  return manifests;
}
