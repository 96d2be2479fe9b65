import type { Element, ElementContent } from "hast";
import {
  type Binary,
  defineBlock,
  encodePath,
  type Package,
  type PageContext,
  type PageModel,
  parseUri,
  type RichText,
  replaceElements,
  visit,
} from "../../pipeline/index.ts";
import type { Location } from "../../support/diagnostics.ts";
import { LOADERS } from "./order.ts";

/** Gives entities, link fields and the links in rich text their URLs, as seen from this page. */
export const resolveLinks = defineBlock({
  name: "Resolve Links",
  reads: ["Model"],
  runsAfter: [...LOADERS, "Resolve Rich Text"],
  run: (pkg, context) => resolveLinksIn(pkg.model, pkg, context),
});

export function resolveLinksIn(root: PageModel | RichText, pkg: Package, context: PageContext): void {
  const fileUrl = (binary: Binary | undefined): string | undefined => {
    // Publish Binaries takes these from the Package, as it does in Tridion.
    if (binary) pkg.push(binary.id, "binary", binary, { LinkedFrom: "Model" });
    return binary?.state === "present" ? encodePath(binary.path) : undefined;
  };

  function resolveElement(element: Element, { source }: RichText): ElementContent[] | undefined {
    const attribute = element.tagName === "img" ? "src" : "href";
    const target = element.properties[attribute];
    if (typeof target !== "string" || !target.startsWith("tcm:")) return undefined;
    const [id = target] = target.split("#", 1);
    const isFile = context.isMultimedia(id);
    const url = isFile ? fileUrl(context.binary(id)) : attribute === "href" ? context.linkTo(id) : undefined;
    if (url) {
      element.properties[attribute] = url + target.slice(id.length);
      return undefined;
    }
    if (!isFile) warnUnpublished(context, id, source);
    delete element.properties[attribute];
    if (attribute === "src")
      return element.properties.alt ? [{ type: "text", value: String(element.properties.alt) }] : [];
    return element.tagName === "a" ? element.children : undefined;
  }

  visit(root, {
    entity(entity) {
      entity.pageUrl = context.linkTo(entity.id);
      if (entity.media) entity.media.url = fileUrl(context.binary(entity.id));
    },
    link(link) {
      const url = link.id && context.linkTo(link.id);
      if (url) link.url = url;
      else if (link.id && (parseUri(link.id)?.type === "Page" || context.isExcluded(link.id)))
        warnUnpublished(context, link.id, context.outline);
    },
    richText: (richText) => replaceElements(richText.tree, (element) => resolveElement(element, richText)),
  });
}

function warnUnpublished(context: PageContext, id: string, location: Location): void {
  const message = `"${context.place(id)?.title}" (${id}) is on no published page, so the link to it is left as text.`;
  context.warn("UNRESOLVED_LINK", message, location);
}
