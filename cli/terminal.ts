import { styleText } from "node:util";
import { diagnosticOf } from "../pipeline/execution.ts";
import type { Diagnostic } from "../support/diagnostics.ts";
import { formatDiagnostics, type Paint } from "./format.ts";

const BAR_WIDTH = 30;
const REDRAW_MS = 80;

export function painterFor(stream: NodeJS.WriteStream): Paint {
  return (style, text) => (stream.isTTY && stream.hasColors() ? styleText(style, text) : text);
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  process.stderr.write(formatDiagnostics(diagnostics, painterFor(process.stderr)));
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

/** Keeps standard output for the one JSON object, whatever users' blocks log. */
export function divertConsole(): void {
  console.log = console.info = console.debug = console.error;
}

/** A bar on a terminal, and nothing in a log. */
export function progressBar(): { update(done: number, total: number): void; clear(): void } {
  let drawnAt = 0;
  return {
    update(done, total) {
      if (!process.stderr.isTTY || performance.now() - drawnAt < REDRAW_MS) return;
      drawnAt = performance.now();
      const filled = Math.round((BAR_WIDTH * done) / total);
      process.stderr.write(`\r${"█".repeat(filled)}${"░".repeat(BAR_WIDTH - filled)} ${done}/${total}\x1b[K`);
    },
    clear() {
      if (drawnAt > 0) process.stderr.write("\r\x1b[K");
    },
  };
}

/** Reports what kept a command from starting or finishing, and exits with 2. */
export function reportFatal(error: unknown): void {
  const diagnostics = [diagnosticOf(error)];
  printDiagnostics(diagnostics);
  if (process.argv.includes("--json")) printJson({ published: 0, unchanged: 0, removed: 0, failed: 0, diagnostics });
  exitWith(2);
}

/** Exits once the output is flushed. Waiting for the event loop would wait for a block that hung. */
export function exitWith(code: number): void {
  process.stdout.write("", () => process.stderr.write("", () => process.exit(code)));
}

/** Resolves on Ctrl-C, or when the process is told to end. */
export function untilStopped(): Promise<void> {
  return new Promise((stop) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => stop());
  });
}
