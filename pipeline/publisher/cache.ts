import { randomUUID } from "node:crypto";
import { getOrCreate } from "../../support/collections.ts";
import type { BuildInputs } from "../facts/fact.ts";
import { FactGraph } from "../facts/graph.ts";
import { type FactNode, reachable } from "../facts/node.ts";
import { cachePath, type Part, readCache, writeCache } from "./cache-file.ts";
import { nodeParts, type PartReader, readNodes, readTasks, taskParts } from "./cache-parts.ts";
import { type BinaryRecord, SiteCache, type TaskRecord } from "./site-cache.ts";

type Fingerprints = Readonly<Record<string, string>>;

/** A file's first part. The nodes follow, and then each site's tasks. */
interface Head {
  /** Of the main file, which the changes name too. */
  id: string;
  fingerprints: Fingerprints;
  revision: number;
  sites: [publication: number, binaries: BinaryRecord[]][];
  absentPages: string[];
  snapshotId: string | undefined;
}

/** With more changes than this, in proportion to the main file's nodes, that file is written again. */
const MAX_CHANGES = 0.25;

/**
 * All that is remembered of one store between runs. Losing it costs time, never correctness.
 * A main file has it whole, and a second has what has changed since, so that an edit to a large site saves little.
 */
export class PublishCache {
  readonly graph: FactGraph;
  /** Why a task that has no record must run. */
  readonly whyUnknown: string = "not published before";
  /** The snapshot that it was last brought up to date with. */
  snapshotId: string | undefined;
  /** Set if a worker saw other content than this thread did. It is then neither saved nor used again. */
  isInDoubt = false;
  readonly #sites = new Map<number, SiteCache>();
  readonly #out: string;
  readonly #fingerprints: Fingerprints | undefined;
  /** The main file, with its nodes in order. */
  #main: { id: string; nodes: readonly FactNode[] } | undefined;
  /** The file of changes can only add and replace. */
  #hasRemovals = false;

  constructor(out: string, fingerprints: Fingerprints | undefined, buildInputs: BuildInputs, force: boolean) {
    this.#out = out;
    this.#fingerprints = fingerprints;
    this.graph = new FactGraph(buildInputs);
    const parts = force || !fingerprints ? [] : readCache(cachePath(out, "reads"));
    const saved = parts[0] as Head | undefined;
    const changed = Object.keys({ ...fingerprints, ...saved?.fingerprints }).find(
      (name) => saved?.fingerprints[name] !== fingerprints?.[name],
    );
    if (force) this.whyUnknown = "forced";
    else if (!fingerprints) this.whyUnknown = "the config has functions but no file, so changes to them cannot be seen";
    else if (!saved) this.whyUnknown = "nothing is remembered of an earlier run";
    else if (changed) this.whyUnknown = `${changed} changed`;
    else {
      this.#main = { id: saved.id, nodes: this.#restore(parts, []) };
      const changes = readCache(cachePath(out, "changes"));
      if ((changes[0] as Head | undefined)?.id === saved.id) this.#restore(changes, this.#main.nodes);
    }
  }

  site(publication: number): SiteCache {
    return getOrCreate(this.#sites, publication, () => new SiteCache());
  }

  forgetSite(publication: number): void {
    if (this.#sites.get(publication)?.tasks.size) this.#noteRemoval();
    this.#sites.delete(publication);
  }

  forgetTask(site: SiteCache, key: string): void {
    site.tasks.delete(key);
    this.#noteRemoval();
  }

  save(snapshotId: string | undefined): void {
    if (!this.#fingerprints || this.isInDoubt || (!this.graph.isModified && snapshotId === this.snapshotId)) return;
    this.snapshotId = snapshotId;
    const records = [...this.#sites.values()].flatMap(({ tasks }) => [...tasks.values()]);
    if (!this.#saveChanges(records)) this.#saveWhole(records);
    this.graph.isModified = false;
  }

  #noteRemoval(): void {
    this.#hasRemovals = true;
    this.graph.isModified = true;
  }

  #saveChanges(records: readonly TaskRecord[]): boolean {
    if (!this.#main || this.#hasRemovals) return false;
    const { id, nodes } = this.#main;
    const readers = [{ reads: nodes.filter(isUnsaved) }, ...records.filter(isUnsaved)];
    const changed = reachable(readers, isUnsaved).filter(isUnsaved);
    if (changed.length + readers.length > nodes.length * MAX_CHANGES) return false;
    writeCache(cachePath(this.#out, "changes"), this.#parts(id, nodes, changed, isUnsaved));
    return true;
  }

  #saveWhole(records: readonly TaskRecord[]): void {
    const main = { id: randomUUID(), nodes: reachable(records) };
    writeCache(
      cachePath(this.#out, "reads"),
      this.#parts(main.id, [], main.nodes, () => true),
    );
    for (const node of this.#main?.nodes ?? []) node.isSaved = false;
    for (const list of [main.nodes, records]) for (const each of list) each.isSaved = true;
    this.#main = main;
    this.#hasRemovals = false;
  }

  *#parts(
    id: string,
    earlier: readonly FactNode[],
    nodes: readonly FactNode[],
    isWanted: (record: TaskRecord) => boolean,
  ): Generator<Part> {
    const head: Head = {
      id,
      fingerprints: this.#fingerprints ?? {},
      revision: this.graph.revision,
      sites: Array.from(this.#sites, ([publication, { binaries }]) => [publication, [...binaries.values()]]),
      absentPages: [...this.graph.buildInputs.absentPages],
      snapshotId: this.snapshotId,
    };
    yield { json: head };
    yield* nodeParts(earlier, nodes);
    for (const { tasks } of this.#sites.values()) yield* taskParts([...tasks].filter(([, record]) => isWanted(record)));
  }

  /** `earlier` are the main file's nodes, if these parts are its changes. */
  #restore(parts: unknown[], earlier: readonly FactNode[]): FactNode[] {
    const next: PartReader = <Value>() => parts.shift() as Value;
    const head = next<Head>();
    const isMain = !this.#main;
    const nodes = readNodes(next, this.graph, earlier, isMain);
    for (const [publication, binaries] of head.sites) {
      const site = this.site(publication);
      site.binaries.clear();
      for (const binary of binaries) site.binaries.set(binary.path, binary);
      readTasks(next, site.tasks, nodes, isMain);
    }
    this.snapshotId = head.snapshotId;
    this.graph.revision = head.revision;
    this.graph.beginRevision({ ...this.graph.buildInputs, absentPages: new Set(head.absentPages) });
    return nodes;
  }
}

function isUnsaved({ isSaved }: { isSaved: boolean }): boolean {
  return !isSaved;
}
