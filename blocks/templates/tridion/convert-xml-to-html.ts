import { defineBlock, xml } from "../../../pipeline/index.ts";
import { VOID } from "../../../support/html-elements.ts";
import { rewriteTags, spell, type Tag, without } from "../markup.ts";
import { changeText, ITEM_NAME } from "../output.ts";
import { codePackages } from "../render.ts";

/** Drops XHTML namespace declarations, and spells empty elements as HTML does: `<br>` and `<div></div>`. */
export const convertXmlToHtml = defineBlock({
  name: "Convert Xml to Html",
  runsBefore: ["Write Output"],
  parameters: ITEM_NAME,
  run(pkg, _context, { ItemName }) {
    if (!codePackages.has(pkg)) changeText(pkg, ItemName, (text) => rewriteTags(text, convert));
  },
});

function convert(tag: Tag): void {
  const changes = without(tag, (name, value) => value === xml.XHTML_NAMESPACE && /^xmlns(:|$)/.test(name));
  // A prefixed element, such as `<asp:Label />`, is for a server and is not HTML.
  const mustOpen = tag.isSelfClosing && !tag.name.includes(":");
  if (!mustOpen && Object.keys(changes).length === 0) return;
  const endTag = mustOpen && !VOID.has(tag.name.toLowerCase()) ? `</${tag.name}>` : "";
  tag.replacement = spell(mustOpen ? { ...tag, isSelfClosing: false } : tag, changes) + endTag;
}
