import { randomUUID } from "node:crypto";
import { closeSync, futimes, mkdirSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { BlockpressError } from "../support/diagnostics.ts";
import { createLockFile, isOwnerAlive, lockName, ownerOf } from "./lock-owner.ts";

const WAIT_TIMEOUT_MS = 10_000;
const HEARTBEAT_MS = 5_000;

/**
 * Takes the store's lock and gives the function that releases it. Each publisher writes its own lock file, and holds
 * the lock if no other file has a live owner. So removing a dead owner's file cannot race with anything. Lock libraries
 * use only a heartbeat, so they wait for a dead owner and take the lock from a busy one.
 */
export async function lock(folder: string): Promise<() => void> {
  const deadline = Date.now() + WAIT_TIMEOUT_MS;
  for (;;) {
    mkdirSync(folder, { recursive: true });
    // A new name for each attempt, since another publisher that saw the last file go may still remove that name.
    const own = lockName(randomUUID());
    const release = hold(join(folder, own));
    let other: string | undefined;
    try {
      other = otherHolder(folder, own);
    } catch (error) {
      release();
      throw error;
    }
    if (!other) return release;
    release();
    if (Date.now() > deadline) {
      const message = `Another publisher (process ${ownerOf(other).pid}) is writing to this store. Wait for it to finish, or stop it, then publish again.`;
      throw new BlockpressError("STORE_LOCKED", message, { file: join(folder, "..") });
    }
    await sleep(50 + Math.random() * 150);
  }
}

function hold(path: string): () => void {
  const file = createLockFile(path);
  // For publishers on other machines, which cannot see this process.
  const heartbeat = setInterval(() => futimes(file, new Date(), new Date(), () => {}), HEARTBEAT_MS).unref();
  let isHeld = true;
  const release = (): void => {
    if (!isHeld) return;
    isHeld = false;
    process.off("exit", release);
    clearInterval(heartbeat);
    closeSync(file);
    rmSync(path, { force: true });
  };
  process.on("exit", release);
  return release;
}

/** The lock file of another live publisher, if any. Files of dead ones are removed. */
function otherHolder(folder: string, own: string): string | undefined {
  for (const name of readdirSync(folder).filter((each) => each.startsWith("lock-") && each !== own)) {
    if (isOwnerAlive(join(folder, name))) return name;
    rmSync(join(folder, name), { force: true });
  }
  return undefined;
}
