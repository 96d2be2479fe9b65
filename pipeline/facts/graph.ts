import { getOrCreate, unshared } from "../../support/collections.ts";
import { BlockpressError, messageOf } from "../../support/diagnostics.ts";
import { Site } from "../site/site.ts";
import { type BuildInputs, definitionNamed, type Fact, type Input, repeatedFact } from "./fact.ts";
import { DependencyRecorder, type FactNode, Failure, NO_VALUE, newNode } from "./node.ts";

/** Marks the fingerprint of a fact that threw. No JSON starts with it. */
export const FAILED = "!";

/** All that has been asked of one input or fact. */
class NodeTable {
  readonly name: string;
  /** The fact that was first read under this name. */
  fact: Fact<unknown> | undefined;
  readonly #byPublication = new Map<number, Map<string, FactNode>>();
  #lastPublication = -1;
  #lastNodes = new Map<string, FactNode>();

  constructor(name: string) {
    this.name = name;
  }

  get all(): FactNode[] {
    return [...this.#byPublication.values()].flatMap((nodes) => [...nodes.values()]);
  }

  node(publication: number, argument: string): FactNode {
    if (publication !== this.#lastPublication) {
      this.#lastPublication = publication;
      this.#lastNodes = getOrCreate(this.#byPublication, publication, () => new Map());
    }
    let node = this.#lastNodes.get(argument);
    if (!node) {
      node = newNode(this.name, publication, unshared(argument));
      this.#lastNodes.set(node.argument, node);
    }
    return node;
  }
}

/**
 * Remembers every input and fact of every publication, with what it was worked out from. When the inputs may have
 * changed, a new revision begins, and each node is checked at most once, when it is next needed: an input against the
 * content, a fact against its reads. A fact that comes out the same stops the change from spreading.
 */
export class FactGraph {
  buildInputs: BuildInputs;
  revision = 1;
  /** Whether it differs from what was last saved or loaded. */
  isModified = false;
  readonly #tables = new Map<string, NodeTable>();
  #edits: { items: ReadonlySet<number>; since: number } | undefined;

  constructor(buildInputs: BuildInputs) {
    this.buildInputs = buildInputs;
  }

  beginRevision(buildInputs: BuildInputs): void {
    this.buildInputs = buildInputs;
    this.revision++;
  }

  /** Begins a publish. It may promise that since the last one, nothing in the content changed but some items' files. */
  expectEdits(items: ReadonlySet<number> | undefined): void {
    this.#edits = items && { items, since: this.revision - 1 };
  }

  /** Finds or makes a node, without checking it. */
  node(name: string, publication: number, argument: string): FactNode {
    return this.#table(name).node(publication, argument);
  }

  get nodes(): FactNode[] {
    return [...this.#tables.values()].flatMap(({ all }) => all);
  }

  /** All that has been asked of an input or a fact, in any publication. */
  nodesOf(definition: Input | Fact<unknown>): FactNode[] {
    return this.#table("key" in definition ? definition.key : definition.name).all;
  }

  /** Records a read of an input, and gives its fingerprint. */
  observe(input: Input, publication: number, argument: string, recorder: DependencyRecorder): string {
    const node = this.#table(input.name).node(publication, argument);
    recorder.add(node);
    if (node.checkedAt !== this.revision) this.#checkInput(node, input);
    return node.fingerprint ?? "";
  }

  /** Records a read of a fact, and gives its value. */
  get<Value>(fact: Fact<Value>, publication: number, argument: string, recorder: DependencyRecorder): Value {
    const table = this.#table(fact.key);
    table.fact ??= fact;
    if (table.fact !== fact && String(table.fact.compute) !== String(fact.compute)) throw repeatedFact(fact.name);
    const node = table.node(publication, argument);
    recorder.add(node);
    if (node.checkedAt !== this.revision) this.#checkFact(node, fact, recorder);
    if (node.value === NO_VALUE) this.#recoverValue(node, fact, recorder);
    if (node.value instanceof Failure) throw node.value.error;
    return node.value as Value;
  }

  /** Brings a node up to date. */
  check(node: FactNode, asker?: DependencyRecorder): void {
    if (node.checkedAt === this.revision) return;
    const definition = definitionNamed(node.name);
    if (!definition) node.changedAt = this.revision;
    else if ("compute" in definition) this.#checkFact(node, definition, asker);
    else this.#checkInput(node, definition);
  }

  /** The first of some reads, made in revision `since`, that no longer holds. Later ones may not even make sense. */
  firstChange(reads: readonly FactNode[], since: number, asker?: DependencyRecorder): FactNode | undefined {
    for (const read of reads) {
      if (read.checkedAt !== this.revision) this.check(read, asker);
      if (read.changedAt > since) return read;
    }
    return undefined;
  }

  describe({ name, publication, argument }: FactNode): string {
    const definition = definitionNamed(name);
    const own =
      definition && "describe" in definition
        ? definition.describe?.(this.buildInputs, publication, argument)
        : undefined;
    return own ?? `${definition?.name ?? name} ${argument}`.trim();
  }

  /** Records a node's state in this revision. */
  settle(node: FactNode, fingerprint: string): void {
    if (fingerprint !== node.fingerprint) {
      node.fingerprint = fingerprint;
      node.changedAt = this.revision;
      this.noteModified(node);
    }
    node.checkedAt = this.revision;
  }

  noteModified(record: { isSaved: boolean }): void {
    record.isSaved = false;
    this.isModified = true;
  }

  #table(name: string): NodeTable {
    let table = this.#tables.get(name);
    if (!table) {
      table = new NodeTable(name);
      this.#tables.set(name, table);
    }
    return table;
  }

  #checkInput(node: FactNode, input: Input): void {
    const edits = this.#edits;
    const wasKnown = edits !== undefined && node.checkedAt >= edits.since && node.fingerprint !== undefined;
    if (wasKnown && input.isUntouchedBy?.(edits.items, node.argument)) {
      node.checkedAt = this.revision;
      return;
    }
    // The stamp is taken first: if the file changes in between, the next run sees a new one.
    const stamp = input.stamp?.(this.buildInputs, node.publication, node.argument);
    const known = stamp !== undefined && stamp === node.stamp ? node.fingerprint : undefined;
    if (stamp !== node.stamp) {
      node.stamp = stamp && unshared(stamp);
      this.noteModified(node);
    }
    this.settle(node, known ?? unshared(input.fingerprint(this.buildInputs, node.publication, node.argument)));
  }

  #checkFact(node: FactNode, fact: Fact<unknown>, asker: DependencyRecorder | undefined): void {
    if (node.reads && !this.firstChange(node.reads, node.checkedAt, asker)) node.checkedAt = this.revision;
    else this.#compute(node, fact, asker, false);
  }

  /** For a node that is up to date: only JSON can be read back, and any other value is worked out again. */
  #recoverValue(node: FactNode, fact: Fact<unknown>, asker: DependencyRecorder): void {
    if (fact.transient || node.fingerprint?.startsWith(FAILED)) this.#compute(node, fact, asker, true);
    if (node.value === NO_VALUE) node.value = node.fingerprint ? JSON.parse(node.fingerprint) : undefined;
  }

  #compute(node: FactNode, fact: Fact<unknown>, asker: DependencyRecorder | undefined, isUnchanged: boolean): void {
    for (let outer = asker; outer; outer = outer.asker) {
      if (outer.node !== node) continue;
      asker?.delete(node);
      throw new BlockpressError("FACT_CYCLE", `The fact "${this.describe(node)}" depends on itself.`);
    }
    const recorder = new DependencyRecorder(asker, node);
    const { task } = recorder;
    if (fact.wholeSite && task.deferral) task.deferral = "requested";
    let fingerprint = "";
    let value: unknown = NO_VALUE;
    try {
      stopIfDeferred(task);
      const result = fact.compute(new Site(this, node.publication, recorder), node.argument);
      // A kept value is read back from its JSON, so that it is the same in this run as in the next.
      if (fact.transient) value = result;
      else fingerprint = JSON.stringify(result) ?? "";
    } catch (error) {
      value = new Failure(error);
      fingerprint = FAILED + messageOf(error);
    }
    stopIfDeferred(task);
    if (value !== NO_VALUE || fingerprint !== node.fingerprint) node.value = value;
    node.reads = recorder.reads;
    node.diagnostics = recorder.diagnostics.length > 0 ? recorder.diagnostics : undefined;
    if (fact.transient && !isUnchanged) node.changedAt = this.revision;
    if (!isUnchanged) this.noteModified(node);
    this.settle(node, fingerprint);
  }
}

function stopIfDeferred(task: DependencyRecorder): void {
  if (task.deferral === "requested") throw new Error("This page is put off until the others are done.");
}
