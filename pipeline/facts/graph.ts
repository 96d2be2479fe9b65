import { getOrCreate, unshared } from "../../support/collections.ts";
import { BlockpressError, type Diagnostic, messageOf } from "../../support/diagnostics.ts";
import { Site } from "../site/site.ts";
import { type BuildInputs, definitionNamed, type Fact, type Input, repeatedFact } from "./fact.ts";

/** One input or fact, for one publication and argument. */
export interface FactNode {
  readonly name: string;
  readonly publication: number;
  readonly argument: string;
  /** An input's fingerprint, or a kept fact's JSON. Absent until it is first worked out. */
  fingerprint: string | undefined;
  stamp: string | undefined;
  /** Absent for inputs. */
  reads: FactNode[] | undefined;
  diagnostics: Diagnostic[] | undefined;
  outcome: { value: unknown } | { error: unknown } | undefined;
  /** The revision in which it last took a new value. */
  changedAt: number;
  /** The last revision in which it was known to be right. */
  checkedAt: number;
  /** Working space of {@link reachable}, which on a large site is too hot for a Set. */
  foundIn: number;
  position: number;
}

/** Notes what one task or fact reads and reports. */
export class DependencyRecorder {
  readonly reads = new Set<FactNode>();
  readonly diagnostics: Diagnostic[] = [];
  /** The recording of whoever asked for the fact that this one is for. */
  readonly asker: DependencyRecorder | undefined;
  readonly node: FactNode | undefined;
  /** Set to "allowed" on a task that may be put off; becomes "requested" if it needs a whole-site fact. */
  deferral: "allowed" | "requested" | undefined;

  constructor(asker?: DependencyRecorder, node?: FactNode) {
    this.asker = asker;
    this.node = node;
  }

  get task(): DependencyRecorder {
    return this.asker?.task ?? this;
  }
}

/** Marks the fingerprint of a fact that threw. No JSON starts with it. */
const FAILED = "!";

/**
 * Remembers every input and fact with what it was worked out from. When the world may have changed, a new revision
 * begins, and each node is checked at most once, when it is next needed: an input against the world, a fact
 * against its reads. A fact that comes out the same stops the change from spreading.
 */
export class FactGraph {
  world: BuildInputs;
  revision = 1;
  /** Whether it differs from what was last saved or loaded. */
  isModified = false;
  readonly #nodes = new Map<number, Map<string, Map<string, FactNode>>>();
  readonly #facts = new Map<string, Fact<unknown>>();
  #edits: { items: ReadonlySet<number>; since: number } | undefined;

  constructor(world: BuildInputs) {
    this.world = world;
  }

  beginRevision(world: BuildInputs): void {
    this.world = world;
    this.revision++;
  }

  /** Begins a publish. It may promise that since the last one, nothing in the content changed but some items' files. */
  expectEdits(items: ReadonlySet<number> | undefined): void {
    this.#edits = items && { items, since: this.revision - 1 };
  }

  /** `isLasting` says that the argument is not a slice of some text that should be freed. */
  node(name: string, publication: number, argument: string, isLasting = false): FactNode {
    const byArgument = getOrCreate(
      getOrCreate(this.#nodes, publication, newMap<Map<string, FactNode>>),
      name,
      newMap<FactNode>,
    );
    let node = byArgument.get(argument);
    if (!node) {
      node = {
        name,
        publication,
        argument: isLasting ? argument : unshared(argument),
        fingerprint: undefined,
        stamp: undefined,
        reads: undefined,
        diagnostics: undefined,
        outcome: undefined,
        changedAt: 0,
        checkedAt: 0,
        foundIn: 0,
        position: 0,
      };
      byArgument.set(node.argument, node);
    }
    return node;
  }

  /** All that has been asked of an input or a fact, in any publication. */
  nodesOf(definition: Input | Fact<unknown>): FactNode[] {
    const name = "key" in definition ? definition.key : definition.name;
    return [...this.#nodes.values()].flatMap((byName) => [...(byName.get(name)?.values() ?? [])]);
  }

  /** Records a read of an input, and gives its fingerprint. */
  observe(input: Input, publication: number, argument: string, recorder: DependencyRecorder): string {
    const node = this.node(input.name, publication, argument);
    recorder.reads.add(node);
    if (node.checkedAt !== this.revision) this.#checkInput(node, input);
    return node.fingerprint ?? "";
  }

  /** Records a read of a fact, and gives its value. */
  get<Value>(fact: Fact<Value>, publication: number, argument: string, recorder: DependencyRecorder): Value {
    const first = this.#facts.get(fact.key);
    if (!first) this.#facts.set(fact.key, fact);
    else if (first !== fact && String(first.compute) !== String(fact.compute)) throw repeatedFact(fact.name);
    const node = this.node(fact.key, publication, argument);
    recorder.reads.add(node);
    if (node.checkedAt !== this.revision) this.#checkFact(node, fact, recorder);
    if (!node.outcome && (fact.transient || node.fingerprint?.startsWith(FAILED)))
      this.#compute(node, fact, recorder, true);
    node.outcome ??= { value: node.fingerprint ? JSON.parse(node.fingerprint) : undefined };
    if ("error" in node.outcome) throw node.outcome.error;
    return node.outcome.value as Value;
  }

  /** Brings a node up to date with the world. */
  check(node: FactNode, asker: DependencyRecorder = new DependencyRecorder()): void {
    if (node.checkedAt === this.revision) return;
    const definition = definitionNamed(node.name);
    if (!definition) node.changedAt = this.revision;
    else if ("compute" in definition) this.#checkFact(node, definition, asker);
    else this.#checkInput(node, definition);
  }

  /** The first of some reads, made in revision `since`, that no longer holds. Later ones may not even make sense. */
  firstChange(reads: readonly FactNode[], since: number, asker?: DependencyRecorder): FactNode | undefined {
    for (const read of reads) {
      this.check(read, asker);
      if (read.changedAt > since) return read;
    }
    return undefined;
  }

  describe({ name, publication, argument }: FactNode): string {
    const definition = definitionNamed(name);
    const own =
      definition && "describe" in definition ? definition.describe?.(this.world, publication, argument) : undefined;
    return own ?? `${definition?.name ?? name} ${argument}`.trim();
  }

  /** Records a node's state in this revision. */
  settle(node: FactNode, fingerprint: string): void {
    if (fingerprint !== node.fingerprint) {
      node.fingerprint = fingerprint;
      node.changedAt = this.revision;
      this.isModified = true;
    }
    node.checkedAt = this.revision;
  }

  #checkInput(node: FactNode, input: Input): void {
    const edits = this.#edits;
    const wasKnown = edits !== undefined && node.checkedAt >= edits.since && node.fingerprint !== undefined;
    if (wasKnown && input.isUntouchedBy?.(edits.items, node.argument)) {
      node.checkedAt = this.revision;
      return;
    }
    // The stamp is taken first: if the file changes in between, the next run sees a new one.
    const stamp = input.stamp?.(this.world, node.publication, node.argument);
    const known = stamp !== undefined && stamp === node.stamp ? node.fingerprint : undefined;
    this.isModified ||= stamp !== node.stamp;
    if (stamp !== node.stamp) node.stamp = stamp && unshared(stamp);
    this.settle(node, known ?? unshared(input.fingerprint(this.world, node.publication, node.argument)));
  }

  #checkFact(node: FactNode, fact: Fact<unknown>, asker: DependencyRecorder): void {
    if (node.reads && !this.firstChange(node.reads, node.checkedAt, asker)) node.checkedAt = this.revision;
    else this.#compute(node, fact, asker, false);
  }

  #compute(node: FactNode, fact: Fact<unknown>, asker: DependencyRecorder, isKnownUnchanged: boolean): void {
    for (let outer: DependencyRecorder | undefined = asker; outer; outer = outer.asker) {
      if (outer.node !== node) continue;
      asker.reads.delete(node);
      throw new BlockpressError("FACT_CYCLE", `The fact "${this.describe(node)}" depends on itself.`);
    }
    const { task } = asker;
    if (fact.wholeSite && task.deferral) task.deferral = "requested";
    const recorder = new DependencyRecorder(asker, node);
    let fingerprint = "";
    let outcome: FactNode["outcome"];
    try {
      stopIfDeferred(task);
      const value = fact.compute(new Site(this, node.publication, recorder), node.argument);
      // A kept value is read back from its JSON, so that it is the same in this run as in the next.
      if (fact.transient) outcome = { value };
      else fingerprint = JSON.stringify(value) ?? "";
    } catch (error) {
      outcome = { error };
      fingerprint = FAILED + messageOf(error);
    }
    stopIfDeferred(task);
    node.outcome = outcome ?? (fingerprint === node.fingerprint ? node.outcome : undefined);
    node.reads = [...recorder.reads];
    node.diagnostics = recorder.diagnostics.length > 0 ? recorder.diagnostics : undefined;
    if (fact.transient && !isKnownUnchanged) node.changedAt = this.revision;
    this.isModified ||= !isKnownUnchanged;
    this.settle(node, fingerprint);
  }
}

function stopIfDeferred(task: DependencyRecorder): void {
  if (task.deferral === "requested") throw new Error("This page is put off until the others are done.");
}

function newMap<Value>(): Map<string, Value> {
  return new Map();
}

let searches = 0;

/** Every node that some readers lead to, each after those that it reads. Its `position` is its place in that list. */
export function reachable(
  readers: Iterable<{ reads: Iterable<FactNode> }>,
  enters: (node: FactNode) => boolean = () => true,
): FactNode[] {
  const search = ++searches;
  const found: FactNode[] = [];
  const visit = (reads: Iterable<FactNode>): void => {
    for (const node of reads) {
      if (node.foundIn === search) continue;
      node.foundIn = search;
      if (node.reads && enters(node)) visit(node.reads);
      node.position = found.push(node) - 1;
    }
  };
  for (const { reads } of readers) visit(reads);
  return found;
}
