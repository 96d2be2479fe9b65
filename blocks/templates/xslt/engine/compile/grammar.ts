import { type Name, words, XSLT_NAMESPACE } from "../tree/names.ts";
import type { TreeNode } from "../tree/node.ts";

// The elements of XSLT 1.0, with their attributes.
const INSTRUCTIONS = {
  "apply-imports": "",
  "apply-templates": "select mode",
  attribute: "name namespace",
  "call-template": "name",
  choose: "",
  comment: "",
  copy: "use-attribute-sets",
  "copy-of": "select",
  element: "name namespace use-attribute-sets",
  fallback: "",
  "for-each": "select",
  if: "test",
  message: "terminate",
  number: "level count from value format lang letter-value grouping-separator grouping-size",
  "processing-instruction": "name",
  text: "disable-output-escaping",
  "value-of": "select disable-output-escaping",
  variable: "name select",
};

const OTHER_ELEMENTS = {
  stylesheet: "id version extension-element-prefixes exclude-result-prefixes",
  transform: "id version extension-element-prefixes exclude-result-prefixes",
  "attribute-set": "name use-attribute-sets",
  "decimal-format":
    "name decimal-separator grouping-separator infinity minus-sign NaN percent per-mille zero-digit digit pattern-separator",
  import: "href",
  include: "href",
  key: "name match use",
  "namespace-alias": "stylesheet-prefix result-prefix",
  output:
    "method version encoding omit-xml-declaration standalone doctype-public doctype-system cdata-section-elements indent media-type",
  param: "name select",
  "preserve-space": "elements",
  "strip-space": "elements",
  template: "match name priority mode",
  otherwise: "",
  sort: "select lang data-type order case-order",
  when: "test",
  "with-param": "name select",
};

export type InstructionName = keyof typeof INSTRUCTIONS;

export const ATTRIBUTES: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({ ...INSTRUCTIONS, ...OTHER_ELEMENTS }).map(([element, attributes]) => [element, words(attributes)]),
);

/** The elements that XSLT 2.0 added, to tell them from slips of the pen. */
export const LATER_ELEMENTS: readonly string[] = words(
  "analyze-string character-map document for-each-group function import-schema namespace next-match perform-sort result-document sequence",
);

export function isInstruction({ uri, local }: Name): boolean {
  return uri === XSLT_NAMESPACE && Object.hasOwn(INSTRUCTIONS, local);
}

export function isXslt({ kind, name }: TreeNode, ...locals: string[]): boolean {
  return kind === "element" && name.uri === XSLT_NAMESPACE && (locals.length === 0 || locals.includes(name.local));
}
