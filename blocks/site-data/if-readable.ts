import { BlockpressError } from "../../support/diagnostics.ts";

/** Reads something for the sake of many pages. A fault in it is left to the pages that show it, which fail and say why. */
export function ifReadable<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof BlockpressError) return undefined;
    throw error;
  }
}
