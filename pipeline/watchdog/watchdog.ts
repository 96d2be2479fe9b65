// Stops users' code that holds a thread after an `await`, where `node:vm` no longer can. Only another thread can see
// that. A worker thread is watched by the thread that started it, and the main thread by one made for the purpose.
import { promiseHooks } from "node:v8";
import { isMainThread, Worker } from "node:worker_threads";
import type { BlockpressError } from "../../support/diagnostics.ts";
import { entryFile } from "../../support/own-files.ts";
import { Activity, type Hang, hangError, type Subject, TICK_MS } from "./activity.ts";

/** What this thread is running. */
export const activity = new Activity();

const runs = new Set<WatchedRun>();
const owners = new WeakMap<Promise<unknown>, WatchedRun>();
const stoppers = new Set<(error: BlockpressError) => void>();
let current: WatchedRun | undefined;
let described: WatchedRun | undefined;
let lastId = 0;
let isTracking = false;
let hasWatchdog = false;
let endProcess: ((hang: Hang) => void) | undefined;

/** One run of a block. The promises that it makes, and those that they lead to, are its own. */
export class WatchedRun {
  readonly id = nextId();
  readonly subject: Subject;

  constructor(subject: Subject) {
    this.subject = subject;
    runs.add(this);
  }

  call<Result>(work: () => Result): Result {
    switchTo(this);
    try {
      return work();
    } finally {
      switchTo(undefined);
    }
  }

  end(): void {
    runs.delete(this);
    switchTo(undefined);
  }
}

/** Call it before a run begins. Promises are then followed until no run is in progress. */
export function startWatching(): void {
  if (isTracking) return;
  isTracking = true;
  if (isMainThread && !hasWatchdog && canInterrupt()) startWatchdog();
  const removeHooks = promiseHooks.createHook({
    init: (promise) => current && owners.set(promise, current),
    before: (promise) => switchTo(owners.get(promise)),
    after: () => switchTo(undefined),
  });
  const timer = setInterval(() => {
    activity.turn();
    if (runs.size > 0) return;
    clearInterval(timer);
    removeHooks();
    isTracking = false;
  }, TICK_MS).unref();
}

/**
 * Lets a command end the process on a hang. `end` runs inside the stuck loop, so its stack shows where that is. It
 * cannot await anything.
 */
export function endProcessOnHang(end: (hang: Hang) => void): void {
  endProcess = end;
}

/** Rejects if a block had to be stopped. V8 then drops all that promises were about to do, so `work` may never settle. */
export function unlessStopped<Value>(work: Promise<Value>): Promise<Value> {
  return new Promise((done, fail) => {
    stoppers.add(fail);
    work.then(done, fail).finally(() => stoppers.delete(fail));
  });
}

function nextId(): number {
  lastId = (lastId % 2 ** 30) + 1;
  return lastId;
}

function switchTo(run: WatchedRun | undefined): void {
  current = run;
  // A timer's callback belongs to no promise, so a block that is waiting is the best guess.
  const suspect = run ?? (described && runs.has(described) ? described : runs.values().next().value);
  if (suspect && suspect !== described) activity.describe(suspect.subject);
  described = suspect ?? described;
  activity.setRunning(run?.id ?? (suspect ? -nextId() : 0));
}

/** False under a debugger, where a pause at a breakpoint would look like a loop. */
function canInterrupt(): boolean {
  return process.features.inspector && process.getBuiltinModule("node:inspector").url() === undefined;
}

function startWatchdog(): void {
  hasWatchdog = true;
  // The inspector can reach only what is global.
  const hook = `hang in ${import.meta.url}`;
  Object.assign(globalThis, { [Symbol.for(hook)]: endProcess });
  const workerData = { memory: activity.memory, hook, ownsProcess: endProcess !== undefined };
  new Worker(entryFile("watchdog-thread"), { workerData, execArgv: [], env: {} })
    .on("message", (hang: Hang) => {
      for (const run of runs) run.end();
      for (const stop of stoppers) stop(hangError(hang));
      stoppers.clear();
    })
    // A thread that cannot start is no reason to fail a publish.
    .on("error", () => {})
    .unref();
}
