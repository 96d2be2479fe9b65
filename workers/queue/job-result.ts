import * as z from "zod";
import { checkStorePath } from "../../packages-store/store-path.ts";
import type { Content } from "../../pipeline/content/content.ts";
import { parseUri } from "../../pipeline/content/uri.ts";
import type { BinarySource } from "../../pipeline/execution.ts";
import type { BuildInputs } from "../../pipeline/facts/fact.ts";
import { FactGraph } from "../../pipeline/facts/graph.ts";
import type { FactNode } from "../../pipeline/facts/node.ts";
import { nodesAt, restoreNodes } from "../../pipeline/facts/transfer.ts";
import {
  type Batch,
  type BatchResult,
  keyOf,
  type ProducedFile,
  type TaskResult,
} from "../../pipeline/publisher/work.ts";
import type { Settings } from "../../pipeline/settings.ts";
import { inputsWithoutStore } from "../../pipeline/site/inputs.ts";
import { BlockpressError, messageOf } from "../../support/diagnostics.ts";
import { hashOf } from "../../support/hash.ts";
import type { Folders } from "./path-mapping.ts";

/** A worker's result, with the folders that the absolute paths in it start from. */
export interface JobResult extends BatchResult {
  folders: Folders;
}

/** JSON has no bytes, so they go as Base64. */
export function jobResultToJson({ results, ...rest }: JobResult): string {
  const encoded = (file: ProducedFile): object =>
    "data" in file && typeof file.data !== "string"
      ? { ...file, data: { base64: Buffer.from(file.data).toString("base64") } }
      : file;
  return JSON.stringify({
    ...rest,
    results: results.map((result) => ({ ...result, files: result.files.map(encoded) })),
  });
}

/** Its nodes are in a graph of their own, each after those that it read. */
export interface ValidJobResult {
  nodes: FactNode[];
  results: TaskResult<FactNode>[];
  folders: Folders;
}

const text = z.string();
const positions = z.array(z.int().nonnegative());
const location = {
  file: text.optional(),
  line: z.number().optional(),
  column: z.number().optional(),
  excerpt: text.optional(),
};
const sharedFault = z.object({ code: text, message: text, ...location, templates: z.array(text) });
const diagnostics = z.array(
  z.object({
    code: text,
    severity: z.enum(["error", "warning"]),
    message: text,
    ...location,
    page: text.optional(),
    block: text.optional(),
    once: z.literal(true).optional(),
    sharedFaults: z.array(sharedFault).optional(),
  }),
);
const bytes = z.strictObject({ base64: z.base64() }).transform(({ base64 }) => Buffer.from(base64, "base64"));
const file = z.union([
  z.strictObject({ path: text, hash: text, data: z.union([text, bytes]) }),
  z.strictObject({ path: text, binary: z.object({ id: text, location: text }) }),
]);
const result = z.object({
  task: z.object({ kind: z.enum(["page", "site"]), subject: text, variant: text.optional() }),
  status: z.enum(["done", "failed"]),
  files: z.array(file),
  missingFiles: z.array(text),
  variants: z.array(text),
  diagnostics,
  reads: positions,
  timings: z.array(z.tuple([text, z.number()])).optional(),
});
const jobResultSchema = z.object({
  results: z.array(result),
  nodes: z.object({
    names: z.array(text),
    // One test for the whole list, which is long.
    numbers: z.custom<number[]>((list) => Array.isArray(list) && list.every((n) => Number.isInteger(n) && n >= -2)),
    wide: z.array(z.string()),
    text,
    diagnostics: z.array(z.tuple([z.int(), diagnostics])),
  }),
  folders: z.object({ working: text, config: text }),
});

/** Checks a worker's result before any of it is used, since anyone who can reach Redis can write one. */
export class JobResultValidator {
  readonly #inputs: BuildInputs;
  /** Of multimedia components, by id. */
  readonly #locations = new Map<string, string | undefined>();

  constructor(content: Content, settings: Settings) {
    this.#inputs = inputsWithoutStore(content, { settings, config: {} });
  }

  /** Throws if the whole result is unusable. A page with a path that must not be published comes back as failed. */
  check(json: string, batch: Batch): ValidJobResult {
    try {
      const { data, error } = jobResultSchema.safeParse(JSON.parse(json));
      if (!data) throw new Error(`It has the wrong shape at ${error.issues[0]?.path.join(".") || "the top"}.`);
      const { results, nodes: packed, folders } = data;
      const keys = (tasks: Batch["tasks"]): string => JSON.stringify(tasks.map(keyOf));
      if (keys(results.map(({ task }) => task)) !== keys(batch.tasks)) throw new Error("It is for other pages.");
      const nodes: FactNode[] = [];
      restoreNodes(new FactGraph(this.#inputs), packed, nodes);
      if (new Set(nodes).size < nodes.length || !nodes.every((node) => this.#isSound(node)))
        throw new Error("Its record of what was read is broken.");
      const checked = results.map((each) => this.#checkResult({ ...each, reads: nodesAt(nodes, each.reads) }));
      return { nodes, folders, results: checked };
    } catch (error) {
      throw new Error(`its result cannot be used. ${messageOf(error)}`);
    }
  }

  /** Checks a node before it goes into the cache, where a bad one would spoil later runs too. */
  #isSound({ publication, reads, fingerprint }: FactNode): boolean {
    const isValue = reads && fingerprint && !fingerprint.startsWith("!");
    if (isValue) JSON.parse(fingerprint);
    return this.#inputs.content.publications.some(({ number }) => number === publication);
  }

  #checkResult(given: TaskResult<FactNode>): TaskResult<FactNode> {
    if (given.status === "failed" && !given.diagnostics.some(({ severity }) => severity === "error"))
      throw new Error("It fails a page without a cause.");
    try {
      for (const produced of given.files) {
        produced.path = checkStorePath(produced.path);
        const isSound = "binary" in produced ? this.#holds(produced.binary) : hashOf(produced.data) === produced.hash;
        if (!isSound) throw new Error(`What it gives for ${JSON.stringify(produced.path)} is not that file.`);
      }
      return given;
    } catch (error) {
      if (!(error instanceof BlockpressError)) throw error;
      return { ...given, status: "failed", files: [], variants: [], diagnostics: [error.diagnostic] };
    }
  }

  /** Checks that the file belongs to the component, so that a forged result cannot publish other files. */
  #holds({ id, location }: BinarySource): boolean {
    if (!this.#locations.has(id)) {
      const view = this.#inputs.content.view(parseUri(id)?.publication ?? -1);
      const item = view.item(id);
      this.#locations.set(id, item && view.binaryLocation(item));
    }
    return this.#locations.get(id) === location;
  }
}
