import fc from "fast-check";
import { expect, test } from "vitest";
import { defineBlock, defineChain, defineFact, defineSiteBlock, entitiesOf, Package } from "../../index.ts";
import { runBlock } from "../../testing.ts";

const block = (run, more = {}) => defineBlock({ name: "Mine", run, ...more });
const nothing = block(() => {});

test("every kind of value reaches the model as a publish would read it", async () => {
  const fields = {
    text: "a < b",
    count: 1.5,
    one: ["only"],
    body: { html: '<p>See&nbsp;<a href="tcm:5-7">this</a></p>' },
    site: { url: "https://example.com/?a&b" },
    colour: { keyword: "Red" },
    steps: [{ fields: { name: "first" } }, { fields: { name: "second", minutes: [2] } }],
    author: { entity: { id: "tcm:5-8", schema: "Person", fields: { name: "Ada" } } },
  };
  const { json, diagnostics } = await runBlock(nothing, {
    page: { url: "/news/100%", title: "News", metadata: { rank: 3 } },
    entities: [{ id: "tcm:5-1", title: "Launch", view: "Shop:Teaser", fields, metadata: { year: 2020 } }],
    regions: { Aside: [{ schema: "Rich Box" }] },
    links: { "tcm:5-7": "/about/", "tcm:5-8": "/people/ada" },
    locale: "nl-NL",
  });
  expect(diagnostics).toEqual([]);
  expect(json).toMatchObject({ url: "/news/100%", title: "News", locale: "nl-NL", metadata: { rank: 3 } });
  expect(json.regions).toMatchObject([{ name: "Main" }, { name: "Aside", entities: [{ schema: "Rich Box" }] }]);
  expect(json.regions[0].entities).toMatchObject([
    {
      id: "tcm:5-1",
      title: "Launch",
      view: "Shop:Teaser",
      metadata: { year: 2020 },
      fields: {
        text: "a < b",
        count: 1.5,
        one: ["only"],
        body: { html: '<p>See\u00a0<a href="/about">this</a></p>' },
        site: { url: "https://example.com/?a&b" },
        colour: { title: "Red" },
        steps: [{ name: "first" }, { name: "second", minutes: [2] }],
        author: { schema: "Person", url: "/people/ada", fields: { name: "Ada" } },
      },
    },
  ]);
});

test("any text survives the trip through XML", async () => {
  const unit = fc.constantFrom(..."a <>&\"'\n\r\t]é😀");
  const property = fc.asyncProperty(fc.string({ unit, minLength: 1 }), async (text) => {
    const { pkg } = await runBlock(nothing, { entities: [{ fields: { text } }] });
    expect(entitiesOf(pkg.model)[0].fields.text).toBe(text);
  });
  await fc.assert(property, { seed: 7, numRuns: 40 });
});

test("the context has the labels, links and settings, and gives back files and warnings", async () => {
  const fact = defineFact("test title", (site, id) => site.item(id)?.title);
  const { files, diagnostics } = await runBlock(
    block((_, context) => {
      const said = [context.getLabel("hi", undefined, ["Bo"]), context.getLabel("gone"), context.settings.target];
      context.emit("a.txt", [...said, context.linkTo("tcm:1-9-64"), context.get(fact, "tcm:1-2")].join("|"));
      context.warn("MINE", "Look.");
    }),
    {
      entities: [{ id: "tcm:1-2", title: "Two" }],
      labels: { hi: "Hallo {0}" },
      links: { "tcm:1-9-64": "/contact" },
      config: { target: "staging" },
    },
  );
  expect(files).toEqual({ "a.txt": "Hallo Bo|gone|staging|/contact|Two" });
  expect(diagnostics).toMatchObject([{ code: "UNKNOWN_LABEL" }, { code: "MINE", page: "/index", block: "Mine" }]);
});

test("a given Package stands for earlier blocks, and is left as it was", async () => {
  const given = new Package();
  given.push("Count", "number", 2);
  const double = block((pkg) => void pkg.push("Count", "number", pkg.value("Count", "number") * 2), {
    reads: ["Count"],
  });
  const { pkg } = await runBlock(defineChain("twice", [double, double]), { pkg: given });
  expect(pkg.value("Count", "number")).toBe(8);
  expect(given.items).toHaveLength(1);
  await expect(runBlock(double)).rejects.toMatchObject({ diagnostic: { code: "CHAIN_ORDER" } });
});

test("a site block runs too", async () => {
  const list = defineSiteBlock({ name: "List", run: (context) => context.emit("n.txt", `${context.pages().length}`) });
  expect((await runBlock(list, { links: { "tcm:1-3": "/other" } })).files).toEqual({ "n.txt": "2" });
});

test("entities may link to each other", async () => {
  const entity = { id: "tcm:1-1", fields: {} };
  entity.fields.self = { entity };
  const { json } = await runBlock(nothing, { entities: [entity] });
  expect(json.regions[0].entities[0].fields.self.id).toBe("tcm:1-1");
});

test("it rejects with what the block throws", async () => {
  const error = new RangeError("no");
  await expect(runBlock(block(() => Promise.reject(error)))).rejects.toBe(error);
});

test.each([
  [{ entities: [{ id: "7" }] }, "not the TCM URI of a component"],
  [{ entities: [{ id: "tcm:1-1" }, { id: "tcm:2-2" }] }, "not in publication 1"],
  [{ entities: [{ fields: { a: { text: "x" } } }] }, 'The field "a" must be'],
  [{ entities: [{ fields: { a: null } }] }, 'The field "a" must be'],
  [{ entities: [{ fields: { "a b": "x" } }] }, '"a b" cannot be the name of a field'],
  [{ entities: [{ fields: { a: { html: "<p>open" } } }] }, "well-formed"],
])("content that cannot be is refused: %j", async (setup, message) => {
  await expect(runBlock(nothing, setup)).rejects.toThrow(message);
});
