import type { Block } from "../../pipeline/block.ts";
import { type Chain, defineChain } from "../../pipeline/chain.ts";
import type { XpmOptions } from "../xpm/index.ts";

export interface TemplateOptions {
  ports?: Record<string, Block> | undefined;
  skip?: readonly string[] | undefined;
  functions?: Record<string, unknown> | undefined;
}

export function templatesChain(_options: TemplateOptions = {}, _xpm: XpmOptions = {}): Chain {
  return defineChain("templates", []);
}
