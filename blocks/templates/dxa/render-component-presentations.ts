import { type Block, defineBlock } from "../../../pipeline/index.ts";
import { removeMarkers } from "../markers.ts";
import { renderOf } from "../render.ts";

/** Outputs the page's own presentations, each as its template renders it, one to a line. Regions are left out. */
export const renderComponentPresentations: Block = defineBlock({
  name: "Render Component Presentations",
  async run(pkg) {
    let output = "";
    for (const presentation of pkg.value("Page", "page").presentations)
      output += `${removeMarkers(await renderOf(pkg).renderPresentation(presentation))}\n`;
    pkg.push("Output", "text", output);
  },
});
