import { type Binary, defineBlock, type Package, type PageContext } from "../../../pipeline/index.ts";
import { mayNameItem } from "../../../support/addresses.ts";
import { wantedAt } from "../../page/unresolved-links.ts";
import { isReference, linkTarget, pushBinary } from "../links.ts";
import { attributeOf, rewriteTags, setAttributes } from "../markup.ts";
import { replaceInMarkup } from "../markup-addresses.ts";
import { changeText, ITEM_NAME } from "../output.ts";

/** Pushes the multimedia that any address names, and gives a `src` or `href` the attributes that Link Resolver reads. */
export function markLinks(output: string, pkg: Package, context: PageContext): string {
  if (!mayNameItem(output)) return output;
  const pushed = new Set(pkg.ofType("binary").map(({ value }) => value.id));
  const fileAt = (reference: string): Binary | undefined => {
    const id = linkTarget(reference, context);
    return id && context.isMultimedia(id) ? context.binary(id) : undefined;
  };
  const push = (binary: Binary | undefined): void => {
    if (!binary || pushed.has(binary.id)) return;
    pushed.add(binary.id);
    pushBinary(binary, pkg);
  };
  /** The references of links whose `tridion:type` decides whether they lead to a file. */
  const marked = new Set<string>();
  const withMarks = rewriteTags(output, (tag) => {
    const holder = ["tridion:href", "src", "href"].find((name) => isReference(attributeOf(tag, name)));
    if (!holder) return;
    const reference = attributeOf(tag, holder) ?? "";
    const binary = fileAt(reference);
    const type = attributeOf(tag, "tridion:type");
    if (type ? /^(multimedia|binary)$/i.test(type) : holder !== "tridion:href") push(binary);
    else if (type) marked.add(reference);
    const isFile = binary !== undefined || wantedAt(tag.name.toLowerCase(), holder, "single") === "file";
    // A frame that shows a page must not become an anchor.
    if (holder === "tridion:href" || (holder === "src" && !isFile)) return;
    const added = {
      "tridion:href": reference,
      "tridion:type": type ?? (isFile ? "Multimedia" : undefined),
      "tridion:targetattribute": attributeOf(tag, "tridion:targetattribute") ?? (isFile ? holder : undefined),
    };
    setAttributes(tag, added);
  });
  replaceInMarkup(output, (address, { wants }) => {
    if (isReference(address) && (wants || !marked.has(address))) push(fileAt(address));
    return address;
  });
  return withMarks;
}

/** Does for any layout what Dreamweaver templates do by themselves: pushes the multimedia that it names, and marks links. */
export const extractBinariesFromHtml = defineBlock({
  name: "Extract Binaries from Html",
  parameters: ITEM_NAME,
  run: (pkg, context, { ItemName }) => changeText(pkg, ItemName, (text) => markLinks(text, pkg, context)),
});
