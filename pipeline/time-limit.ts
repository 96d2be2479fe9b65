import { type Context, createContext, Script } from "node:vm";
import { systemCodeOf } from "../support/diagnostics.ts";

const TICKS = 10;
const CALL = new Script("work()");
let caller: Context | undefined;

/** Runs synchronous work so that it can be stopped in mid-loop, which only `node:vm` can do within a thread. */
export function interruptible<Result>(work: () => Result, milliseconds: number, tooSlow: () => Error): Result {
  caller ??= createContext({});
  caller.work = work;
  try {
    return CALL.runInContext(caller, { timeout: milliseconds, displayErrors: false });
  } catch (error) {
    throw systemCodeOf(error) === "ERR_SCRIPT_EXECUTION_TIMEOUT" ? tooSlow() : error;
  }
}

let pauses = 0;

/** For work that waits its turn and has a limit of its own: the blocks that wait for it are not timed meanwhile. */
export function withTimeLimitsPaused<Result>(work: Promise<Result>): Promise<Result> {
  pauses++;
  return work.finally(() => pauses--);
}

/** Rejects if `work` takes too long. It counts timer ticks, so time in which other work held the thread is left out. */
export function withinTime(
  work: Promise<unknown>,
  milliseconds: number,
  tooSlow: () => Error,
  { canPause = true } = {},
): Promise<unknown> {
  return new Promise((done, fail) => {
    let ticks = 0;
    const timer = setInterval(() => {
      if ((canPause && pauses > 0) || ++ticks < TICKS) return;
      clearInterval(timer);
      fail(tooSlow());
    }, milliseconds / TICKS);
    work.then(done, fail).finally(() => clearInterval(timer));
  });
}
