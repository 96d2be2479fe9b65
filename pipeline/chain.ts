import { BlockpressError } from "../support/diagnostics.ts";
import { didYouMean } from "../support/suggest.ts";
import type { Block, SiteBlock } from "./block.ts";
import { checkOrder } from "./chain-order.ts";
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
