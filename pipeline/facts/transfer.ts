import type { Diagnostic } from "../../support/diagnostics.ts";
import { definitionNamed } from "./fact.ts";
import { type FactGraph, type FactNode, reachable } from "./graph.ts";

/** A node as plain data. Its reads are positions in the same list. */
export type PlainNode = [
  name: string,
  publication: number,
  argument: string,
  fingerprint: string | null,
  stamp?: string | null,
  reads?: number[] | null,
  diagnostics?: Diagnostic[],
];

export interface Exported {
  nodes: PlainNode[];
  positionsOf(reads: readonly FactNode[]): number[];
}

function isTransient(node: FactNode): boolean {
  const definition = definitionNamed(node.name);
  return definition !== undefined && "compute" in definition && definition.transient === true;
}

/**
 * Turns all that some reads lead to into plain data. For a batch, transient facts go by name alone:
 * they index the whole site, and the receiver has them or can work them out.
 */
export function exportNodes(reads: Iterable<FactNode>, purpose: "cache" | "batch"): Exported {
  const isSentWhole = (node: FactNode): boolean => purpose === "cache" || !isTransient(node);
  const positions = new Map<FactNode, number>();
  for (const node of reachable(reads, isSentWhole)) positions.set(node, positions.size);
  const positionsOf = (nodes: readonly FactNode[]): number[] => nodes.map((node) => positions.get(node) ?? -1);
  const plain = (node: FactNode): PlainNode => {
    const { name, publication, argument, fingerprint = null, stamp = null, reads: own, diagnostics } = node;
    if (!isSentWhole(node)) return [name, publication, argument, null];
    if (diagnostics) return [name, publication, argument, fingerprint, stamp, positionsOf(own ?? []), diagnostics];
    if (own) return [name, publication, argument, fingerprint, null, positionsOf(own)];
    return stamp ? [name, publication, argument, fingerprint, stamp] : [name, publication, argument, fingerprint];
  };
  return { nodes: Array.from(positions.keys(), plain), positionsOf };
}

export function nodesAt(nodes: readonly FactNode[], positions: readonly number[]): FactNode[] {
  return positions.map((position) => {
    const node = nodes[position];
    if (!node) throw new Error(`There is no fact at position ${position}.`);
    return node;
  });
}

function fill(node: FactNode, [, , , , stamp, reads, diagnostics]: PlainNode, all: readonly FactNode[]): void {
  node.stamp = stamp ?? undefined;
  node.reads = reads ? nodesAt(all, reads) : undefined;
  node.diagnostics = diagnostics;
}

/** Loads an earlier run's nodes into an empty graph. None is trusted until it has been checked. */
export function restoreNodes(graph: FactGraph, plain: readonly PlainNode[]): FactNode[] {
  const nodes = plain.map((each) => graph.node(each[0], each[1], each[2]));
  nodes.forEach((node, position) => {
    const saved = plain[position] as PlainNode;
    node.fingerprint = saved[3] ?? undefined;
    fill(node, saved, nodes);
  });
  return nodes;
}

/**
 * Takes over the nodes that another thread or machine worked out in this revision.
 * `agrees` is false if it saw something else than we did, as when a file is saved during a publish.
 */
export function adoptNodes(graph: FactGraph, plain: readonly PlainNode[]): { nodes: FactNode[]; agrees: boolean } {
  const nodes = plain.map((each) => graph.node(each[0], each[1], each[2]));
  const byNameAlone: FactNode[] = [];
  let agrees = true;
  nodes.forEach((node, position) => {
    const sent = plain[position] as PlainNode;
    const fingerprint = sent[3];
    if (fingerprint === null) byNameAlone.push(node);
    else if (node.checkedAt === graph.revision) agrees &&= node.fingerprint === fingerprint;
    else {
      if (node.fingerprint !== fingerprint) node.outcome = undefined;
      fill(node, sent, nodes);
      graph.settle(node, fingerprint);
    }
  });
  for (const node of byNameAlone) graph.check(node);
  return { nodes, agrees };
}
