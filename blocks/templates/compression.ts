// DD4T's compressed output: the Base64 of a gzip stream.

import { gunzipSync, gzipSync } from "node:zlib";
import { attempt } from "../../support/diagnostics.ts";

/** In an entity's file it is a JSON string, so a quote may come first. */
const START = /^\s*"?H4sI/;

export function compress(text: string): string {
  const bytes = gzipSync(text);
  // This byte names the operating system, which must not show in the output.
  bytes[9] = 0;
  return bytes.toString("base64");
}

/** What was compressed, once or more. Any other text comes back as it is. */
export function decompressed(text: string): string {
  const inner = START.test(text) ? attempt(() => gunzipSync(Buffer.from(text, "base64")).toString()) : undefined;
  return inner === undefined ? text : decompressed(inner);
}
