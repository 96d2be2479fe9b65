import type { Element, Root } from "hast";
import { type Entity, eachElement } from "../../../pipeline/index.ts";
import { htmlOf } from "../../../support/html-writer.ts";

/** Rich text cut at its embedded entities, if it has any. `html` is its whole text. A piece may end in mid-element. */
export function fragmentsOf(tree: Root, html: string): (string | Entity)[] | undefined {
  let embedsAny = false;
  eachElement(tree, ({ data }) => {
    embedsAny ||= data?.entity !== undefined;
  });
  if (!embedsAny) return undefined;
  // A separator for the places of the entities. It must not occur in the text.
  let mark = "\uFFFF\uFFFE";
  for (let number = 0; html.includes(mark); number++) mark = `\uFFFF${number}\uFFFE`;
  const entities: Entity[] = [];
  const cut = <Parent extends Root | Element>(parent: Parent): Parent => ({
    ...parent,
    children: parent.children.map((node) => {
      if (node.type !== "element") return node;
      if (!node.data?.entity) return cut(node);
      entities.push(node.data.entity);
      return { type: "text", value: mark };
    }),
  });
  return htmlOf(cut(tree))
    .split(mark)
    .flatMap((piece, position) => [piece, entities[position]])
    .filter((fragment): fragment is string | Entity => Boolean(fragment));
}

/** The text that a reader sees in a hast node. */
export function plainTextOf(node: Root | Root["children"][number]): string {
  if (node.type === "text") return node.value;
  return "children" in node ? node.children.map(plainTextOf).join("") : "";
}
