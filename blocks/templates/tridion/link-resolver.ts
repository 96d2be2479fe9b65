import { defineBlock, type Package, type PageContext } from "../../../pipeline/index.ts";
import { mayNameItem, withSuffix } from "../../../support/addresses.ts";
import {
  hrefOf,
  isPlainAddress,
  isReference,
  isSafeLink,
  type LinkSource,
  linkTarget,
  linkUrl,
  splitReference,
} from "../links.ts";
import { attributeOf, replaceTags, rewriteTags, setAttributes, spell, type Tag, without } from "../markup.ts";
import { type AddressPlace, replaceInMarkup } from "../markup-addresses.ts";
import { changeText, ITEM_NAME } from "../output.ts";
import { renders, settingsOf } from "../render.ts";

/** Resolves each element that has `tridion:href`, and then every other address that names an item. */
export const linkResolver = defineBlock({
  name: "Link Resolver",
  runsBefore: ["Write Output"],
  parameters: ITEM_NAME,
  run(pkg, context, { ItemName }) {
    changeText(pkg, ItemName, (text) => {
      const linked = /tridion:/i.test(text) ? rewriteTags(text, (tag) => resolve(tag, pkg, context)) : text;
      if (!mayNameItem(linked)) return linked;
      return replaceInMarkup(linked, (address, place) =>
        isReference(address) ? addressUrl(address, place, pkg, context) : address,
      );
    });
  },
});

function resolve(tag: Tag, pkg: Package, context: PageContext): void {
  const changes = without(tag, (name) => name.startsWith("tridion:"));
  if (Object.keys(changes).length === 0) return;
  const reference = attributeOf(tag, "tridion:href");
  if (reference === undefined) {
    setAttributes(tag, changes);
    return;
  }
  const name = tag.name.toLowerCase();
  const type = attributeOf(tag, "tridion:type")?.toLowerCase() ?? (name === "img" ? "multimedia" : "component");
  const hasSource = name === "img" || attributeOf(tag, "src") !== undefined;
  const attribute =
    type === "multimedia"
      ? attributeOf(tag, "tridion:targetattribute")?.toLowerCase() || (hasSource ? "src" : "href")
      : "href";
  const href = isPlainAddress(reference, context) ? reference : itemHref(tag, reference, type, pkg, context);
  if (href && isSafeLink(name, attribute, href, settingsOf(pkg).trusted, context)) {
    const linked = { ...changes, [attribute]: href };
    const becomesAnchor = type !== "multimedia" && name !== "a" && tag.endTag;
    if (becomesAnchor) replaceTags(tag, spell({ ...tag, name: "a" }, linked), "</a>");
    else setAttributes(tag, linked);
  } else if (name === "img") replaceTags(tag, (attributeOf(tag, "alt") ?? "").replaceAll("<", "&lt;"), "");
  else if (name === "a" || type !== "multimedia") replaceTags(tag, "", "");
  else setAttributes(tag, { ...changes, [attribute]: undefined });
}

function itemHref(tag: Tag, reference: string, type: string, pkg: Package, context: PageContext): string | undefined {
  const id = linkTarget(reference, context);
  const options = { ...sourceOf(pkg, context), variant: attributeOf(tag, "tridion:variantid") };
  const url = id && linkUrl(id, type, options, context);
  const anchor = attributeOf(tag, "tridion:anchor") ?? "";
  // Templates also use the attribute as a switch, for an anchor that only Tridion's delivery would add.
  return url && hrefOf(url, reference, /^(true|false)$/i.test(anchor) ? "" : anchor);
}

function addressUrl(
  reference: string,
  { wants, isCss }: AddressPlace,
  pkg: Package,
  context: PageContext,
): string | undefined {
  const id = linkTarget(reference, context);
  if (!id) return undefined;
  const type = wants === "file" || context.isMultimedia(id) ? "multimedia" : "component";
  const url = linkUrl(id, type, { ...sourceOf(pkg, context), variant: undefined }, context);
  return url && (isCss ? withSuffix(url, splitReference(reference)[1]) : hrefOf(url, reference));
}

function sourceOf(pkg: Package, context: PageContext): LinkSource {
  return { from: renders.get(pkg)?.isStandalone ? undefined : context.outline, binaries: pkg.ofType("binary") };
}
