import fc from "fast-check";
import { toHtml } from "hast-util-to-html";
import { expect, test } from "vitest";
import { htmlOf } from "../../../support/html-writer.ts";

const text = fc.string({ unit: fc.constantFrom(..."<>&\"'`/= \0\n-!aé", "-->", "<!--", "</script>"), maxLength: 6 });
const names = "p br BR img svg title desc foreignObject script style textarea iframe path".split(" ");
const attributes = "className hidden checked download accept href viewBox strokeWidth dataX ariaLabel".split(" ");
const value = fc.oneof(
  text,
  fc.constantFrom(true, false, null, undefined, 0, 1, Number.NaN, "hidden", "download", "checked"),
  fc.array(fc.oneof(text, fc.nat(9)), { maxLength: 3 }),
);
const { node } = fc.letrec((tie) => ({
  node: fc.oneof({ maxDepth: 4 }, fc.record({ type: fc.constantFrom("text", "comment", "raw"), value: text }), {
    arbitrary: tie("element"),
    weight: 3,
  }),
  element: fc.record({
    type: fc.constant("element"),
    tagName: fc.constantFrom(...names),
    properties: fc.dictionary(fc.oneof(fc.constantFrom(...attributes), text.filter(Boolean)), value, { maxKeys: 3 }),
    children: fc.array(tie("node"), { maxLength: 3 }),
  }),
}));

test("any tree is written as hast-util-to-html writes it", () => {
  const isSame = (children, closeSelfClosing) => {
    const tree = { type: "root", children };
    const expected = toHtml(tree, { closeSelfClosing, characterReferences: { useNamedReferences: true } });
    expect(htmlOf(tree, { closeSelfClosing })).toBe(expected);
  };
  fc.assert(fc.property(fc.array(node, { maxLength: 3 }), fc.boolean(), isSame), { seed: 13, numRuns: 1000 });
});

test("a template is written with its children, or else its content", () => {
  const children = [{ type: "text", value: "<" }];
  const template = { type: "element", tagName: "template", properties: {}, children: [] };
  expect(htmlOf({ ...template, children })).toBe("<template>&lt;</template>");
  expect(htmlOf({ ...template, content: { type: "root", children } })).toBe("<template>&lt;</template>");
});
