import type { BlockObserver, Execution, Output } from "../../pipeline/execution.ts";
import { definitionNamed } from "../../pipeline/facts/fact.ts";
import { type FactNode, reachable } from "../../pipeline/facts/node.ts";
import type { Package, PackageItem } from "../../pipeline/package.ts";
import { sitePagesFact } from "../../pipeline/site/pages.ts";
import type { Diagnostic } from "../../support/diagnostics.ts";
import { itemText, type TitleOf } from "./item-text.ts";

/** A Package item, or a published file, as it was at one moment. */
export interface ShownItem {
  name: string;
  /** A content type, or "file". */
  type: string;
  properties: Record<string, string>;
  text: string;
  /** What the block did to it, if anything. */
  change?: "pushed" | "changed" | "removed" | "published";
  /** The version that the block changed, replaced or hid. */
  before?: ShownItem;
}

/** What one block did. Its time, reads, files and diagnostics leave out those of the blocks that it ran. */
export interface TracedBlock {
  name: string;
  /** 0 in the chain itself, 1 if a block of the chain ran it, and so on. */
  depth: number;
  milliseconds: number;
  failed: boolean;
  reads: string[];
  diagnostics: Diagnostic[];
  /** Its Package afterwards, oldest first; then what it removed. */
  items: ShownItem[];
  files: ShownItem[];
}

type Snapshot = Map<PackageItem, ShownItem>;

/** Watches one page run. Whenever a block starts or ends, all that has happened since goes to the block that was running. */
export class Tracer {
  /** The first stands for what happens before the chain: reading the page and pushing it. */
  readonly blocks = [newBlock("Start", 0)];
  readonly #titleOf: TitleOf;
  readonly #running: TracedBlock[] = [];
  readonly #seenNodes = new Set<FactNode>();
  readonly #seenOutput = new Set<Output>();
  readonly #ended: TracedBlock[] = [];
  #diagnosticCount = 0;
  #resumedAt = performance.now();

  constructor(titleOf: TitleOf) {
    this.#titleOf = titleOf;
  }

  readonly observer: BlockObserver = ({ name }, execution, pkg) => {
    const isFirst = this.blocks.length === 1;
    this.#attribute(isFirst ? this.blocks[0] : this.#running.at(-1), execution);
    const before = this.#snapshot(pkg);
    if (isFirst) this.blocks[0]?.items.push(...compare(new Map(), before));
    const block = newBlock(name, this.#running.length);
    this.blocks.push(block);
    this.#running.push(block);
    this.#resumedAt = performance.now();
    return () => {
      this.#attribute(block, execution);
      block.items = compare(before, this.#snapshot(pkg));
      this.#running.splice(this.#running.indexOf(block), 1);
      this.#ended.push(block);
      this.#resumedAt = performance.now();
    };
  };

  /** Marks the block that stopped the page, and the blocks that were running it. */
  fail(diagnostic: Diagnostic): void {
    const failing = this.#ended.findLast(({ name }) => name === diagnostic.block) ?? (this.blocks[0] as TracedBlock);
    failing.diagnostics.push(diagnostic);
    let { depth } = failing;
    failing.failed = true;
    for (const outer of this.blocks.slice(0, this.blocks.indexOf(failing)).reverse()) {
      if (outer.depth >= depth) continue;
      outer.failed = true;
      depth = outer.depth;
    }
  }

  #attribute(block: TracedBlock | undefined, { graph, publication, recorder, output }: Execution): void {
    if (!block) return;
    block.milliseconds += performance.now() - this.#resumedAt;

    const nodes = recorder.reads;
    // Emptied, so that the next block's reads show even if they repeat these. No publish depends on this record.
    recorder.clear();
    const describe = (node: FactNode): string => {
      const title = node.reads && this.#titleOf(node.argument);
      const elsewhere = node.publication === publication ? "" : ` in publication ${node.publication}`;
      return `${graph.describe(node).replace(/\s+/g, " ")}${title ? ` "${title}"` : ""}${elsewhere}`;
    };
    block.reads = [...new Set([...block.reads, ...nodes.map(describe)])];

    block.diagnostics.push(...recorder.diagnostics.slice(this.#diagnosticCount));
    this.#diagnosticCount = recorder.diagnostics.length;
    for (const node of reachable([{ reads: nodes }], concernsThisPage)) {
      if (!this.#seenNodes.has(node)) block.diagnostics.push(...(node.diagnostics ?? []));
      this.#seenNodes.add(node);
    }

    for (const [name, file] of output) {
      if (this.#seenOutput.has(file)) continue;
      this.#seenOutput.add(file);
      const shown = "data" in file ? file.data : `The file of ${file.binary.id} (${this.#titleOf(file.binary.id)}).`;
      const text = typeof shown === "string" ? shown : `${shown.length} bytes.`;
      block.files = block.files.filter((earlier) => earlier.name !== name);
      block.files.push({ name, type: "file", properties: {}, text, change: "published" });
    }
  }

  #snapshot(pkg: Package | undefined): Snapshot {
    return new Map(
      pkg?.items.map((item) => {
        const { name, type, properties } = item;
        return [item, { name, type, properties: { ...properties }, text: itemText(item, this.#titleOf) }];
      }),
    );
  }
}

function newBlock(name: string, depth: number): TracedBlock {
  return { name, depth, milliseconds: 0, failed: false, reads: [], diagnostics: [], items: [], files: [] };
}

/** False for the list of pages and for whole-site facts, whose diagnostics are those of other pages. */
function concernsThisPage({ name }: FactNode): boolean {
  const definition = definitionNamed(name);
  return definition !== sitePagesFact && !(definition && "wholeSite" in definition && definition.wholeSite);
}

function compare(before: Snapshot, after: Snapshot): ShownItem[] {
  const removed = new Set([...before].filter(([item]) => !after.has(item)).map(([, shown]) => shown));
  const present = [...after].map(([item, shown]): ShownItem => {
    const own = before.get(item);
    const older = own ?? [...before.values()].findLast(({ name, type }) => name === item.name && type === item.type);
    if (!older) return { ...shown, change: "pushed" };
    const isSame = older.text === shown.text && JSON.stringify(older.properties) === JSON.stringify(shown.properties);
    if (own && isSame) return shown;
    return { ...shown, change: own || removed.delete(older) ? "changed" : "pushed", before: older };
  });
  return [...present, ...[...removed].map((shown): ShownItem => ({ ...shown, change: "removed" }))];
}
