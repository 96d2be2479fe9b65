// biome-ignore-all lint/suspicious/noTemplateCurlyInString: `${}` is Dreamweaver syntax.
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseDwt } from "../../../../blocks/templates/dwt/parse.ts";
import { DwtFault } from "../../../../blocks/templates/dwt/syntax.ts";
import { rewriteTags } from "../../../../blocks/templates/markup.ts";
import { escapeHtml } from "../../../../support/html-elements.ts";
import { component, page } from "../../../support/items.ts";
import { design, publishTemplates, repeat, template, when } from "../builders.ts";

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

const nested = (count, start, middle, end) => start.repeat(count) + middle + end.repeat(count);
const DEEP = {
  insertions: (count) => nested(count, "${", "a", "}"),
  conditions: (count) => nested(count, '<!-- TemplateBeginIf cond="true" -->', "x", "<!-- TemplateEndIf -->"),
  repeats: (count) => nested(count, '<!-- TemplateBeginRepeat name="Title" -->', "x", "<!-- TemplateEndRepeat -->"),
  calls: (count) => `@@${nested(count, "StringLength(", "1", ")")}@@`,
  indexes: (count) => `@@${nested(count, "a[", "1", "]")}@@`,
  "names with hyphens": (count) => `@@${nested(count, "a[", "1", "]-b")}@@`,
  choices: (count) => `@@${"0?1:".repeat(count)}2@@`,
  negations: (count) => `@@${"!".repeat(count)}a@@`,
  sums: (count) => `@@${"1+".repeat(count)}1@@`,
  differences: (count) => `@@${"a-".repeat(count)}a@@`,
  steps: (count) => `@@${"a.".repeat(count)}a@@`,
};

test.each(Object.keys(DEEP))("%s that nest too deep are refused, and the message says so", (kind) => {
  for (const count of [300, 3000, 50_000])
    expect(() => parseDwt(DEEP[kind](count))).toThrow(/more than \d+ (deep|levels)/);
});

test("brackets too deep for the stack are refused too", () => {
  expect(() => parseDwt(`@@${nested(50_000, "(", "1", ")")}@@`)).toThrow(/more than \d+ levels/);
});

test("the deepest that is allowed runs", async () => {
  const deepest = Object.values(DEEP).map((make) => {
    let count = 200;
    while (!compiles(make(count))) count--;
    return make(count);
  });
  const site = await publishTemplates({ "design.xml": design(deepest.join("|")) });
  expect(site.codes).toEqual([]);
  expect(site.text("home.html")).toBe("|x|x|1|||2|true|200||");
});

function compiles(source) {
  try {
    return Boolean(parseDwt(source));
  } catch (error) {
    if (error instanceof DwtFault) return false;
    throw error;
  }
}

// At this length, a pattern that backtracks would take minutes.
test("a long run of any few tokens ends, wherever it stands", () => {
  const frames = ["", "@@", "@@'", "<a ", "<!--", "<!-- TemplateBeginIf", '<!-- TemplateBeginRepeat name="'];
  const unit = fc.array(fc.constantFrom(...TOKENS), { minLength: 1, maxLength: 2 }).map((tokens) => tokens.join(""));
  const ends = fc.constantFrom("", "@@", "'@@", '" --><!-- TemplateEndRepeat -->');
  const sources = fc.sample(fc.tuple(fc.constantFrom(...frames), unit, ends), { seed: 5, numRuns: 40 });
  const spaces = frames.map((frame) => [frame, " ", ""]);
  const outcomes = [...sources, ...spaces].map(([start, text, end]) =>
    compiles(start + text.repeat(200_000 / text.length) + end),
  );
  expect(new Set(outcomes)).toEqual(new Set([true, false]));
});

test("any expression that compiles gives a result or a diagnostic of its own", async () => {
  const operands = "a 1 2.5 'x' true Title Component.Fields headline ${a} ${headline} toString __proto__".split(" ");
  const functions = "StringLength CollectionLength RenderComponentField GetFieldMetadata GetComponentTitle".split(" ");
  const { expression } = fc.letrec((tie) => {
    const [inner, one] = [tie("expression"), (...values) => fc.constantFrom(...values)];
    const joined = (...parts) => fc.tuple(...parts).map((each) => each.join(""));
    const parameters = fc.array(inner, { minLength: 1, maxLength: 2 });
    return {
      expression: fc.oneof(
        { maxDepth: 3 },
        one(...operands),
        joined(inner, one(..."+ - / % = < && || .".split(" ")), inner),
        joined(one("a[", "headline["), inner, one("]")),
        joined(one(...functions), one("("), parameters, one(")")),
      ),
    };
  });
  const sources = fc.sample(expression, { seed: 5, numRuns: 150 }).map((text) => `@@${text}@@`);
  const files = sources.filter(compiles).flatMap((source, number) => [
    [`t${number}.xml`, template("ComponentTemplate", "DreamweaverTemplate", source)],
    [`p${number}.xml`, page({ template: "pt.xml", components: [["a.xml", `t${number}.xml`]] })],
  ]);
  const site = await publishTemplates(Object.fromEntries(files));
  expect(new Set(site.codes)).toEqual(new Set(["DWT_BAD_CALL"]));
  expect(site.published).toBeGreaterThan(30);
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
