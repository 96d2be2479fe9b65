import { createHash, hash } from "node:crypto";

const HEX_DIGITS = 16;

/** A short content hash, to tell versions of a file apart. */
export function hashOf(content: string | Uint8Array): string {
  return hash("sha256", content, "hex").slice(0, HEX_DIGITS);
}

/** The same hash, for content that arrives in pieces. */
export async function hashOfStream(stream: AsyncIterable<Uint8Array>): Promise<string> {
  const running = createHash("sha256");
  for await (const piece of stream) running.update(piece);
  return running.digest("hex").slice(0, HEX_DIGITS);
}
