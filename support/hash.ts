import { createHash, type Hash, hash } from "node:crypto";

const HEX_DIGITS = 16;

/** A short content hash, to tell versions of a file apart. */
export function hashOf(content: string | Uint8Array): string {
  return hash("sha256", content, "hex").slice(0, HEX_DIGITS);
}

/** The same hash as {@link hashOf}, for content that arrives in pieces. */
export class RunningHash {
  readonly #hash: Hash = createHash("sha256");

  add(piece: Uint8Array): void {
    this.#hash.update(piece);
  }

  finish(): string {
    return this.#hash.digest("hex").slice(0, HEX_DIGITS);
  }
}

export async function hashOfStream(stream: AsyncIterable<Uint8Array>): Promise<string> {
  const running = new RunningHash();
  for await (const piece of stream) running.add(piece);
  return running.finish();
}
