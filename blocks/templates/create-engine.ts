import type { Block, BlockConfig, Item } from "../../pipeline/index.ts";
import { getOrCreate } from "../../support/collections.ts";
import { BlockpressError } from "../../support/diagnostics.ts";
import { dwtFromFile, dwtFromItem } from "./dwt/block.ts";
import type { Engine } from "./engine.ts";
import type { DwtOptions } from "./options.ts";
import { Registry } from "./registry.ts";
/** `own` are the options of one `dwt()` block, which come before the config's. */
export function createEngine({ templates = {}, richText }: BlockConfig, own: DwtOptions = {}): Engine {
  const functions = { ...templates.functions, ...own.functions };
  const stray = Object.keys(functions).find((name) => typeof functions[name] !== "function");
  if (stray !== undefined) throw new BlockpressError("BAD_CONFIG", `In functions, "${stray}" is not a function.`);
  const ports = { ...templates.ports, ...own.ports };
  const skip = [...(templates.skip ?? []), ...(own.skip ?? [])];
  // A block keeps its compiled template, and an edited template is a new item.
  const blocks = new WeakMap<Item, Block>();
  return {
    registry: new Registry({ ports, skip }),
    dwt: { functions, trusted: own.trusted ?? richText?.trusted ?? false },
    dreamweaver: (item) => getOrCreate(blocks, item, () => dwtFromItem(item)),
    defaultComponentTemplate: own.componentTemplate ? dwtFromFile(own.componentTemplate) : undefined,
  };
}
