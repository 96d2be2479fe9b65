import type { StoredFile } from "../../packages-store/store-folder.ts";
import type { Diagnostic } from "../../support/diagnostics.ts";
import type { BinarySource } from "../execution.ts";
import type { World } from "../facts/fact.ts";
import { FactGraph, type FactNode } from "../facts/graph.ts";
import { nodesAt, type PackedNodes, packNodes, restoreNodes } from "../facts/transfer.ts";
import { type Cache, readCache, writeCache } from "./cache.ts";

/** What a task read and produced when it last ran. */
export interface TaskRecord {
  reads: FactNode[];
  /** The last revision of the graph in which its reads were known to hold. */
  checkedAt: number;
  files: StoredFile[];
  binaries?: (BinarySource & { path: string })[] | undefined;
  missingFiles?: string[] | undefined;
  variants?: string[] | undefined;
  diagnostics?: Diagnostic[] | undefined;
}

export interface BinaryRecord extends StoredFile {
  /** The location and stamp of the file that it was copied from. */
  source: string | undefined;
}

type Fingerprints = Readonly<Record<string, string>>;

interface Saved {
  fingerprints: Fingerprints;
  nodes: Omit<PackedNodes, "text">;
  tasks: [key: string, record: Omit<TaskRecord, "reads"> & { reads: number[] }][];
  binaries: BinaryRecord[];
  absentPages: string[];
  receiptId: string | undefined;
}

/** All that is remembered of one publication between runs. Losing it costs time, never correctness. */
export class SiteMemory {
  readonly graph: FactGraph;
  /** By task key. */
  readonly tasks = new Map<string, TaskRecord>();
  /** By path in the store. */
  readonly binaries = new Map<string, BinaryRecord>();
  /** Why a task that has no record must run. */
  readonly whyUnknown: string = "not published before";
  /** The survey of input files that it was last brought up to date with. */
  receiptId: string | undefined;
  readonly #path: string;
  readonly #fingerprints: Fingerprints | undefined;

  constructor(path: string, fingerprints: Fingerprints | undefined, world: World, force: boolean) {
    this.#path = path;
    this.#fingerprints = fingerprints;
    this.graph = new FactGraph(world);
    const cache = force || !fingerprints ? undefined : readCache<Saved>(path);
    const saved = cache?.data;
    const changed = Object.keys({ ...fingerprints, ...saved?.fingerprints }).find(
      (name) => saved?.fingerprints[name] !== fingerprints?.[name],
    );
    if (force) this.whyUnknown = "forced";
    else if (!fingerprints) this.whyUnknown = "the config has functions but no file, so changes to them cannot be seen";
    else if (!cache) this.whyUnknown = "nothing is remembered of an earlier run";
    else if (changed) this.whyUnknown = `${changed} changed`;
    else this.#restore(cache);
  }

  save(receiptId: string | undefined): void {
    const { graph } = this;
    if (!this.#fingerprints || (!graph.isModified && receiptId === this.receiptId)) return;
    this.receiptId = receiptId;
    const records = [...this.tasks];
    const {
      nodes: { text, ...nodes },
      positionsOf,
    } = packNodes(this.tasks.values(), "cache");
    const saved: Saved = {
      fingerprints: this.#fingerprints,
      nodes,
      tasks: records.map(([key, record]) => [key, { ...record, reads: positionsOf(record.reads), checkedAt: 0 }]),
      binaries: [...this.binaries.values()],
      absentPages: [...graph.world.absentPages],
      receiptId,
    };
    writeCache(this.#path, { data: saved, text });
    graph.isModified = false;
  }

  #restore({ data: saved, text }: Cache<Saved>): void {
    const nodes = restoreNodes(this.graph, { ...saved.nodes, text });
    for (const [key, record] of saved.tasks) this.tasks.set(key, { ...record, reads: nodesAt(nodes, record.reads) });
    this.receiptId = saved.receiptId;
    for (const binary of saved.binaries) this.binaries.set(binary.path, binary);
    this.graph.world = { ...this.graph.world, absentPages: new Set(saved.absentPages) };
  }
}
