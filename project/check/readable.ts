import { BlockpressError } from "../../support/diagnostics.ts";

/** Gives nothing if the content is too damaged to read. The dry run reports that wherever it matters. */
export function readable<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof BlockpressError) return undefined;
    throw error;
  }
}
