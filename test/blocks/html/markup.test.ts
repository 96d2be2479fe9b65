import fc from "fast-check";
import { h as hastscript } from "hastscript";
import { expect, test } from "vitest";
import { h } from "../../../blocks/html/markup.ts";

const selector = fc.constantFrom(..."p H1 a.b a.b.c-d main#m main#m.n p.n#m .a #m template my-tag".split(" "));
const name = fc.constantFrom(
  ..."id class className href rel accept width hidden download aria-label ariaLabel data-x charset style x".split(" "),
);
const value = fc.constantFrom("", "a", "a b", "a, b", "12", "hidden", "download", 3, true, false, null, undefined, [
  "a",
]);

test("h gives what hastscript gives, with the attributes in the same order", () => {
  const isSame = (given, attributes) => {
    expect(JSON.stringify(h(given, attributes, "text"))).toBe(JSON.stringify(hastscript(given, attributes, "text")));
  };
  fc.assert(fc.property(selector, fc.dictionary(name, value, { maxKeys: 3 }), isSame), { seed: 13, numRuns: 2000 });
});

test("elements of one selector do not share their classes", () => {
  h("p.first").properties.className.push("second");
  expect(h("p.first").properties.className).toEqual(["first"]);
});
