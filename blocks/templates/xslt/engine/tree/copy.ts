import { TreeBuilder } from "./builder.ts";
import { type TreeNode, walk } from "./node.ts";

/** Copies a node without its attributes and children. An element is left open. */
export function copyShallow(node: TreeNode, out: TreeBuilder): void {
  if (node.kind === "element") out.startElement(node.name, node.namespaces);
  else if (node.kind === "text") out.text(node.value, node.isUnescaped);
  else if (node.kind === "attribute") out.attribute(node.name, node.value).isId = node.isId;
  else if (node.kind === "namespace") out.namespace(node.name.local, node.value);
  else if (node.kind === "comment") out.comment(node.value);
  else if (node.kind === "processing-instruction") out.processingInstruction(node.name.local, node.value);
}

/** Copies a node with all that is in it. `copyText` can leave text out or change it. */
export function copyDeep(top: TreeNode, out: TreeBuilder, copyText = copyShallow): void {
  const enter = (node: TreeNode): void => {
    if (node.kind === "text") copyText(node, out);
    else copyShallow(node, out);
    for (let attribute = node.firstAttribute; attribute; attribute = attribute.next) copyShallow(attribute, out);
  };
  walk(top, enter, () => out.endElement());
}

/** A new tree like a given one, with the text that `copyText` writes. */
export function copyTree(root: TreeNode, copyText: (text: TreeNode, out: TreeBuilder) => void): TreeNode {
  const out = new TreeBuilder();
  copyDeep(root, out, copyText);
  return out.root;
}
