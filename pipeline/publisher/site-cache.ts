import type { StoredFile } from "../../packages-store/store-folder.ts";
import type { Diagnostic } from "../../support/diagnostics.ts";
import type { BinarySource } from "../execution.ts";
import type { FactNode } from "../facts/node.ts";

export type WantedBinary = BinarySource & { path: string };

/** What a task read and produced when it last ran. */
export interface TaskRecord {
  reads: readonly FactNode[];
  /** The last revision of the graph in which its reads were known to hold. */
  checkedAt: number;
  /** Whether the main cache file has it as it is now. */
  isSaved: boolean;
  files: StoredFile[];
  binaries: WantedBinary[] | undefined;
  missingFiles: string[] | undefined;
  variants: string[] | undefined;
  diagnostics: Diagnostic[] | undefined;
}

export interface BinaryRecord extends StoredFile {
  /** The location and stamp of the file that it was copied from. */
  source: string | undefined;
}

/** What is remembered of one publication's tasks. */
export class SiteCache {
  /** By task key. */
  readonly tasks = new Map<string, TaskRecord>();
  /** By path in the store. */
  readonly binaries = new Map<string, BinaryRecord>();
  /** Whether this process has seen the tasks' files in the store. */
  isVerified = false;
}
