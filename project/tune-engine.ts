import { setFlagsFromString } from "node:v8";

// Imported first by our own processes, never by the library. The flags are measured in docs/performance.md.

// An index's XML nodes live long, from which V8 would conclude that every item's do, and allocate them as old.
setFlagsFromString("--no-allocation-site-pretenuring");
// A publish runs many functions briefly; inlining them takes the compiler longer than it saves.
setFlagsFromString("--no-turbo-inlining");
// By default a heap may grow to four times what is alive before it is collected.
setFlagsFromString("--heap-growing-percent=20");
