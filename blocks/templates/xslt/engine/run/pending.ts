// Templates may call each other thousands deep, which JavaScript's stack cannot hold. So a call does not run the
// template, but returns it as pending work. Each instruction around the call adds what it has left to do and returns
// too, and `complete` runs it all from a stack of its own. Instructions without calls just run, and return nothing.

export type Work = () => Pending;

/** The work that is left, in the order in which it must run. */
export type Pending = Work[] | undefined;

/** Runs `next` once the pending work is done: at once if there is none. */
export function andThen(pending: Pending, next: Work): Pending {
  if (!pending) return next();
  pending.push(next);
  return pending;
}

/** Runs `step` for each index below `count`, each after the one before it is done. */
export function repeat(count: number, step: (index: number) => Pending, from = 0): Pending {
  for (let index = from; index < count; index++) {
    const pending = step(index);
    if (pending) return index + 1 < count ? andThen(pending, () => repeat(count, step, index + 1)) : pending;
  }
  return undefined;
}

export function complete(pending: Pending): void {
  const stack: Work[] = pending?.reverse() ?? [];
  for (let work = stack.pop(); work; work = stack.pop()) {
    const more = work();
    while (more?.length) stack.push(more.pop() as Work);
  }
}
