import {
  defineBlock,
  defineFact,
  encodePath,
  type Package,
  type PageContext,
  type PageOutline,
  parseUri,
  presentationsOf,
} from "../../../pipeline/index.ts";
import { groupBy } from "../../../support/collections.ts";
import { escapeHtml } from "../../../support/html-elements.ts";
import { linkTarget } from "../links.ts";
import { attributeOf, replaceTags, rewriteTags, spell, type Tag, without } from "../markup.ts";
import { changeText, ITEM_NAME } from "../output.ts";
import { renders } from "../render.ts";

const pagesByLinkFact = defineFact("pages by link", (site) => groupBy(site.pages(), (page) => site.urlOf(page)), {
  transient: true,
});

/** The argument is an item's id, a space and the URL of a link to it. Both `/news` and `/news/index` may have that URL. */
const fileUrlFact = defineFact("file behind the link to", (site, argument): string | undefined => {
  const [id, url = ""] = argument.split(" ");
  const isTarget = (page: PageOutline): boolean =>
    page.id === id || presentationsOf(page).some(({ componentId }) => componentId === id);
  const page = site.get(pagesByLinkFact).get(url)?.find(isTarget);
  return page && encodePath(`${page.url}.${page.extension}`);
});

/** Resolves each element that has `tridion:href`. A link names the page's file, so that it works on any host. */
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
  const url = id && urlOf(id, type, attributeOf(tag, "tridion:variantid"), pkg, context);
  if (url) {
    const linked = { ...changes, [attribute]: escapeHtml(url) + fragmentOf(tag, reference) };
    const becomesAnchor = type !== "multimedia" && name !== "a" && tag.endTag;
    if (becomesAnchor) replaceTags(tag, spell({ ...tag, name: "a" }, linked), "</a>");
    else tag.replacement = spell(tag, linked);
  } else if (name === "img") replaceTags(tag, (attributeOf(tag, "alt") ?? "").replaceAll("<", "&lt;"), "");
  else if (name === "a" || type !== "multimedia") replaceTags(tag, "", "");
  else tag.replacement = spell(tag, { ...changes, [attribute]: undefined });
}

function urlOf(
  id: string,
  type: string,
  variant: string | undefined,
  pkg: Package,
  context: PageContext,
): string | undefined {
  const wantsFile = type === "multimedia" || type === "binary";
  const isFile = context.isMultimedia(id);
  const link =
    wantsFile && isFile ? undefined : context.linkTo(id, renders.get(pkg)?.isStandalone ? { from: undefined } : {});
  if (link && !wantsFile) return context.get(fileUrlFact, `${id} ${link}`);
  if (isFile) return binaryUrl(id, variant, pkg, context);
  const problem = wantsFile || parseUri(id)?.type === "Keyword" ? "has no file" : "is on no published page";
  context.warn(
    "UNRESOLVED_LINK",
    `"${context.place(id)?.title}" (${id}) ${problem}, so the link to it is left as text.`,
  );
  return undefined;
}

/** A binary that no block has published is published now, since a link to it must work. */
function binaryUrl(id: string, variant: string | undefined, pkg: Package, context: PageContext): string | undefined {
  const published = pkg.ofType("binary").filter(({ value, properties }) => value.id === id && properties.PublishedPath);
  const item =
    published.findLast(({ properties }) => properties.TemplateURI === (variant || undefined)) ?? published.at(-1);
  const binary = item ? undefined : context.binary(id);
  return binary ? context.publishBinary(binary) : item?.properties.PublishedPath;
}

function fragmentOf(tag: Tag, reference: string): string {
  const anchor = attributeOf(tag, "tridion:anchor") ?? "";
  // Templates also use the attribute as a switch, for an anchor that only Tridion's delivery would add.
  return /^(true|false)?$/i.test(anchor) ? (/#.*/s.exec(reference)?.[0] ?? "") : anchor.replace(/^#?/, "#");
}
