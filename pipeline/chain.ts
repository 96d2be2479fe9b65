import { BlockpressError } from "../support/diagnostics.ts";
import { didYouMean } from "../support/suggest.ts";
import type { Block, SiteBlock } from "./block.ts";
import { checkParameters } from "./parameters.ts";

export type Step = Block | SiteBlock | Chain;

/** An ordered list of blocks and other chains. Each edit gives a new chain, and finds a name at any depth. */
export class Chain {
  readonly kind = "chain";
  readonly name: string;
  readonly steps: readonly Step[];

  constructor(name: string, steps: readonly Step[]) {
    const stray = steps.findIndex((step) => !["page", "site", "chain"].includes(step?.kind));
    if (stray >= 0) {
      const message = `Step ${stray + 1} of the chain "${name}" is not a block. Make it with defineBlock, defineSiteBlock or defineChain.`;
      throw new BlockpressError("BAD_BLOCK", message);
    }
    this.name = name;
    this.steps = steps;
  }

  /** Its blocks in order, with nested chains spelled out. */
  get blocks(): (Block | SiteBlock)[] {
    return this.steps.flatMap((step) => (step.kind === "chain" ? step.blocks : [step]));
  }

  before(name: string, ...steps: Step[]): Chain {
    return this.#edit(name, (found) => [...steps, found]);
  }

  after(name: string, ...steps: Step[]): Chain {
    return this.#edit(name, (found) => [found, ...steps]);
  }

  replace(name: string, ...steps: Step[]): Chain {
    return this.#edit(name, () => steps);
  }

  remove(name: string): Chain {
    return this.#edit(name, () => []);
  }

  append(...steps: Step[]): Chain {
    return new Chain(this.name, [...this.steps, ...steps]);
  }

  #names(): string[] {
    return this.steps.flatMap((step) => (step.kind === "chain" ? [step.name, ...step.#names()] : [step.name]));
  }

  #edit(name: string, replacement: (found: Step) => Step[]): Chain {
    const names = this.#names();
    if (!names.includes(name)) {
      const hint = didYouMean(name, names) || ` It has: ${names.join(", ")}.`;
      throw new BlockpressError("UNKNOWN_BLOCK", `The chain "${this.name}" has no block "${name}".${hint}`);
    }
    const edit = (step: Step): Step[] => {
      if (step.name === name) return replacement(step);
      return [step.kind === "chain" ? new Chain(step.name, step.steps.flatMap(edit)) : step];
    };
    return new Chain(this.name, this.steps.flatMap(edit));
  }
}

export function defineChain(name: string, steps: readonly Step[]): Chain {
  return new Chain(name, steps);
}

/** A block with its checked parameter values. */
export interface BoundBlock<Kind extends Block | SiteBlock> {
  block: Kind;
  parameters: Record<string, never>;
}

export interface BoundChain {
  page: BoundBlock<Block>[];
  site: BoundBlock<SiteBlock>[];
}

export function bindParameters<Kind extends Block | SiteBlock>(block: Kind): BoundBlock<Kind> {
  return {
    block,
    parameters: checkParameters(block.name, block.parameters ?? {}, block.given) as Record<string, never>,
  };
}

/** Checks a chain's order and parameters, so that a mistake is refused before any page runs. */
export function prepareChain(chain: Chain): BoundChain {
  const page = chain.blocks.filter((block) => block.kind === "page");
  const site = chain.blocks.filter((block) => block.kind === "site");
  checkOrder(chain.name, page);
  const twice = site.find((block, position) => site.findIndex(({ name }) => name === block.name) < position);
  if (twice)
    throw new BlockpressError(
      "BAD_BLOCK",
      `The chain "${chain.name}" has two site blocks called "${twice.name}". Rename one.`,
    );
  return { page: page.map(bindParameters), site: site.map(bindParameters) };
}

/** Refuses page blocks in an order that cannot work, or that would give wrong output. */
function checkOrder(chainName: string, blocks: readonly Block[]): void {
  const problems = blocks.flatMap((block, position) => {
    const problem = problemWith(block, blocks.slice(0, position), blocks.slice(position + 1));
    return problem ? `"${block.name}" ${problem}` : [];
  });
  // One misplaced block causes several problems, so only the first few are shown.
  if (problems.length > 0)
    throw new BlockpressError("CHAIN_ORDER", `In the chain "${chainName}", ${problems.slice(0, 3).join("\n")}`);
}

function problemWith(block: Block, earlier: Block[], later: Block[]): string | undefined {
  const { reads = [], runsAfter = [], runsBefore = [] } = block;
  const written = new Set(["Page", ...earlier.flatMap(({ writes = [] }) => writes)]);
  const lacking = reads.find((name) => !written.has(name));
  if (lacking) {
    const writer = later.find(({ writes }) => writes?.includes(lacking));
    const remedy = writer
      ? ` Move it after "${writer.name}".`
      : didYouMean(lacking, written) || " Add a block that does.";
    return `reads "${lacking}", which no earlier block writes.${remedy}`;
  }

  const late = later.find(({ name }) => runsAfter.includes(name) && !earlier.some((each) => each.name === name));
  if (late) return `needs the work of "${late.name}", which comes later. Move that before it, or remove it.`;

  const writer = earlier.findLast(({ name }) => runsBefore.includes(name));
  // A block that reads the same items and says nothing of its place may be an output block of the user's.
  const mayWrite = (other: Block): boolean =>
    runsBefore.includes(other.name) ||
    (!other.runsAfter && !other.runsBefore && reads.some((name) => other.reads?.includes(name)));
  return writer && !later.some(mayWrite)
    ? `comes after "${writer.name}", so its changes would never be written. Move it before that block.`
    : undefined;
}
