import { defineBlock } from "blockpress";

/** Tints the browser's toolbar on phones. */
export const themeColor = defineBlock({
  name: "Theme Color",
  reads: ["Model"],
  run(pkg) {
    pkg.model.meta["theme-color"] = "#1f5139";
  },
});
