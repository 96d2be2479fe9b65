// The vendors' blocks that have nothing to do on a static host.
import { type Block, defineBlock, presentationsOf } from "../../pipeline/index.ts";
import { renderOf } from "./render.ts";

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
    renderOf(pkg).isPageWithheld = true;
    pkg.push("Output", "text", "");
  },
});

/** Tridion marks presentations here so that its server can choose by visitor. A static host cannot. */
export const targetGroupPersonalization: Block = defineBlock({
  name: "Target Group Personalization",
  run(pkg, context) {
    if (renderOf(pkg).isStandalone || !presentationsOf(context.outline).some(({ conditions }) => conditions)) return;
    const message = "Target groups are not applied to this page's output, so every visitor gets all its presentations.";
    context.warn("TARGET_GROUPS_IGNORED", message, context.outline);
  },
});

export const imageResizer = defineBlock({
  name: "Image Resizer",
  run(_pkg, context) {
    const message =
      "Image Resizer leaves the images at their original size. To scale them, give ImageResizerTemplate a port in templates.ports.";
    context.warnOnce("IMAGE_NOT_RESIZED", message);
  },
});
