import type { Diagnostic } from "../../support/diagnostics.ts";

/** The value of a fact that has not been worked out, or not yet been read back from its JSON. */
export const NO_VALUE = Symbol("no value");

/** The value of a fact that threw. */
export class Failure {
  readonly error: unknown;

  constructor(error: unknown) {
    this.error = error;
  }
}

/** One input or fact, for one publication and argument. */
export interface FactNode {
  readonly name: string;
  readonly publication: number;
  readonly argument: string;
  /** An input's fingerprint, or a kept fact's JSON. Absent until it is first worked out. */
  fingerprint: string | undefined;
  stamp: string | undefined;
  /** Absent for inputs. */
  reads: readonly FactNode[] | undefined;
  diagnostics: Diagnostic[] | undefined;
  value: unknown;
  /** The revision in which it last took a new value. */
  changedAt: number;
  /** The last revision in which it was known to be right. */
  checkedAt: number;
  /** Whether the main cache file, or for a worker the publishing thread, has it as it is now. */
  isSaved: boolean;
  /** The last recorder or search that met it. On a large site, a Set for each of those is too slow. */
  mark: number;
  /** Its place in the list that is being packed. */
  position: number;
}

export function newNode(name: string, publication: number, argument: string): FactNode {
  return {
    name,
    publication,
    argument,
    fingerprint: undefined,
    stamp: undefined,
    reads: undefined,
    diagnostics: undefined,
    value: NO_VALUE,
    changedAt: 0,
    checkedAt: 0,
    isSaved: false,
    mark: 0,
    position: 0,
  };
}

let lastMark = 0;

/** Notes what one task or fact reads and reports. */
export class DependencyRecorder {
  readonly diagnostics: Diagnostic[] = [];
  /** The recorder of whoever asked for the fact that this one is for. */
  readonly asker: DependencyRecorder | undefined;
  readonly node: FactNode | undefined;
  /** The outermost asker. */
  readonly task: DependencyRecorder;
  /** Set to "allowed" on a task that may be put off; becomes "requested" if it needs a whole-site fact. */
  deferral: "allowed" | "requested" | undefined;
  #mark = ++lastMark;
  /** A node is here twice if another recorder marked it in between. */
  #reads: FactNode[] = [];

  constructor(asker?: DependencyRecorder, node?: FactNode) {
    this.asker = asker;
    this.node = node;
    this.task = asker?.task ?? this;
  }

  /** Each node once, in the order in which they were first read. */
  get reads(): readonly FactNode[] {
    const reads = this.#reads;
    this.clear();
    for (const node of reads) this.add(node);
    return this.#reads.slice();
  }

  add(node: FactNode): void {
    if (node.mark === this.#mark) return;
    node.mark = this.#mark;
    this.#reads.push(node);
  }

  delete(node: FactNode): void {
    const reads = this.#reads;
    this.clear();
    for (const other of reads) if (other !== node) this.add(other);
  }

  clear(): void {
    this.#mark = ++lastMark;
    this.#reads = [];
  }
}

/** Every node that some readers lead to, each after those that it reads. */
export function reachable(
  readers: Iterable<{ reads: readonly FactNode[] }>,
  enters?: (node: FactNode) => boolean,
): FactNode[] {
  const mark = ++lastMark;
  const found: FactNode[] = [];
  const visit = (reads: readonly FactNode[]): void => {
    for (const node of reads) {
      if (node.mark === mark) continue;
      node.mark = mark;
      if (node.reads && (!enters || enters(node))) visit(node.reads);
      found.push(node);
    }
  };
  for (const { reads } of readers) visit(reads);
  return found;
}
