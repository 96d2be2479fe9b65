// What the dev server and its publishing process tell each other.
import type { PublishResult } from "../../pipeline/publisher/report.ts";
import type { Diagnostic } from "../../support/diagnostics.ts";

/** What came of one attempt to publish. */
export interface Outcome {
  diagnostics: Diagnostic[];
  /** Absent if nothing could start. */
  publish?: { result: PublishResult; out: string; seconds: number; hasChangedStore: boolean };
}

/** Where a project's files are. All paths are absolute. */
export interface Layout {
  out: string;
  content: string[];
  code: string[];
}

export interface Inspection {
  status: number;
  type: string;
  text: string;
}

export type Order =
  { kind: "publish"; changedFiles: string[] | undefined } | { kind: "inspect"; id: number; page: string };

export type Report =
  | { kind: "opened"; layout: Layout }
  | { kind: "outcome"; outcome: Outcome }
  /** The edited pages are in the store, and the rest of the publish follows. */
  | { kind: "early pages" }
  /** The publish is over. */
  | { kind: "idle"; filesRead: string[] }
  | { kind: "inspected"; id: number; inspection: Inspection }
  /** The process is of no further use. */
  | { kind: "broken"; diagnostic: Diagnostic };
