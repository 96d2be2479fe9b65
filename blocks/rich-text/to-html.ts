import type { Element, Root } from "hast";
import { toHtml } from "hast-util-to-html";
import { type Entity, eachElement } from "../../pipeline/page-model.ts";

const OPTIONS = { characterReferences: { useNamedReferences: true } };
/** Stands where an entity is cut out. XML cannot hold this character, so no editor's text has it. */
const CUT = "\uFFFF";

export function htmlOf(tree: Root): string {
  return toHtml(tree, OPTIONS);
}

/** Rich text cut at its embedded entities, or nothing if it has none. A piece of HTML may end in mid-element. */
export function fragmentsOf(tree: Root): (string | Entity)[] | undefined {
  let embedsAny = false;
  eachElement(tree, ({ data }) => {
    embedsAny ||= data?.entity !== undefined;
  });
  if (!embedsAny) return undefined;
  const entities: Entity[] = [];
  const cut = <Parent extends Root | Element>(parent: Parent): Parent => ({
    ...parent,
    children: parent.children.map((node) => {
      if (node.type !== "element") return node;
      if (!node.data?.entity) return cut(node);
      entities.push(node.data.entity);
      return { type: "text", value: CUT };
    }),
  });
  return htmlOf(cut(tree))
    .split(CUT)
    .flatMap((html, position) => [html, entities[position]])
    .filter((fragment): fragment is string | Entity => Boolean(fragment));
}

/** The text that a reader sees in a hast node. */
export function plainTextOf(node: Root | Root["children"][number]): string {
  if (node.type === "text") return node.value;
  return "children" in node ? node.children.map(plainTextOf).join("") : "";
}
