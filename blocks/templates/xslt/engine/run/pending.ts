// Templates may call each other thousands deep, which JavaScript's stack cannot hold. So a call does not run the
// template, but returns it as pending work. Each instruction around the call adds what it has left to do and returns
// too, and `advance` runs it all from a stack of its own. Instructions without calls just run, and return nothing.

export type Work = () => Pending;

/** The work that is left, in the order in which it must run. */
export type Pending = Work[] | undefined;

/**
 * Thrown by an expression that needs a promised result. An instruction evaluates before it writes, so the step of the
 * nearest `repeat`, or else the work itself, can run again once the result is there.
 */
export class Waiting {
  readonly over: Promise<void>;
  #isOver = false;

  constructor(result: Promise<unknown>) {
    this.over = result.then(() => {
      this.#isOver = true;
    });
  }

  readonly wait: Work = () => {
    if (!this.#isOver) throw this;
    return undefined;
  };
}

/** Runs `next` once the pending work is done: at once if there is none. */
export function andThen(pending: Pending, next: Work): Pending {
  if (!pending) return next();
  pending.push(next);
  return pending;
}

/** Runs `step` for each index below `count`, each after the one before it is done. */
export function repeat(count: number, step: (index: number) => Pending, from = 0): Pending {
  for (let index = from; index < count; index++) {
    let pending: Pending;
    try {
      pending = step(index);
    } catch (error) {
      if (!(error instanceof Waiting)) throw error;
      return [error.wait, () => repeat(count, step, index)];
    }
    if (pending) return index + 1 < count ? andThen(pending, () => repeat(count, step, index + 1)) : pending;
  }
  return undefined;
}

/** Runs all the work, or until it has to wait. It then gives what it waits for, and what is left. */
export function advance(pending: Pending): { waiting: Waiting; rest: Pending } | undefined {
  const stack: Work[] = pending?.reverse() ?? [];
  for (let work = stack.pop(); work; work = stack.pop()) {
    try {
      const more = work();
      while (more?.length) stack.push(more.pop() as Work);
    } catch (error) {
      if (!(error instanceof Waiting)) throw error;
      return { waiting: error, rest: [work, ...stack.reverse()] };
    }
  }
  return undefined;
}
