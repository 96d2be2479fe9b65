// What a thread is running, kept in shared memory so that another thread can tell when it is stuck.
import { attempt, BlockpressError, type Location } from "../../support/diagnostics.ts";

export const TICK_MS = 100;
/** Extra time before the watchdog acts, so that a thread that can stop a loop itself fails only that page. */
const GRACE_MS = 1500;

/** Positions of the numbers. The subject follows them, as JSON. */
const [TURNS, RUNNING, SUBJECT_SIZE] = [0, 1, 2];
const SUBJECT_AT = 12;
const MAX_NAME = 300;

export interface Subject {
  block: string;
  page?: string | undefined;
  timeout: number;
}

/** A block that has held its thread for too long. */
export interface Hang extends Subject {
  /** False if the code is a callback, which cannot be traced to the block for sure. */
  isCertain: boolean;
}

export class Activity {
  readonly memory: SharedArrayBuffer;
  readonly #numbers: Int32Array;
  readonly #bytes: Buffer;

  constructor(memory = new SharedArrayBuffer(4096)) {
    this.memory = memory;
    this.#numbers = new Int32Array(memory);
    this.#bytes = Buffer.from(memory);
  }

  /** Notes what is running: a block's run (its id), other code while blocks wait (below 0), or nothing (0). */
  setRunning(id: number): void {
    Atomics.store(this.#numbers, RUNNING, id);
  }

  /** Shows that the event loop turns. */
  turn(): void {
    Atomics.add(this.#numbers, TURNS, 1);
  }

  describe({ block, page, timeout }: Subject): void {
    const subject = JSON.stringify({ block: block.slice(0, MAX_NAME), page: page?.slice(0, MAX_NAME), timeout });
    this.#numbers[SUBJECT_SIZE] = this.#bytes.write(subject, SUBJECT_AT);
  }

  /**
   * Runs in the watching thread. It samples, so that time counts against the running block and not the waiting ones.
   */
  watch(onHang: (hang: Hang) => void): NodeJS.Timeout {
    const spent = new Map<number, number>();
    let lastTurn = -1;
    return setInterval(() => {
      const [turn, running] = [Atomics.load(this.#numbers, TURNS), Atomics.load(this.#numbers, RUNNING)];
      if (turn !== lastTurn) spent.clear();
      lastTurn = turn;
      if (running === 0) return;
      const time = (spent.get(running) ?? 0) + TICK_MS;
      spent.set(running, time);
      const subject = this.#subject();
      if (!subject || time <= subject.timeout + GRACE_MS) return;
      spent.clear();
      onHang({ ...subject, isCertain: running > 0 });
    }, TICK_MS);
  }

  #subject(): Subject | undefined {
    // It may be half written. The next sample will then do.
    const end = SUBJECT_AT + (this.#numbers[SUBJECT_SIZE] ?? 0);
    return attempt(() => JSON.parse(this.#bytes.toString("utf8", SUBJECT_AT, end)));
  }
}

export function hangError({ block, page, timeout, isCertain }: Hang, location?: Location): BlockpressError {
  const subject = isCertain ? `The block "${block}"` : `A callback, probably of the block "${block}",`;
  const message = `${subject} did not finish within ${timeout} ms, and let nothing else run. Correct it, or raise timeout.`;
  const error = new BlockpressError("BLOCK_TIMEOUT", message, location);
  if (isCertain) Object.assign(error.diagnostic, { block }, page && { page });
  return error;
}
