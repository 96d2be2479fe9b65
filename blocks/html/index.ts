import type { Step } from "../../pipeline/chain.ts";
import type { Modules } from "../view-models/index.ts";
import type { XpmOptions } from "../xpm/index.ts";

export interface HtmlOptions {
  baseUrl?: string | undefined;
  xpm?: XpmOptions | undefined;
}

export function htmlBlocks(_options: HtmlOptions, _modules: Modules): Step[] {
  return [];
}
