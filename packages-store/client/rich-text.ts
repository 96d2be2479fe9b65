// `blockpress/rich-text`. It needs packages, so the plain client does not import it.

import type { Element, ElementContent, Root, RootContent } from "hast";
import { fromHtml } from "hast-util-from-html";
import { toJsxRuntime } from "#to-jsx-runtime";
import type { Entity } from "./page.ts";

/** What the component for embedded entities is given. */
export interface EmbeddedProps<Node> {
  entity: Entity;
  /** The element that the editor put there, such as an `img`. Give it back for entities that need nothing else. */
  children: Node;
}

export interface RichTextOptions<Node> {
  /** The three exports of a JSX runtime, such as `react/jsx-runtime`. */
  Fragment: unknown;
  jsx(type: never, props: never, key?: string): Node;
  jsxs(type: never, props: never, key?: string): Node;
  /** What to render in place of elements, by tag name. */
  components?: Readonly<Record<string, unknown>> | undefined;
  /** The component that shows an embedded entity. */
  Embedded?: ((props: EmbeddedProps<Node>) => unknown) | undefined;
  /** `className` or `class`. Default: "react". */
  elementAttributeNameCase?: "react" | "html" | undefined;
  /** `textAlign` or `text-align`. Default: "dom". */
  stylePropertyNameCase?: "dom" | "css" | undefined;
}

/** A rich text field or property, as the store has it. */
export interface StoredRichText {
  html: string;
  fragments?: readonly (string | { id: string })[] | undefined;
}

/** No tag name that the parser gives has a space. */
const EMBEDDED_TAG = "embedded entity";

/** Renders rich text as one tree, with any JSX runtime. An empty field gives an empty fragment. */
export function renderRichText<Node>(richText: StoredRichText | undefined, options: RichTextOptions<Node>): Node {
  const { Embedded, components, ...runtime } = options;
  const tree = fromHtml(richText?.html ?? "", { fragment: true });
  if (richText && Embedded) wrapEntities(tree, entitiesByElement(tree, richText));
  const all = { ...components, [EMBEDDED_TAG]: Embedded };
  return toJsxRuntime(tree, { ...runtime, components: all, ignoreInvalidStyle: true }) as Node;
}

/** The fragments are the HTML without its entities' elements, so each of those starts where a piece ends. */
function entitiesByElement(tree: Root, { html, fragments = [] }: StoredRichText): Map<Element, object> {
  const byStart = new Map(elementsIn(tree).map((element) => [element.position?.start.offset, element]));
  const entities = new Map<Element, object>();
  let offset = 0;
  for (const fragment of fragments) {
    if (typeof fragment === "string") {
      offset = html.indexOf(fragment, offset) + fragment.length;
      continue;
    }
    const element = byStart.get(offset);
    if (element) entities.set(element, fragment);
    offset = element?.position?.end.offset ?? offset;
  }
  return entities;
}

function elementsIn({ children }: Root | Element): Element[] {
  return children.flatMap((node) => (node.type === "element" ? [node, ...elementsIn(node)] : []));
}

function wrapEntities(parent: Root | Element, entities: ReadonlyMap<RootContent, object>): void {
  const shown = parent.children.filter((node) => node.type !== "text" || node.value.trim());
  // Editors put a video or a figure in a paragraph of its own, and a `p` may hold no block.
  if (parent.type === "element" && parent.tagName === "p" && shown[0] && shown.every((node) => entities.has(node)))
    parent.tagName = "div";
  parent.children = parent.children.map((node) => {
    if (node.type !== "element") return node;
    const entity = entities.get(node);
    if (!entity) wrapEntities(node, entities);
    // A property that is an object becomes a prop as it is.
    return entity ? { type: "element", tagName: EMBEDDED_TAG, properties: { entity }, children: [node] } : node;
  }) as ElementContent[];
}
