import type { Root } from "hast";
import type { PluggableList } from "unified";
import type { PageContext } from "../../pipeline/index.ts";
import type { Location } from "../../support/diagnostics.ts";

/** Runs rehype plugins on a tree. `path` is their file's path, and their messages become warnings at `location`. */
export type Plugins = (tree: Root, path: string, location: Location, context: PageContext) => Promise<Root>;

/** Gives nothing for an empty list, so that a run with no plugins does not load rehype. */
export async function loadPlugins(list: PluggableList = []): Promise<Plugins | undefined> {
  if (list.length === 0) return undefined;
  const [{ rehype }, { VFile }] = await Promise.all([import("rehype"), import("vfile")]);
  const processor = rehype().use(list).freeze();
  return async (tree, path, location, context) => {
    const file = new VFile({ path });
    const result = await processor.run(tree, file);
    for (const { reason, source, ruleId } of file.messages) {
      const rule = [source, ruleId].filter(Boolean).join(":");
      context.warn("PLUGIN_MESSAGE", rule ? `${reason} (${rule})` : reason, location);
    }
    return result as Root;
  };
}
