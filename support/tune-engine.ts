// Sets V8 flags. They apply to the whole process, so only our own commands import this, before anything else.
import { setFlagsFromString } from "node:v8";
import type { Content } from "../pipeline/content/content.ts";

// The XML nodes of an index live long. V8 would then allocate all XML nodes as long-lived, though most are not.
setFlagsFromString("--no-allocation-site-pretenuring");
// A publish runs many functions briefly; inlining them takes the compiler longer than it saves.
setFlagsFromString("--no-turbo-inlining");

const MANY_ITEMS = 60_000;

/** A heap may grow to four times what is alive before it is collected. For a very large site, time is traded for memory. */
export function tuneHeapFor({ tree }: Content): void {
  if (tree.all.length > MANY_ITEMS) setFlagsFromString("--heap-growing-percent=12");
}
