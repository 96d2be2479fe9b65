import type { PageContext } from "../../../pipeline/index.ts";
import { hrefOf, isPlainAddress, isSafeLink, type LinkSource, linkTarget, linkUrl, positionOnPage } from "../links.ts";
import { attributeOf, decoded, readTag, spell, type Tag } from "../markup.ts";

/** What a `tcdl:Link` becomes: an anchor around its content, or the URL alone. */
export function resolveLink(tag: Tag, content: string, source: LinkSource, context: PageContext): string {
  const href = destinationOf(tag, source, context);
  if (isSet(tag, "urlonly", "true")) return href ?? "";
  if (href === undefined) return isSet(tag, "textonfail", "false") ? "" : content;
  const attributes = [
    { name: "href", value: href, source: "" },
    ...linkAttributesOf(tag).map((attribute) => ({ ...attribute, source: ` ${attribute.source.trim()}` })),
  ];
  return `${spell({ ...tag, name: "a", attributes, isSelfClosing: false }, { href })}${content}</a>`;
}

/** The further attributes that a `tcdl:Link` gives its anchor. */
export function linkAttributesOf(tag: Tag): Tag["attributes"] {
  return readTag(`${decoded(attributeOf(tag, "linkattributes") ?? "")} >`, "a", 0, 0)?.attributes ?? [];
}

function destinationOf(tag: Tag, source: LinkSource, context: PageContext): string | undefined {
  const idIn = (name: string): string | undefined => linkTarget(attributeOf(tag, name) ?? "", context);
  const destination = attributeOf(tag, "destination") ?? "";
  if (isPlainAddress(destination, context))
    return isSafeLink("a", "href", destination, context.config.richText?.trusted, context) ? destination : undefined;
  const id = idIn("destination");
  if (!id) {
    const message = `The destination "${destination}" of a <${tag.name}> is not in the content, so it makes no link.`;
    context.warn("UNRESOLVED_LINK", message);
    return undefined;
  }
  const type = attributeOf(tag, "type")?.trim().toLowerCase() || (context.isMultimedia(id) ? "binary" : "component");
  const origin = idIn("origin");
  const from = (origin && context.page(origin)) || source.from;
  const options = { ...source, from, excludeTemplateId: idIn("templateuri"), variant: attributeOf(tag, "variantid") };
  const url = linkUrl(id, type, options, context);
  if (!url) return undefined;
  const anchor = attributeOf(tag, "addanchor")?.trim() ?? "";
  const isSwitch = /^(true|false)?$/i.test(anchor);
  if (!isSwitch && type !== "component") return hrefOf(url, destination, anchor);
  const position = type === "component" && isSet(tag, "addanchor", "true") && positionOnPage(id, options, context);
  return hrefOf(url, destination, position ? String(position) : "");
}

function isSet(tag: Tag, name: string, value: "true" | "false"): boolean {
  return attributeOf(tag, name)?.trim().toLowerCase() === value;
}
