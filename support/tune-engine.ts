// V8's flags are the process's, so only our own commands import this, and first of all. The library never does.
import { setFlagsFromString } from "node:v8";
import type { Content } from "../pipeline/content/content.ts";

// An index's XML nodes live long, from which V8 would conclude that every item's do, and allocate them as old.
setFlagsFromString("--no-allocation-site-pretenuring");
// A publish runs many functions briefly; inlining them takes the compiler longer than it saves.
setFlagsFromString("--no-turbo-inlining");

const MANY_ITEMS = 60_000;

/** A heap may grow to four times what is alive before it is collected. For a very large site, time is traded for memory. */
export function tuneHeapFor({ tree }: Content): void {
  if (tree.all.length > MANY_ITEMS) setFlagsFromString("--heap-growing-percent=12");
}
