import { defineBlock } from "../../../pipeline/index.ts";
import { BlockpressError } from "../../../support/diagnostics.ts";
import { changeText, ITEM_NAME } from "../output.ts";

const doctypeOf = (kind: string): string =>
  `<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 ${kind}//EN" "http://www.w3.org/TR/xhtml1/DTD/xhtml1-${kind.toLowerCase()}.dtd">`;

/** By `TargetDocumentType`. With `undefined` the input keeps its own. */
const DOCTYPES = new Map([
  ["auto", undefined],
  ["omit", ""],
  ["strict", doctypeOf("Strict")],
  ["loose", doctypeOf("Transitional")],
]);

/** Reads HTML as a browser does, and writes it as XHTML. */
export const convertHtmlToXml = defineBlock({
  name: "Convert Html to Xml",
  parameters: {
    ...ITEM_NAME,
    CreateHTMLFragment: { type: "boolean", default: false },
    TargetDocumentType: { type: "string", default: "Auto" },
  },
  setup: () => import("./xhtml.ts"),
  run(pkg, _context, { ItemName, CreateHTMLFragment, TargetDocumentType }, { toXhtml }) {
    const type = TargetDocumentType.trim().toLowerCase();
    if (!DOCTYPES.has(type)) {
      const message = `TargetDocumentType is "${TargetDocumentType}". Make it Auto, Omit, Strict or Loose.`;
      throw new BlockpressError("BAD_PARAMETER", message);
    }
    changeText(pkg, ItemName, (html) => toXhtml(html, CreateHTMLFragment, DOCTYPES.get(type)));
  },
});
