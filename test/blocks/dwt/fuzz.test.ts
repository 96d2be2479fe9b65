// biome-ignore-all lint/suspicious/noTemplateCurlyInString: `${}` is Dreamweaver syntax.
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseDwt } from "../../../blocks/dwt/parse.ts";
import { DwtFault } from "../../../blocks/dwt/syntax.ts";
import { escapeHtml, rewriteTags } from "../../../blocks/templates/markup.ts";
import { component, page } from "../../support/items.ts";
import { design, publishTemplates, repeat, when } from "../templates/builders.ts";

const SEED = { seed: 5, numRuns: 3000 };
const TOKENS = [
  ..."@@ ${ } ' \" \\ ( ) [ ] . , ? : = == ! && || - + % < > /> </a> <a <!-- --> 1 2.5 a Field true this \uFFFF0\uFFFE".split(
    " ",
  ),
  ...[" ", "\n", "StringLength(", "<tcdl:Field>", ' tridion:href="tcm:1-10"', "<script>"],
  ...['<!-- TemplateBeginIf cond="', '<!-- TemplateBeginRepeat name="', '" -->', "<!-- TemplateParam"],
  ...["<!-- TemplateEndIf -->", "<!-- TemplateEndRepeat -->"],
];
const soup = fc.array(fc.constantFrom(...TOKENS), { maxLength: 14 }).map((tokens) => tokens.join(""));

test("any text compiles, or is refused with a place inside it", () => {
  const outcomes = { compiled: 0, refused: 0 };
  const framed = soup.chain((text) => fc.constantFrom(text, `@@${text}@@`, when(text, ""), repeat(text, "")));
  fc.assert(
    fc.property(fc.oneof(framed, fc.string({ unit: "binary" })), (source) => {
      try {
        parseDwt(source);
        outcomes.compiled++;
      } catch (error) {
        expect(error).toBeInstanceOf(DwtFault);
        expect(error.offset).toBeGreaterThanOrEqual(0);
        expect(error.offset).toBeLessThanOrEqual(source.length);
        outcomes.refused++;
      }
    }),
    SEED,
  );
  expect(Math.min(outcomes.compiled, outcomes.refused)).toBeGreaterThan(500);
});

test("deep nesting is refused, not a crash", () => {
  for (const source of ["${".repeat(50_000), `@@${"(".repeat(50_000)}1${")".repeat(50_000)}@@`])
    expect(() => parseDwt(source)).toThrow(DwtFault);
});

test("the tag scanner finds each tag where it stands, and changes nothing by itself", () => {
  fc.assert(
    fc.property(soup, (text) => {
      const result = rewriteTags(text, (tag) => {
        tag.replacement = text.slice(tag.start, tag.end);
        expect(tag.replacement).toMatch(/^<[a-z].*>$/is);
      });
      expect(result).toBe(text);
    }),
    SEED,
  );
});

test("whatever an editor types comes out as that text", async () => {
  const texts = fc.sample(soup, { seed: 5, numRuns: 300 }).map((text) => `[${text.replace(/[\uFFFE\uFFFF]/g, "")}]`);
  const files = {
    "a.xml": component(texts.map((text) => `<line>${escapeHtml(text)}</line>`).join("")),
    "home.xml": page({ template: "pt.xml", components: [["a.xml", "ct.xml"]] }),
    "design.xml": design(repeat("line", when("'${Field}' = Field", "@@Field@@¦@@'${Field}'@@¦"))),
  };
  const site = await publishTemplates(files);
  expect(site.codes).toEqual([]);
  expect(site.text("home.html").split("¦").slice(0, -1)).toEqual(texts.map(escapeHtml).flatMap((text) => [text, text]));
});
