import { uniqueBy } from "./collections.ts";

/** Where in the user's files something is. */
export interface Location {
  file?: string;
  line?: number;
  column?: number;
  /** The source around the place, with a marker under it. */
  excerpt?: string;
}

/** A problem, as data. Only the command line prints. */
export interface Diagnostic extends Location {
  /** Stable across releases; docs/diagnostics.md gives each code's remedy. */
  code: string;
  severity: "error" | "warning";
  message: string;
  /** The URL of the page that was being published. */
  page?: string;
  block?: string;
}

/** A fault in something that templates share. Its message is one line that says what, then lines that say what to do. */
export interface SharedFault extends Location {
  code: string;
  message: string;
  /** The titles of the templates through which the page meets it. */
  templates: string[];
}

export interface ErrorOptions {
  /** What was thrown. If the error has no location, it gets the line of users' code that threw. */
  cause?: unknown;
  /** The page fails for these faults, which are not its own. Each is reported once, however many pages it fails. */
  shared?: readonly SharedFault[];
}

/** A fault in the user's input, as opposed to a bug: it is reported with no stack trace. */
export class BlockpressError extends Error {
  override readonly name = "BlockpressError";
  readonly diagnostic: Diagnostic;

  constructor(code: string, message: string, location: Location = {}, { cause, shared }: ErrorOptions = {}) {
    super(message, cause === undefined ? undefined : { cause });
    this.diagnostic = {
      code,
      severity: "error",
      message,
      ...locationOf(location),
      ...(shared && { sharedFaults: shared }),
    };
  }
}

/** Throws a fault that was noted earlier, if there is one. */
export function throwIfFault(fault: Diagnostic | undefined): undefined {
  if (fault) throw new BlockpressError(fault.code, fault.message, fault);
}

/** Gives the function that throws each problem with one subject. The message is `start`, a space and the problem. */
export function refusal(code: string, start: string): (problem: string) => never {
  return (problem) => {
    throw new BlockpressError(code, `${start} ${problem}`);
  };
}

export function unreadableFile(file: string, error: unknown): BlockpressError {
  return new BlockpressError("UNREADABLE_FILE", `The file cannot be read: ${messageOf(error)}`, { file });
}

export function warningOf(code: string, message: string, location: Location): Diagnostic {
  if (typeof code !== "string" || typeof message !== "string") {
    throw new BlockpressError("BAD_BLOCK", "A warning needs a code and a message: context.warn(code, message).");
  }
  return { code, severity: "warning", message, ...locationOf(location) };
}

/**
 * Catches a fault in the user's input, but not a bug, and gives what `onFault` gives. Without that, the fault is left
 * to the pages that show the item, which fail and say why.
 */
export function ifReadable<Value, Fallback = undefined>(
  read: () => Value,
  onFault?: (error: BlockpressError) => Fallback,
): Value | Fallback {
  try {
    return read();
  } catch (error) {
    if (error instanceof BlockpressError) return onFault?.(error) as Fallback;
    throw error;
  }
}

/** The result of `work`, or nothing if it throws. */
export function attempt<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Passes a result to `map`, and any failure to `fail`. It gives a promise only if `work` does. */
export function mapResult<Given, Mapped>(
  work: () => Given | PromiseLike<Given>,
  map: (given: Given) => Mapped,
  fail: (error: unknown) => never,
): Mapped | Promise<Mapped> {
  try {
    const result = work();
    const isPromise = typeof result === "object" && result !== null && "then" in result;
    return isPromise ? Promise.resolve(result).then(map).catch(fail) : map(result as Given);
  } catch (error) {
    return fail(error);
  }
}

/** Copies the location alone, since callers pass larger objects such as items. */
export function locationOf({ file, line, column, excerpt }: Location): Location {
  return { ...(file && { file }), ...(line && { line }), ...(column && { column }), ...(excerpt && { excerpt }) };
}

export function messageOf(error: unknown): string {
  return typeof error === "object" && error !== null && "message" in error ? String(error.message) : String(error);
}

/** The code of a failed system call, such as `ENOENT`. */
export function systemCodeOf(error: unknown): string | undefined {
  return typeof error === "object" && error !== null && "code" in error ? String(error.code) : undefined;
}

/** Lists the first few names, and counts the rest. */
export function someOf(names: readonly string[], most: number): string {
  return names.slice(0, most).join(", ") + (names.length > most ? ` and ${names.length - most} more` : "");
}

/** Drops repeats, so that a fault met by many pages or threads is told once. */
export function distinct(diagnostics: Iterable<Diagnostic>): Diagnostic[] {
  // Many files may link to one missing item, but two files that are broken alike are two faults.
  return uniqueBy(diagnostics, ({ code, page, message, file, excerpt, severity }) =>
    [code, page, message, (excerpt || severity === "error") && file].join("\n"),
  );
}

/** The line, column and excerpt of a position in a text. */
export function locationIn(text: string, offset: number): Required<Omit<Location, "file">> {
  const lines = text.slice(0, offset).split("\n");
  const [line, column] = [lines.length, (lines.at(-1)?.length ?? 0) + 1];
  return { line, column, excerpt: excerptOf(text, line, column) };
}

const EXCERPT_WIDTH = 100;

/** Shows one line with a marker under the column. A long line is cut to a window, as exports may be one line. */
export function excerptOf(source: string, line: number, column = 1): string {
  const text = (source.split(/\r\n?|\n/, line)[line - 1] ?? "").replace(/\p{Cc}/gu, " ");
  const start = text.length > EXCERPT_WIDTH ? Math.max(0, column - 1 - EXCERPT_WIDTH / 2) : 0;
  const lead = start > 0 ? "…" : "";
  const tail = start + EXCERPT_WIDTH < text.length ? "…" : "";
  const marker = `${" ".repeat(Math.max(0, column - 1 - start) + lead.length)}^`;
  return `${line} | ${lead}${text.slice(start, start + EXCERPT_WIDTH)}${tail}\n${" ".repeat(String(line).length)} | ${marker}`;
}
