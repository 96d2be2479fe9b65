// Tells whether the process that made a lock file still runs. Its id alone cannot, since ids are used again.

import { execFileSync } from "node:child_process";
import { closeSync, constants, openSync, readFileSync, readlinkSync, statSync } from "node:fs";
import { hostname } from "node:os";
import { basename } from "node:path";
import { attempt, systemCodeOf } from "../support/diagnostics.ts";
import { hashOf } from "../support/hash.ts";

/** An owner whose process cannot be seen from here counts as dead once its file is this old. */
const HEARTBEAT_TIMEOUT_MS = 120_000;
/** libuv's UV_FS_O_EXLOCK: Windows lets nobody else open the file until it is closed, or its process has ended. */
const UNSHARED = 0x1000_0000;
const IS_WINDOWS = process.platform === "win32";

/** `lock-<host>-<process id>-<unique>.<process table>.<start>`. The first release wrote neither of the last two. */
export function lockName(unique: string): string {
  const parts = [`lock-${hashOf(hostname())}-${process.pid}-${unique}`, processTable(), startOf(process.pid)];
  // Most Windows programs cannot delete a file whose name ends in a dot.
  return parts.filter(Boolean).join(".");
}

export function ownerOf(name: string): { host: string; pid: number; table?: string; start?: string } {
  const [head = "", table, start] = name.split(".");
  const [, host = "", pid] = head.split("-");
  return { host, pid: Number(pid), table, start };
}

/** Gives the file's descriptor, which must stay open for as long as the lock is held. */
export function createLockFile(path: string): number {
  return openSync(path, constants.O_CREAT | constants.O_WRONLY | (IS_WINDOWS ? UNSHARED : 0));
}

export function isOwnerAlive(path: string): boolean {
  const { host, pid, table, start } = ownerOf(basename(path));
  if (!/^[0-9a-f]{16}$/.test(host) || !(pid > 0)) return false;
  if (host !== hashOf(hostname()) || (table && table !== processTable()))
    return Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0) <= HEARTBEAT_TIMEOUT_MS;
  if (!isRunning(pid)) return false;
  if (IS_WINDOWS) return !table || isHeldOpen(path);
  return !start || (startOf(pid) ?? start) === start;
}

/** Identifies the set of process ids. Containers, and Linux inside Windows, may share a host name but not that set. */
function processTable(): string {
  return hashOf(process.platform + (attempt(() => readlinkSync("/proc/self/ns/pid")) ?? ""));
}

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (systemCodeOf(error) !== "EPERM") return false;
  }
  // A killed process lingers as a zombie until its parent collects it.
  return process.platform !== "linux" || attempt(() => statusOf(pid)[0]) !== "Z";
}

function isHeldOpen(path: string): boolean {
  try {
    closeSync(openSync(path, "r"));
    return false;
  } catch (error) {
    return systemCodeOf(error) !== "ENOENT";
  }
}

/** A hash of when a process started, which tells two processes with the same id apart. */
function startOf(pid: number): string | undefined {
  if (IS_WINDOWS) return undefined;
  return attempt(() => {
    if (process.platform === "linux")
      return hashOf(readFileSync("/proc/sys/kernel/random/boot_id", "latin1") + statusOf(pid)[19]);
    const env = { TZ: "UTC", LC_ALL: "C" };
    return hashOf(execFileSync("/bin/ps", ["-o", "lstart=", "-p", String(pid)], { env, stdio: "pipe" }));
  });
}

/** The fields that follow the program's name. The first is the state, and the twentieth the time of the start. */
function statusOf(pid: number): string[] {
  const line = readFileSync(`/proc/${pid}/stat`, "latin1");
  return line.slice(line.lastIndexOf(")") + 2).split(" ");
}
