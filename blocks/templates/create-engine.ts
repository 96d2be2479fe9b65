import type { Block } from "../../pipeline/block.ts";
import type { Item } from "../../pipeline/content/item.ts";
import { BlockpressError } from "../../support/diagnostics.ts";
import { dwtFromItem } from "../dwt/block.ts";
import type { DwtSettings } from "../dwt/values.ts";
import type { XpmOptions } from "../xpm/index.ts";
import { inheriting } from "./dwt-file.ts";
import type { Engine } from "./engine.ts";
import type { TemplateOptions } from "./options.ts";
import { Registry } from "./registry.ts";

export function createEngine(
  options: TemplateOptions,
  xpm: XpmOptions,
  trusted: boolean,
): Engine & { dwt: DwtSettings } {
  const { functions = {} } = options;
  const stray = Object.keys(functions).find((name) => typeof functions[name] !== "function");
  if (stray !== undefined) throw new BlockpressError("BAD_CONFIG", `In functions, "${stray}" is not a function.`);
  const dwt = { functions, trusted };
  const ports = Object.entries(options.ports ?? {}).map(([name, port]) => [name, inheriting(port, dwt)]);
  // A block keeps its compiled template, and an edited template is a new item.
  const blocks = new WeakMap<Item, Block>();
  return {
    registry: new Registry({ ...options, ports: Object.fromEntries(ports) }, xpm, trusted),
    dwt,
    dreamweaver(item) {
      const block = blocks.get(item) ?? dwtFromItem(item, dwt);
      blocks.set(item, block);
      return block;
    },
  };
}
