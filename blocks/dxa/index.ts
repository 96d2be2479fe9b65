import type { Block } from "../../pipeline/block.ts";
import type { XpmOptions } from "../xpm/index.ts";

/** By .NET class name. */
export function dxaPorts(_xpm: XpmOptions): Record<string, Block> {
  return {};
}
