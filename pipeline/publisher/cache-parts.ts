// How nodes and task records are laid out in a cache file: in chunks, after the number of those.
import { getOrCreate } from "../../support/collections.ts";
import type { FactGraph } from "../facts/graph.ts";
import type { FactNode } from "../facts/node.ts";
import { nodesAt, numberNodes, type PackedNodes, packNodes, restoreNodes } from "../facts/transfer.ts";
import type { Part } from "./cache-file.ts";
import type { TaskRecord, WantedBinary } from "./site-cache.ts";

/** Gives the value of a file's next part. */
export type PartReader = <Value>() => Value;

type SavedTask = [
  key: string,
  readCount: number,
  checkedAt: number,
  files: [path: string, hash: string, stamp: number][],
  /** Positions in the chunk's list of binaries. */
  binaries: number[] | null,
  rest: Partial<Pick<TaskRecord, "missingFiles" | "variants" | "diagnostics">>,
];

const CHUNK_SIZE = 4096;

function* inChunks<Value>(values: readonly Value[], partsOf: (chunk: Value[]) => Part[]): Generator<Part> {
  yield { json: Math.ceil(values.length / CHUNK_SIZE) };
  for (let start = 0; start < values.length; start += CHUNK_SIZE)
    yield* partsOf(values.slice(start, start + CHUNK_SIZE));
}

/** `earlier` are in another file, and only their revisions are saved again. */
export function* nodeParts(earlier: readonly FactNode[], nodes: readonly FactNode[]): Generator<Part> {
  const all = numberNodes(earlier.concat(nodes));
  yield* inChunks(nodes, (chunk) => {
    const { text, numbers, ...rest } = packNodes(chunk);
    return [{ json: rest }, { integers: numbers }, { latin1: text }];
  });
  yield { integers: all.map(({ changedAt }) => changedAt) };
  yield { integers: all.map(({ checkedAt }) => checkedAt) };
}

/** Gives the earlier nodes and then those that it read. None is trusted until it has been checked. */
export function readNodes(
  next: PartReader,
  graph: FactGraph,
  earlier: readonly FactNode[],
  isSaved: boolean,
): FactNode[] {
  const nodes = [...earlier];
  for (let chunks = next<number>(); chunks > 0; chunks--) {
    const rest = next<Omit<PackedNodes, "numbers" | "text">>();
    restoreNodes(graph, { ...rest, numbers: next(), text: next() }, nodes);
  }
  const [changedAt, checkedAt] = [next<Int32Array>(), next<Int32Array>()];
  nodes.forEach((node, position) => {
    node.changedAt = changedAt[position] ?? 0;
    node.checkedAt = checkedAt[position] ?? 0;
    if (position >= earlier.length) node.isSaved = isSaved;
  });
  return nodes;
}

/** The nodes that the tasks read must have been given to {@link nodeParts} just before. */
export function taskParts(tasks: readonly [string, TaskRecord][]): Generator<Part> {
  return inChunks(tasks, (chunk) => {
    const positions = new Int32Array(chunk.reduce((sum, [, { reads }]) => sum + reads.length, 0));
    const wanted = new Map<WantedBinary, number>();
    let count = 0;
    const saved = chunk.map(([key, record]): SavedTask => {
      const { reads, checkedAt, files, binaries, missingFiles, variants, diagnostics } = record;
      for (const read of reads) positions[count++] = read.position;
      return [
        key,
        reads.length,
        checkedAt,
        files.map(({ path, hash, stamp = 0 }) => [path, hash, stamp]),
        binaries?.map((binary) => getOrCreate(wanted, binary, () => wanted.size)) ?? null,
        { missingFiles, variants, diagnostics },
      ];
    });
    return [{ json: saved }, { json: [...wanted.keys()] }, { integers: positions }];
  });
}

export function readTasks(
  next: PartReader,
  tasks: Map<string, TaskRecord>,
  nodes: readonly FactNode[],
  isSaved: boolean,
): void {
  for (let chunks = next<number>(); chunks > 0; chunks--) {
    const [saved, wanted, positions] = [next<SavedTask[]>(), next<WantedBinary[]>(), next<Int32Array>()];
    let start = 0;
    for (const [key, readCount, checkedAt, files, binaries, { missingFiles, variants, diagnostics }] of saved) {
      tasks.set(key, {
        reads: nodesAt(nodes, positions, start, readCount),
        checkedAt,
        isSaved,
        files: files.map((file) => ({ path: file[0], hash: file[1], stamp: file[2] })),
        binaries: binaries?.map((position) => wanted[position] as WantedBinary),
        missingFiles,
        variants,
        diagnostics,
      });
      start += readCount;
    }
  }
}
