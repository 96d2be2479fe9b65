import { defineBlock, type Package, type PageContext } from "../../../pipeline/index.ts";
import { escapeHtml } from "../../../support/html-elements.ts";
import { linkTarget, linkUrl } from "../links.ts";
import { attributeOf, replaceTags, rewriteTags, spell, type Tag, without } from "../markup.ts";
import { changeText, ITEM_NAME } from "../output.ts";
import { renders } from "../render.ts";

/** Resolves each element that has `tridion:href`. */
export const linkResolver = defineBlock({
  name: "Link Resolver",
  runsBefore: ["Write Output"],
  parameters: ITEM_NAME,
  run(pkg, context, { ItemName }) {
    changeText(pkg, ItemName, (text) =>
      /tridion:/i.test(text) ? rewriteTags(text, (tag) => resolve(tag, pkg, context)) : text,
    );
  },
});

function resolve(tag: Tag, pkg: Package, context: PageContext): void {
  const changes = without(tag, (name) => name.startsWith("tridion:"));
  if (Object.keys(changes).length === 0) return;
  const reference = attributeOf(tag, "tridion:href");
  if (reference === undefined) {
    tag.replacement = spell(tag, changes);
    return;
  }
  const name = tag.name.toLowerCase();
  const type = attributeOf(tag, "tridion:type")?.toLowerCase() ?? (name === "img" ? "multimedia" : "component");
  const hasSource = name === "img" || attributeOf(tag, "src") !== undefined;
  const attribute =
    type === "multimedia"
      ? attributeOf(tag, "tridion:targetattribute")?.toLowerCase() || (hasSource ? "src" : "href")
      : "href";
  const id = linkTarget(reference, context);
  const from = renders.get(pkg)?.isStandalone ? undefined : context.outline;
  const options = { from, binaries: pkg.ofType("binary"), variant: attributeOf(tag, "tridion:variantid") };
  const url = id && linkUrl(id, type, options, context);
  if (url) {
    const linked = { ...changes, [attribute]: escapeHtml(url) + fragmentOf(tag, reference) };
    const becomesAnchor = type !== "multimedia" && name !== "a" && tag.endTag;
    if (becomesAnchor) replaceTags(tag, spell({ ...tag, name: "a" }, linked), "</a>");
    else tag.replacement = spell(tag, linked);
  } else if (name === "img") replaceTags(tag, (attributeOf(tag, "alt") ?? "").replaceAll("<", "&lt;"), "");
  else if (name === "a" || type !== "multimedia") replaceTags(tag, "", "");
  else tag.replacement = spell(tag, { ...changes, [attribute]: undefined });
}

function fragmentOf(tag: Tag, reference: string): string {
  const anchor = attributeOf(tag, "tridion:anchor") ?? "";
  // Templates also use the attribute as a switch, for an anchor that only Tridion's delivery would add.
  return /^(true|false)?$/i.test(anchor) ? (/#.*/s.exec(reference)?.[0] ?? "") : anchor.replace(/^#?/, "#");
}
