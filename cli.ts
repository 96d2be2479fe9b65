#!/usr/bin/env node
// Loads the command only after a look at Node, and explains what keeps it from loading.
import type { BlockpressError } from "./support/diagnostics.ts";
import { ownVersion } from "./support/own-files.ts";
import { openFileLimitIn, unsupportedNode } from "./support/system-limits.ts";

function refuse({ diagnostic }: BlockpressError): void {
  process.stderr.write(`error ${diagnostic.code}\n  ${diagnostic.message}\n`);
  if (process.argv.includes("--json")) {
    const result = { published: 0, unchanged: 0, removed: 0, failed: 0, diagnostics: [diagnostic] };
    process.stdout.write(`${JSON.stringify(result, null, 2)}\n`);
  }
  process.exitCode = 2;
}

try {
  const unsupported = unsupportedNode(process.versions.node);
  if (unsupported) refuse(unsupported);
  // Tools ask this often, and it needs nothing else loaded.
  else if (process.argv.slice(2).join() === "--version") process.stdout.write(`${ownVersion()}\n`);
  else {
    await import("./support/tune-engine.ts");
    await import("./cli/main.ts");
  }
} catch (error) {
  const limit = openFileLimitIn(error);
  if (!limit) throw error;
  refuse(limit);
}
