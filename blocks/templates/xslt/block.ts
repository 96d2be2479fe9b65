import { type Block, defineBlock, type Item } from "../../../pipeline/index.ts";

/** The template types of an XSLT building block, and of a component template of the old kind. */
export const XSLT_TYPES = ["XsltTemplate", "XSLT"];

// Most sites have no XSLT, and should not load the engine. So no fact may be defined behind this import: the cache
// has to know every fact before a page runs.
let loading: Promise<typeof import("./run.ts")> | undefined;

/** The block for an XSLT template of the content. */
export function xsltFromItem(template: Item): Block {
  return defineBlock({
    name: template.title,
    async run(pkg, context) {
      loading ??= import("./run.ts");
      await (await loading).runXslt(template, pkg, context);
    },
  });
}
