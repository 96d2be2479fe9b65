import { randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { BlockpressError, systemCodeOf } from "../support/diagnostics.ts";
import { hashOf } from "../support/hash.ts";

const PATIENCE_MS = 10_000;
const HEARTBEAT_MS = 5_000;
/** A holder on another machine, or one whose process id has been reused, counts as dead after this silence. */
const SILENCE_MS = 120_000;

/**
 * Takes the store's lock and gives the function that releases it. Each publisher writes a file of its own and holds
 * the lock if it then sees no living rival, so clearing away a dead one's file cannot race with anything.
 * Lock libraries wait for a dead holder to go stale; knowing its process id, we need not.
 */
export async function lock(folder: string): Promise<() => void> {
  const host = hashOf(hostname());
  const own = `lock-${host}-${process.pid}-${randomUUID()}`;
  const path = join(folder, own);
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(path, "");
    const rivals = readdirSync(folder).filter((name) => name.startsWith("lock-") && name !== own);
    const living = rivals.filter((name) => isAlive(join(folder, name), name, host));
    for (const name of rivals) if (!living.includes(name)) rmSync(join(folder, name), { force: true });
    if (living.length === 0) break;
    rmSync(path);
    if (Date.now() > deadline) {
      const message = `Another publisher (process ${living[0]?.split("-")[2]}) is writing to this store. Wait for it to finish, then publish again.`;
      throw new BlockpressError("STORE_LOCKED", message, { file: join(folder, "..") });
    }
    await sleep(50 + Math.random() * 150);
  }
  const beat = (): void => {
    if (statSync(path, { throwIfNoEntry: false })) utimesSync(path, new Date(), new Date());
  };
  const heartbeat = setInterval(beat, HEARTBEAT_MS).unref();
  return () => {
    clearInterval(heartbeat);
    rmSync(path, { force: true });
  };
}

function isAlive(path: string, name: string, ownHost: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats || Date.now() - stats.mtimeMs > SILENCE_MS) return false;
  const [, host, pid] = name.split("-");
  if (host !== ownHost) return /^[0-9a-f]{16}$/.test(host ?? "");
  try {
    process.kill(Number(pid), 0);
    // A killed process lingers as a zombie until its parent collects it.
    return process.platform !== "linux" || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "latin1"));
  } catch (error) {
    return systemCodeOf(error) === "EPERM";
  }
}
