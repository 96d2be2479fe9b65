// Looks at the stamps of all files of the inputs and the store. A thread of its own may do that, so it imports little.
import { lstatSync } from "node:fs";
import { sep } from "node:path";
import { BlockpressError } from "../../support/diagnostics.ts";
import type { ChangedFile } from "../content/content.ts";
import type { Source } from "../content/source.ts";

const UNKNOWN = "?";
/** No path holds it, and JSON does not escape it. */
const SEPARATOR = "//";

/** What the last run left. */
export interface Stamps {
  /** An entry per input file: its input's position, its stamp and its path. */
  inputs: string;
  /** An entry per file of the store: its stamp and its path. Absent unless the store is known to have been complete. */
  store: string | undefined;
}

export interface Survey {
  inputs: string;
  /** The files that may have changed; nothing if there was no earlier survey, or files have come or gone. */
  changedFiles: ChangedFile[] | undefined;
  /** Whether every file in the store is as the last run left it. */
  isStoreIntact: boolean;
}

/** `listings` are the paths in each source. */
export function survey(
  sources: readonly Source[],
  out: string,
  last: Stamps | undefined,
  listings = sources.map((source) => source.list()),
): Survey {
  const lines: string[] = [];
  for (const [input, source] of sources.entries())
    for (const path of listings[input] ?? []) lines.push(`${input} ${stampIn(source, path)} ${path}`);
  const inputs = lines.join(SEPARATOR);
  const isHeld = (line: string): boolean =>
    stampInStore(out, line.slice(line.indexOf(" ") + 1)) === Number.parseFloat(line);
  return {
    inputs,
    changedFiles: last && changesBetween(last.inputs, inputs),
    isStoreIntact: last?.store?.split(SEPARATOR).every(isHeld) ?? false,
  };
}

export function storeStamps(out: string, files: readonly { path: string; stamp?: number | undefined }[]): string {
  return files.map(({ path, stamp }) => `${stamp ?? stampInStore(out, path) ?? 0} ${path}`).join(SEPARATOR);
}

function changesBetween(earlier: string, later: string): ChangedFile[] | undefined {
  if (earlier === later && !later.includes(` ${UNKNOWN} `)) return [];
  const [before, now] = [earlier.split(SEPARATOR), later.split(SEPARATOR)];
  if (before.length !== now.length) return undefined;
  const changed: ChangedFile[] = [];
  for (const [position, line] of now.entries()) {
    if (line === before[position] && !line.includes(` ${UNKNOWN} `)) continue;
    const [file, was] = [fileOf(line), fileOf(before[position] ?? "")];
    if (file.input !== was.input || file.path !== was.path) return undefined;
    changed.push(file);
  }
  return changed;
}

function stampInStore(out: string, path: string): number | undefined {
  try {
    return lstatSync(out + sep + path).ctimeMs;
  } catch {
    return undefined;
  }
}

function stampIn(source: Source, path: string): string {
  try {
    return source.find(path)?.stamp ?? UNKNOWN;
  } catch (error) {
    // A link that leads outside is reported if and when something needs it.
    if (error instanceof BlockpressError) return "refused";
    throw error;
  }
}

function fileOf(line: string): ChangedFile {
  return { input: Number.parseInt(line, 10), path: line.slice(line.indexOf(" ", line.indexOf(" ") + 1) + 1) };
}
