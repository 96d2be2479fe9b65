import { type Block, defineBlock } from "../../pipeline/block.ts";

/** Stands for a block that feeds a service other than the web site, and so leaves the output as it is. */
export function passThrough(name: string): Block {
  return defineBlock({ name, run() {} });
}

/** DXA runs a Node build of the design's sources here, which is no job for a publisher. */
export const publishHtmlDesign: Block = defineBlock({
  name: "Publish HTML Design",
  run(pkg, context) {
    const message =
      "The HTML design is not built, so this page is not published. Build and deploy the design yourself.";
    context.warn("HTML_DESIGN_SKIPPED", message);
    pkg.push("Output", "text", "");
  },
});
