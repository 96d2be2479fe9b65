import type { ElementContent } from "hast";
import { type RichText, replaceElements } from "../../pipeline/index.ts";
import { holdsBlock } from "../../support/html-elements.ts";
import type { Markup, ViewHelpers } from "../view-models/view.ts";
import { makeLazy } from "./images.ts";
import { copyOf, h, nodesOf } from "./markup.ts";

const LIST = /^(dl|menu|ol|ul)$/;
const LIST_ITEM = /^(dd|dt|li)$/;

/** Rich text, with each entity that it embeds shown by its view. */
export function richText({ tree }: RichText, html: ViewHelpers): Markup {
  const nodes = copyOf(nodesOf(tree));
  replaceElements({ type: "root", children: nodes }, (element) => {
    if (element.data?.entity) return nodesOf(html.entity(element.data.entity));
    if (element.tagName === "img") makeLazy(element);
    // A browser ends a `p` at the first block in it, which an entity's view may well give.
    if (element.tagName === "p" && holdsBlock(element)) element.tagName = "div";
    return undefined;
  });
  // An item with no list of its own would end an item of the page's that it stands in, but not across a `section`.
  return holdsStrayItem(nodes) ? h("section", nodes) : nodes;
}

function holdsStrayItem(nodes: readonly ElementContent[]): boolean {
  return nodes.some(
    (node) =>
      node.type === "element" &&
      !LIST.test(node.tagName) &&
      (LIST_ITEM.test(node.tagName) || holdsStrayItem(node.children)),
  );
}
