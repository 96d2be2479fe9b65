import { pagePath } from "../../packages-store/format.ts";
import { defineBlock } from "../../pipeline/block.ts";
import { isR2, outputOf } from "./output.ts";
import { renders } from "./render.ts";

/** Publishes `Output` at the page's own URL or, if it is a DXA R2 model, as `pages/<url>.json`. */
export const writeOutput = defineBlock({
  name: "Write Output",
  reads: ["Output"],
  run(pkg, context) {
    if (renders.get(pkg)?.isPageWithheld) return;
    const output = outputOf(pkg, "The chain");
    const { url, extension } = context.outline;
    if (isR2(output)) context.emit(pagePath(url), output.value);
    if (!isR2(output) || extension.toLowerCase() === "json") context.emit(`${url.slice(1)}.${extension}`, output.value);
  },
});
