// The vendor's blocks that change nothing here.

import { defineBlock } from "../../../pipeline/index.ts";

/** Tracking is done by Tridion's delivery server. */
export const activateTracking = defineBlock({ name: "Activate Tracking", run() {} });

export const imageResizer = defineBlock({
  name: "Image Resizer",
  run(_pkg, context) {
    const message =
      "Image Resizer leaves the images at their original size. To scale them, give ImageResizerTemplate a port in templates.ports.";
    context.warnOnce("IMAGE_NOT_RESIZED", message);
  },
});
