// `blockpress/jsx-runtime`: what the JSX in a view compiles to.

import { s } from "hastscript";
import type { Markup } from "../view-models/view.ts";
import { type Attributes, elementOf, nodesOf } from "./markup.ts";

export type Props = { children?: Markup };

export declare namespace JSX {
  type Element = Markup;
  type ElementType = string | ((props: never) => Markup);
  type IntrinsicElements = Record<string, Attributes | Props>;
  interface ElementChildrenAttribute {
    children: unknown;
  }
}

export function Fragment({ children }: Props): Markup {
  return children;
}

/** The SVG elements whose names have capitals, which HTML's `h` would lose. */
const SVG_NAME = /^[a-z]+[A-Z]/;

export function jsx(type: string | ((props: Props) => Markup), props: Props): Markup {
  if (typeof type === "function") return type(props);
  const { children, ...attributes } = props;
  return type === "svg" || SVG_NAME.test(type)
    ? s(type, attributes, nodesOf(children))
    : elementOf(type, attributes, children);
}

export { jsx as jsxs };
