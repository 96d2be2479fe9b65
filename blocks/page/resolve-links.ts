import type { Element, ElementContent } from "hast";
import { find, html } from "property-information";
import {
  type AddressOptions,
  type Binary,
  defineBlock,
  type Entity,
  type Package,
  type PageContext,
  type PageModel,
  parseUri,
  type RichText,
  replaceElements,
  visit,
} from "../../pipeline/index.ts";
import type { Location } from "../../support/diagnostics.ts";
import { alternateText, hasLostTarget, withAddresses } from "../../support/element-addresses.ts";
import { LOADERS } from "./order.ts";
import { wantedAt, whyUnresolved } from "./unresolved-links.ts";

/** Gives entities, link fields and the links in rich text their URLs, as seen from this page. */
export const resolveLinks = defineBlock({
  name: "Resolve Links",
  reads: ["Model"],
  runsAfter: [...LOADERS, "Resolve Rich Text"],
  run: (pkg, context) => resolveLinksIn(pkg.model, pkg, context),
});

export function resolveLinksIn(root: PageModel | RichText, pkg: Package, context: PageContext): void {
  /** The URLs of embedded images, which may have a query string or fragment. */
  let imageUrls: Map<Entity, string> | undefined;

  // Publish Binaries takes these from the Package, as it does in Tridion.
  const push = (binary: Binary): unknown => pkg.push(binary.id, "binary", binary, { LinkedFrom: "Model" });

  function urlOf(address: string, wants: AddressOptions["wants"], location: Location): string | undefined {
    const { url, id, binary } = context.resolveAddress(address, { wants });
    if (binary) push(binary);
    else if (!url) context.warn("UNRESOLVED_LINK", whyUnresolved(id ?? address, wants, context), location);
    return url;
  }

  function resolveElement(element: Element, { source }: RichText): ElementContent[] | undefined {
    const { tagName } = element;
    const resolved = withAddresses(element, (address, property, _, syntax) =>
      address.startsWith("tcm:") ? urlOf(address, wantedAt(tagName, property, syntax), source) : address,
    );
    if (resolved === element) return undefined;
    if (hasLostTarget(element, resolved))
      return tagName === "a" ? element.children : element.properties.alt ? [alternateText(element)] : [];
    const entity = element.data?.entity;
    if (entity) updateAttributes(entity, element, resolved);
    if (entity && resolved.properties.src) {
      imageUrls ??= new Map();
      imageUrls.set(entity, String(resolved.properties.src));
    }
    Object.assign(element, resolved);
    return undefined;
  }

  visit(root, {
    entity(entity) {
      entity.pageUrl = context.linkTo(entity.id);
      if (!entity.media) return;
      const binary = context.binary(entity.id);
      if (binary) push(binary);
      entity.media.url = imageUrls?.get(entity) ?? (binary && context.fileUrl(binary));
    },
    link(link) {
      if (!link.id) return;
      const { url, binary } = context.resolveAddress(link.url?.startsWith("tcm:") ? link.url : link.id);
      if (binary) push(binary);
      if (url) link.url = url;
      else if (!binary && (link.url || parseUri(link.id)?.type === "Page" || context.isExcluded(link.id)))
        context.warn("UNRESOLVED_LINK", whyUnresolved(link.id, undefined, context), context.outline);
      if (link.url?.startsWith("tcm:")) delete link.url;
    },
    richText: (richText) => replaceElements(richText.tree, (element) => resolveElement(element, richText)),
  });
}

/** An embedded entity has a copy of its element's attributes. */
function updateAttributes({ metadata }: Entity, before: Element, after: Element): void {
  for (const [property, value] of Object.entries(before.properties)) {
    const resolved = after.properties[property];
    if (resolved === value || property === "src") continue;
    const name = `html-${find(html, property).attribute}`;
    if (resolved) metadata[name] = String(resolved);
    else delete metadata[name];
  }
}
