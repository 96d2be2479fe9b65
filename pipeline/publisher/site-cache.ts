import type { StoredFile } from "../../packages-store/store-folder.ts";
import type { Diagnostic } from "../../support/diagnostics.ts";
import type { BinarySource } from "../execution.ts";
import type { BuildInputs } from "../facts/fact.ts";
import { FactGraph, type FactNode, reachable } from "../facts/graph.ts";
import { nodesAt, packNodes, positionsOf, restoreNodes } from "../facts/transfer.ts";
import { type Part, readCache, writeCache } from "./cache.ts";

export type WantedBinary = BinarySource & { path: string };

/** What a task read and produced when it last ran. */
export interface TaskRecord {
  reads: FactNode[];
  /** The last revision of the graph in which its reads were known to hold. */
  checkedAt: number;
  files: StoredFile[];
  binaries?: WantedBinary[] | undefined;
  missingFiles?: string[] | undefined;
  variants?: string[] | undefined;
  diagnostics?: Diagnostic[] | undefined;
}

export interface BinaryRecord extends StoredFile {
  /** The location and stamp of the file that it was copied from. */
  source: string | undefined;
}

type Fingerprints = Readonly<Record<string, string>>;

/** The cache's first part. The graph's nodes and then the tasks follow, in stretches. */
interface Head {
  fingerprints: Fingerprints;
  nodeStretches: number;
  binaries: BinaryRecord[];
  absentPages: string[];
  snapshotId: string | undefined;
}

type SavedTask = [key: string, record: Omit<TaskRecord, "reads"> & { reads: number[] }];

const CHUNK_SIZE = 4096;

/** All that is remembered of one publication between runs. Losing it costs time, never correctness. */
export class SiteCache {
  readonly graph: FactGraph;
  /** By task key. */
  readonly tasks = new Map<string, TaskRecord>();
  /** By path in the store. */
  readonly binaries = new Map<string, BinaryRecord>();
  /** Why a task that has no record must run. */
  readonly whyUnknown: string = "not published before";
  /** The survey of input files that it was last brought up to date with. */
  snapshotId: string | undefined;
  readonly #path: string;
  readonly #fingerprints: Fingerprints | undefined;

  constructor(path: string, fingerprints: Fingerprints | undefined, world: BuildInputs, force: boolean) {
    this.#path = path;
    this.#fingerprints = fingerprints;
    this.graph = new FactGraph(world);
    const parts = force || !fingerprints ? [].values() : readCache(path);
    const saved = parts.next().value as Head | undefined;
    const changed = Object.keys({ ...fingerprints, ...saved?.fingerprints }).find(
      (name) => saved?.fingerprints[name] !== fingerprints?.[name],
    );
    if (force) this.whyUnknown = "forced";
    else if (!fingerprints) this.whyUnknown = "the config has functions but no file, so changes to them cannot be seen";
    else if (!saved) this.whyUnknown = "nothing is remembered of an earlier run";
    else if (changed) this.whyUnknown = `${changed} changed`;
    else this.#restore(saved, parts);
  }

  save(snapshotId: string | undefined): void {
    const { graph } = this;
    if (!this.#fingerprints || (!graph.isModified && snapshotId === this.snapshotId)) return;
    this.snapshotId = snapshotId;
    writeCache(this.#path, this.#parts(this.#fingerprints));
    graph.isModified = false;
  }

  *#parts(fingerprints: Fingerprints): Generator<Part> {
    const nodes = reachable(this.tasks.values());
    const head: Head = {
      fingerprints,
      nodeStretches: Math.ceil(nodes.length / CHUNK_SIZE),
      binaries: [...this.binaries.values()],
      absentPages: [...this.graph.world.absentPages],
      snapshotId: this.snapshotId,
    };
    yield { json: head };
    for (let start = 0; start < nodes.length; start += CHUNK_SIZE) {
      const { text, ...rest } = packNodes(nodes.slice(start, start + CHUNK_SIZE), "cache");
      yield* [{ json: rest }, { latin1: text }];
    }
    const tasks = [...this.tasks];
    for (let start = 0; start < tasks.length; start += CHUNK_SIZE) {
      const saved = ([key, record]: [string, TaskRecord]): SavedTask => [
        key,
        { ...record, reads: positionsOf(record.reads), checkedAt: 0 },
      ];
      yield { json: tasks.slice(start, start + CHUNK_SIZE).map(saved) };
    }
  }

  #restore(head: Head, parts: Iterator<unknown> & Iterable<unknown>): void {
    const nodes: FactNode[] = [];
    for (let stretch = 0; stretch < head.nodeStretches; stretch++) {
      restoreNodes(this.graph, { ...parts.next().value, text: parts.next().value }, nodes);
    }
    for (const tasks of parts) {
      for (const [key, record] of tasks as SavedTask[])
        this.tasks.set(key, { ...record, reads: nodesAt(nodes, record.reads) });
    }
    this.snapshotId = head.snapshotId;
    for (const binary of head.binaries) this.binaries.set(binary.path, binary);
    this.graph.world = { ...this.graph.world, absentPages: new Set(head.absentPages) };
  }
}
