import type { Diagnostic } from "../../support/diagnostics.ts";
import { definitionNamed, type Fact } from "./fact.ts";
import type { FactGraph, FactNode } from "./graph.ts";

/**
 * Nodes as plain data. A large site has a million of them, so they are packed into one list of numbers and one text,
 * which can be sent, saved and read back with next to no work for the garbage collector.
 */
export interface PackedNodes {
  names: string[];
  /** For each node: its name's position in `names`, its publication, the lengths of its argument, fingerprint and stamp, the number of its reads, and their positions. -1 stands for none. */
  numbers: number[];
  /** Every node's argument, fingerprint and stamp, in that order. */
  text: string;
  /** Those of them that have characters beyond Latin-1, and so would double the size of `text`. Their length is given as -2. */
  wide: string[];
  diagnostics: [position: number, diagnostics: Diagnostic[]][];
}

const NONE = -1;
const WIDE = -2;
/** The reads of a fact whose value came from the publishing thread, which knows what they are. */
const GIVEN: FactNode[] = [];

export function noNodes(): PackedNodes {
  return { names: [], numbers: [], text: "", wide: [], diagnostics: [] };
}

export function goesInBatches({ name, reads }: FactNode): boolean {
  const definition = reads && definitionNamed(name);
  return reads !== GIVEN && !(definition && "compute" in definition && definition.transient);
}

/**
 * Packs some nodes as `reachable` has listed them, or a stretch of that list. For a batch, transient facts go by name
 * alone: they index the whole site, and the receiver has them or can work them out.
 */
export function packNodes(listed: readonly FactNode[], purpose: "cache" | "batch"): PackedNodes {
  const nodes = noNodes();
  const { names, numbers } = nodes;
  const texts: string[] = [];
  const add = (text: string | undefined): number => {
    if (text === undefined) return NONE;
    const isWide = /[\u0100-\uffff]/.test(text);
    (isWide ? nodes.wide : texts).push(text);
    return isWide ? WIDE : text.length;
  };
  for (const node of listed) {
    const whole = purpose === "cache" || goesInBatches(node) ? node : undefined;
    const name = names.includes(node.name) ? names.indexOf(node.name) : names.push(node.name) - 1;
    const readCount = whole?.reads?.length ?? NONE;
    numbers.push(name, node.publication, add(node.argument), add(whole?.fingerprint), add(whole?.stamp), readCount);
    if (whole?.reads) for (const read of whole.reads) numbers.push(read.position);
    if (whole?.diagnostics) nodes.diagnostics.push([node.position, whole.diagnostics]);
  }
  nodes.text = texts.join("");
  return nodes;
}

export function positionsOf(reads: readonly FactNode[]): number[] {
  return reads.map((read) => read.position);
}

export function nodesAt(nodes: readonly FactNode[], positions: readonly number[]): FactNode[] {
  return positions.map((position) => {
    const node = nodes[position];
    if (!node) throw new Error(`There is no fact at position ${position}.`);
    return node;
  });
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
    const node = graph.node(names[nextNumber()] ?? "", nextNumber(), nextText() ?? "", true);
    const [fingerprint, stamp, readCount] = [nextText(), nextText(), nextNumber()];
    if (accept(node, fingerprint)) {
      node.stamp = stamp;
      node.reads = readCount === NONE ? undefined : nodesAt(nodes, numbers.slice(cursor, cursor + readCount));
      node.diagnostics = diagnosticsAt.get(nodes.length);
    }
    cursor += Math.max(0, readCount);
    nodes.push(node);
  }
  return nodes;
}

/** The values of one kept fact, by argument, as JSON. */
export interface FactValues {
  name: string;
  values: [argument: string, json: string][];
}

export function factValuesOf(graph: FactGraph, fact: Fact<unknown>, publication: number): FactValues {
  const current = graph
    .nodesOf(fact)
    .filter(
      (node) =>
        node.publication === publication &&
        node.checkedAt === graph.revision &&
        node.outcome &&
        "value" in node.outcome,
    );
  return { name: fact.key, values: current.map(({ argument, fingerprint }) => [argument, fingerprint ?? ""]) };
}

/** Spares a worker's graph from working out what the publishing thread already has. */
export function giveValues(graph: FactGraph, publication: number, { name, values }: FactValues): void {
  for (const [argument, json] of values) {
    const node = graph.node(name, publication, argument, true);
    node.reads = GIVEN;
    node.outcome = { value: json ? JSON.parse(json) : undefined };
    graph.settle(node, "");
  }
}

/** Loads a stretch of an earlier run's nodes, and adds them to `restored`. None is trusted until it has been checked. */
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
      if (node.fingerprint !== fingerprint) node.outcome = undefined;
      graph.settle(node, fingerprint);
      return true;
    }
    return false;
  });
  return { nodes, agrees };
}
