import { type Block, defineBlock } from "../../pipeline/block.ts";

export interface XpmOptions {
  cmsUrl?: string | undefined;
  timestamp?: string | undefined;
}

export function xpmMarkup(_options: XpmOptions = {}): Block {
  return defineBlock({ name: "XPM Markup", run() {} });
}
