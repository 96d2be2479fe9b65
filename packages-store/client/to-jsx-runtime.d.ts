// Stands in for the types of hast-util-to-jsx-runtime, which would add MDX's nodes to every hast tree in the project.
// "imports" in package.json leads here.

import type { Root } from "hast";

export function toJsxRuntime(tree: Root, options: object): unknown;
