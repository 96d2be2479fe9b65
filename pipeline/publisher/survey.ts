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

export interface SurveyOptions {
  /** The paths in each source, if they have been listed already. */
  listings?: readonly string[][];
  /** Called at the first input file that differs, when most of the survey may still lie ahead. */
  onDifference?(): void;
}

export function survey(
  sources: readonly Source[],
  out: string,
  last: Stamps | undefined,
  options: SurveyOptions = {},
): Survey {
  const before = last?.inputs.split(SEPARATOR) ?? [];
  const entries: string[] = [];
  const differences: number[] = [];
  for (const [input, source] of sources.entries()) {
    for (const path of options.listings?.[input] ?? source.list()) {
      const stamp = stampIn(source, path);
      const entry = `${input} ${stamp} ${path}`;
      const isSame = stamp !== UNKNOWN && entry === before[entries.length];
      if (!isSame && differences.push(entries.length) === 1) options.onDifference?.();
      entries.push(entry);
    }
  }
  const isSameFile = (position: number): boolean => {
    const [now, was] = [fileOf(entries[position] ?? ""), fileOf(before[position] ?? "")];
    return now.input === was.input && now.path === was.path;
  };
  const hasSameFiles = last && before.length === entries.length && differences.every(isSameFile);
  const isHeld = (entry: string): boolean =>
    stampInStore(out, entry.slice(entry.indexOf(" ") + 1)) === Number.parseFloat(entry);
  return {
    inputs: entries.join(SEPARATOR),
    changedFiles: hasSameFiles ? differences.map((position) => fileOf(entries[position] ?? "")) : undefined,
    isStoreIntact: last?.store?.split(SEPARATOR).every(isHeld) ?? false,
  };
}

export function storeStamps(out: string, files: readonly { path: string; stamp?: number | undefined }[]): string {
  return files.map(({ path, stamp }) => `${stamp ?? stampInStore(out, path) ?? 0} ${path}`).join(SEPARATOR);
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

function fileOf(entry: string): ChangedFile {
  return { input: Number.parseInt(entry, 10), path: entry.slice(entry.indexOf(" ", entry.indexOf(" ") + 1) + 1) };
}
