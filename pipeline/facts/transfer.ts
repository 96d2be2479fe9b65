import type { Diagnostic } from "../../support/diagnostics.ts";
import { definitionNamed } from "./fact.ts";
import { FAILED, type FactGraph } from "./graph.ts";
import { type FactNode, NO_VALUE, reachable } from "./node.ts";

/**
 * Nodes as plain data. A large site has a million of them, so they are packed into one list of numbers and one text,
 * which can be sent, saved and read back with next to no work for the garbage collector.
 */
export interface PackedNodes {
  names: string[];
  /** For each node: its name's position in `names`, its publication, the lengths of its argument, fingerprint and stamp, the number of its reads, and their positions. -1 stands for none. */
  numbers: ArrayLike<number>;
  /** Every node's argument, fingerprint and stamp, in that order. */
  text: string;
  /** Those of them that have characters beyond Latin-1, and so would double the size of `text`. Their length is given as -2. */
  wide: string[];
  diagnostics: [position: number, diagnostics: Diagnostic[]][];
}

const NONE = -1;
const WIDE = -2;
const WIDE_CHARACTER = /[\u0100-\uffff]/;

/** Gives each node its position in a list, by which packed data then refers to it. */
export function numberNodes(nodes: FactNode[]): FactNode[] {
  nodes.forEach((node, position) => {
    node.position = position;
  });
  return nodes;
}

/** How much of a node is packed. */
type Extent = "name" | "value" | "whole";

/** Packs a list of numbered nodes, or a chunk of it. */
export function packNodes(nodes: readonly FactNode[], extentOf = (_node: FactNode): Extent => "whole"): PackedNodes {
  const names: string[] = [];
  const numbers: number[] = [];
  const texts: string[] = [];
  const wide: string[] = [];
  const diagnostics: PackedNodes["diagnostics"] = [];
  const add = (text: string | undefined): number => {
    if (text === undefined) return NONE;
    const isWide = WIDE_CHARACTER.test(text);
    (isWide ? wide : texts).push(text);
    return isWide ? WIDE : text.length;
  };
  for (const node of nodes) {
    const extent = extentOf(node);
    const whole = extent === "whole" ? node : undefined;
    const fingerprint = extent === "name" ? undefined : node.fingerprint;
    let name = names.indexOf(node.name);
    if (name < 0) name = names.push(node.name) - 1;
    const readCount = whole?.reads?.length ?? NONE;
    numbers.push(name, node.publication, add(node.argument), add(fingerprint), add(whole?.stamp), readCount);
    if (whole?.reads) for (const read of whole.reads) numbers.push(read.position);
    if (whole?.diagnostics) diagnostics.push([node.position, whole.diagnostics]);
  }
  return { names, numbers, text: texts.join(""), wide, diagnostics };
}

/**
 * Packs what a worker's tasks read. What the publishing thread has already goes by name alone, and so do transient
 * facts: they index the whole site, and it can work them out. With `isSureToArrive`, no node is sent whole twice.
 */
export function packReads(readers: readonly { reads: readonly FactNode[] }[], isSureToArrive: boolean): PackedNodes {
  const isNews = (node: FactNode): boolean => !node.isSaved && !isTransient(node);
  const nodes = numberNodes(reachable(readers, isNews));
  const packed = packNodes(nodes, (node) => (isNews(node) ? "whole" : "name"));
  if (isSureToArrive) for (const node of nodes) node.isSaved = true;
  return packed;
}

function isTransient({ name, reads }: FactNode): boolean {
  const definition = reads && definitionNamed(name);
  return definition !== undefined && "compute" in definition && definition.transient === true;
}

export function positionsOf(reads: readonly FactNode[]): number[] {
  return reads.map((read) => read.position);
}

export function nodesAt(
  nodes: readonly FactNode[],
  positions: ArrayLike<number>,
  start = 0,
  count = positions.length,
): FactNode[] {
  // With its length given, the list takes no more memory than it needs.
  const found = new Array<FactNode>(Math.min(count, positions.length));
  for (let index = 0; index < count; index++) {
    const node = nodes[positions[start + index] ?? NONE];
    if (!node) throw new Error(`There is no fact at position ${positions[start + index]}.`);
    found[index] = node;
  }
  return found;
}

/** Finds or makes each node in a graph. Where `accept` says so, the node takes the packed stamp, reads and diagnostics. */
function unpack(
  graph: FactGraph,
  { names, numbers, text, wide, diagnostics }: PackedNodes,
  accept: (node: FactNode, fingerprint: string | undefined) => boolean,
  nodes: FactNode[] = [],
): FactNode[] {
  const diagnosticsAt = new Map(diagnostics);
  let [cursor, offset, wideCount] = [0, 0, 0];
  const nextNumber = (): number => numbers[cursor++] ?? NONE;
  const nextText = (): string | undefined => {
    const length = nextNumber();
    if (length === NONE) return undefined;
    if (length === WIDE) return wide[wideCount++];
    offset += length;
    return text.slice(offset - length, offset);
  };
  while (cursor < numbers.length) {
    const node = graph.node(names[nextNumber()] ?? "", nextNumber(), nextText() ?? "");
    const fingerprint = nextText();
    const stamp = nextText();
    const readCount = nextNumber();
    if (accept(node, fingerprint)) {
      node.stamp = stamp;
      node.reads = readCount === NONE ? undefined : nodesAt(nodes, numbers, cursor, readCount);
      node.diagnostics = diagnosticsAt.get(nodes.length);
    }
    cursor += Math.max(0, readCount);
    nodes.push(node);
  }
  return nodes;
}

/** Packs the kept facts that are up to date, without their reads. It adds them to `shared`, and skips those that are in it. */
export function packValues(graph: FactGraph, shared: Set<FactNode>): PackedNodes {
  const isWanted = (node: FactNode): boolean =>
    node.reads !== undefined &&
    node.checkedAt === graph.revision &&
    !shared.has(node) &&
    !isTransient(node) &&
    !node.fingerprint?.startsWith(FAILED);
  const nodes = graph.nodes.filter(isWanted);
  for (const node of nodes) shared.add(node);
  return packNodes(nodes, () => "value");
}

/** Spares a worker's graph from working out what the publishing thread already has. */
export function giveValues(graph: FactGraph, packed: PackedNodes): void {
  unpack(graph, packed, (node, fingerprint = "") => {
    if (node.checkedAt === graph.revision) return false;
    graph.settle(node, fingerprint);
    node.isSaved = true;
    return true;
  });
}

/** Loads a chunk of an earlier run's nodes, and adds them to `restored`. */
export function restoreNodes(graph: FactGraph, packed: PackedNodes, restored: FactNode[]): void {
  const accept = (node: FactNode, fingerprint: string | undefined): boolean => {
    node.fingerprint = fingerprint;
    return true;
  };
  unpack(graph, packed, accept, restored);
}

/**
 * Takes over the nodes that another thread or machine worked out in this revision.
 * `agrees` is false if it saw something else than we did, as when a file is saved during a publish.
 */
export function adoptNodes(graph: FactGraph, packed: PackedNodes): { nodes: FactNode[]; agrees: boolean } {
  let agrees = true;
  const nodes = unpack(graph, packed, (node, fingerprint) => {
    if (fingerprint === undefined) graph.check(node);
    else if (node.checkedAt === graph.revision) agrees &&= node.fingerprint === fingerprint;
    else {
      if (node.fingerprint !== fingerprint) node.value = NO_VALUE;
      graph.settle(node, fingerprint);
      graph.noteModified(node);
      return true;
    }
    return false;
  });
  return { nodes, agrees };
}
