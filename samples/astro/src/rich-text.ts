// Astro has no JSX runtime for its components to use, so this one makes plain nodes, which Nodes.astro shows.

import type { Entity } from "blockpress/client";
import { type EmbeddedProps, renderRichText, type StoredRichText } from "blockpress/rich-text";

export type Node =
  | string
  | undefined
  | Node[]
  | { tag: string; attributes: object; children: Node }
  | { entity: Entity; children: Node };

const Fragment = Symbol("fragment");

function Embedded({ entity, children }: EmbeddedProps<Node>): Node {
  return { entity, children };
}

function jsx(type: string | typeof Fragment | typeof Embedded, props: EmbeddedProps<Node>): Node {
  if (typeof type === "function") return type(props);
  const { children, ...attributes } = props;
  return type === Fragment ? children : { tag: type, attributes, children };
}

export function nodesOf(richText: StoredRichText | undefined): Node {
  return renderRichText(richText, {
    Fragment,
    jsx,
    jsxs: jsx,
    Embedded,
    elementAttributeNameCase: "html",
    stylePropertyNameCase: "css",
  });
}
