import { BlockpressError } from "../support/diagnostics.ts";
import { didYouMean } from "../support/suggest.ts";
import type { Block } from "./block.ts";

/** Refuses page blocks in an order that cannot work, or that would give wrong output. */
export function checkOrder(chainName: string, blocks: readonly Block[]): void {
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
