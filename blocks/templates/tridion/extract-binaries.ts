import { defineBlock } from "../../../pipeline/index.ts";
import { markLinks } from "../dwt/mark-links.ts";
import { changeText, ITEM_NAME } from "../output.ts";

/** Does for any layout what Dreamweaver templates do by themselves: pushes the multimedia that it names, and marks links. */
export const extractBinariesFromHtml = defineBlock({
  name: "Extract Binaries from Html",
  parameters: ITEM_NAME,
  run: (pkg, context, { ItemName }) => changeText(pkg, ItemName, (text) => markLinks(text, pkg, context)),
});
