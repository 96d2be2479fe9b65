import type { Element } from "hast";
import type { RichText } from "../../pipeline/page-model.ts";
import { mapElements, nodesOf } from "./markup.ts";
import type { Markup, ViewHelpers } from "./view.ts";

const BLOCK = /^(article|aside|div|dl|figure|h\d|nav|ol|p|section|table|ul)$/;

/** Rich text, with each entity that it embeds shown by its view. */
export function richText({ tree }: RichText, html: ViewHelpers): Markup {
  return mapElements(nodesOf(tree), (element) => {
    if (element.data?.entity) return html.entity(element.data.entity);
    // A browser ends a `p` at the first block in it, which an entity's view may well give.
    return element.tagName === "p" && holdsBlock(element) ? { ...element, tagName: "div" } : element;
  });
}

function holdsBlock({ children }: Element): boolean {
  return children.some((node) => node.type === "element" && (BLOCK.test(node.tagName) || holdsBlock(node)));
}
