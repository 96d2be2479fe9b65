import { type Block, defineBlock } from "../../../pipeline/index.ts";
import { publishSystemFiles } from "./system/files.ts";
import { activeModules, moduleFile } from "./system/modules.ts";

const NAME = "Publish Resources";

/** Publishes each module's labels. */
export const publishResources: Block = defineBlock({
  name: NAME,
  run(pkg, context) {
    const files = activeModules(context).flatMap((module) => {
      const labels = module.components("resource").flatMap(({ settings }) => settings);
      return moduleFile(`${module.name}.json`, labels);
    });
    publishSystemFiles(pkg, context, { block: NAME, group: "resources", files });
  },
});
