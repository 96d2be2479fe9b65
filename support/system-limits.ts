// The command loads this before all else, so it imports next to nothing.
import { BlockpressError, messageOf } from "./diagnostics.ts";

/** Node 21, and 22 before 22.12, cannot `require` an ES module, as our dependencies do. */
export function unsupportedNode(version: string): BlockpressError | undefined {
  const [major = 0, minor = 0] = version.split(".").map(Number);
  if (major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19)) return undefined;
  const message = `Blockpress does not run on Node ${version}. Install Node 22.12 or later, or Node 20 from 20.19.`;
  return new BlockpressError("UNSUPPORTED_NODE", message);
}

/** Explains a "too many open files" error. It reads the message, since a wrapped system error has lost its code. */
export function openFileLimitIn(error: unknown): BlockpressError | undefined {
  if (!/\bE[MN]FILE\b/.test(messageOf(error))) return undefined;
  const message =
    'The limit on open files is too low. Raise it, as with "ulimit -n 1024", and check that your blocks close what they open.';
  return new BlockpressError("OPEN_FILE_LIMIT", message);
}
