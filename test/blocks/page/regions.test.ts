import { describe, expect, test } from "vitest";
import { defineBlock, findEntities, findRegion } from "../../../index.ts";
import { component, componentTemplate, page, pageTemplate, schema, tag } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";
import { fields, template } from "../site/support.ts";

const ITEMS = {
  ...Object.fromEntries(
    [1, 2, 3, 4].map((n) => [`c${n}.xml`, component("", { title: `${n}`, root: n < 4 ? "Article" : "Offer" })]),
  ),
  "a.xml": template({ regionView: "Shop:A", region: "A", view: "Shop:TeaserWide" }),
  "b.xml": template({ regionName: "B", region: "B", view: "Teaser" }),
  "plain.xml": componentTemplate({ title: "Full Article [Main]" }),
};
const MIXED = [
  ["c1.xml", "a.xml"],
  ["c2.xml", "b.xml"],
  ["c3.xml", "a.xml"],
  ["c4.xml", "a.xml"],
];
const DYNDLE = { regions: { grouping: "dyndle" } };

const publishPage = (described, options, more = {}) =>
  publishSite({ ...ITEMS, "index.xml": page(described), ...more }, options);
const outlineOf = ({ regions }) =>
  regions.flatMap((region) => [
    `${region.path} as ${region.view}: ${region.entities.map(({ title }) => title)}`,
    ...outlineOf(region),
  ]);
const regionsFor = async (...given) => outlineOf((await publishPage(...given)).page("/index"));

describe("DXA's grouping", () => {
  test("makes one region per name", async () => {
    const components = [...MIXED, ["c2.xml", "plain.xml"]];
    expect(await regionsFor({ components })).toEqual(["A as Shop:A: 1,3,4", "B as Main: 2", "Main as Main: 2"]);
  });

  test("puts declared regions first, then merges native ones, whose metadata wins", async () => {
    const declared =
      fields({ regions: { view: "Hero" } }) + fields({ regions: { name: "B", view: "Columns", count: 2, gap: 1 } });
    const regions = [
      { name: "Side", schema: "side.xml", regions: [{ name: "Top", components: ["c3.xml"] }] },
      { name: "B", metadata: tag("count", 3), components: ["c4.xml"] },
    ];
    const more = {
      "layout.xml": pageTemplate({ metadata: declared }),
      "side.xml": schema({ title: "Narrow [Shop:Aside]", purpose: "Region" }),
    };
    const json = (await publishPage({ template: "layout.xml", components: MIXED.slice(0, 2), regions }, {}, more)).page(
      "/index",
    );
    expect(outlineOf(json)).toEqual([
      "Hero as Hero: ",
      "B as Columns: 2,4",
      "A as Shop:A: 1",
      "Side as Shop:Aside: ",
      "Side\\Top as Top: 3",
    ]);
    expect(json.regions[1].metadata).toEqual({ count: "3", gap: "1" });
  });

  test("merges two native regions of one name, and warns", async () => {
    const site = await publishPage({
      regions: ["c1.xml", "c2.xml"].map((each) => ({ name: "A", components: [each] })),
    });
    expect([outlineOf(site.page("/index")), site.codes]).toEqual([["A as A: 1,2"], ["DUPLICATE_REGION"]]);
  });
});

describe("Dyndle's grouping", () => {
  test("makes one region per run, with the default view where none is named", async () => {
    const options = { regions: { grouping: "dyndle", defaultView: "Stack" } };
    const site = await publishPage({ components: [...MIXED, ["c1.xml", "plain.xml"]] }, options);
    expect(outlineOf(site.page("/index"))).toEqual([
      "A as Shop:A: 1",
      "B as Stack: 2",
      "A as Shop:A: 3,4",
      "Region as Stack: 1",
    ]);
    expect(site.page("/index").regions[3].entities[0].view).toBe("FullArticle");
    expect(site.json("regions/index.json").A.componentPresentations).toHaveLength(3);
  });

  test("lets native regions overrule only if one holds a presentation", async () => {
    const described = (components) => ({
      components: [MIXED[1]],
      regions: [{ name: "N", regions: [{ name: "M", components }] }],
    });
    expect(await regionsFor(described([]), DYNDLE)).toEqual(["B as Region: 2"]);
    const site = await publishPage(described(["c1.xml"]), DYNDLE);
    expect([outlineOf(site.page("/index")), site.codes]).toEqual([["N as N: ", "N\\M as M: 1"], ["OUTSIDE_REGIONS"]]);
  });
});

test("an include takes over a region of its name, and two includes of one title both stay", async () => {
  const more = {
    "layout.xml": pageTemplate({ metadata: ["one", "two", "two"].map((each) => tag("includes", each)).join("") }),
    "one.xml": page({ title: "B", components: ["c3.xml"] }),
    "two.xml": page({ title: "Shop:B", components: ["c4.xml"] }),
  };
  const options = { regions: { inlineIncludes: true } };
  expect(await regionsFor({ template: "layout.xml", components: [MIXED[1]] }, options, more)).toEqual([
    "B as Main: 2",
    "B\\Main as Main: 3",
    "B as Shop:B: ",
    "B\\Main as Main: 4",
  ]);
});

describe("lookup", () => {
  async function found(find) {
    const probe = defineBlock({
      name: "Probe",
      run({ model }) {
        model.regions[1].entities[0].model = { $type: "Card" };
        model.extra = {
          found: find(model)
            ?.map(({ title }) => title)
            .join(),
        };
      },
    });
    const chains = { default: (chain) => chain.before("Write Page JSON", probe) };
    return (await publishPage({ components: MIXED }, { ...DYNDLE, chains })).page("/index").found;
  }

  test.each([
    [{ viewPrefix: "Teaser" }, "1,2,3,4"],
    [{ viewPrefix: "teaser" }, ""],
    [{ viewPrefix: "Shop:" }, "1,3,4"],
    [{ view: "Teaser" }, "2"],
    [{ view: "Core:Teaser" }, "2"],
    [{ view: "TeaserWide", schema: "Article" }, "1,3"],
    [{ model: { name: "Card" } }, "2"],
  ])("finds the entities for %j", async (filter, titles) => {
    expect(await found((model) => findEntities(model, filter))).toBe(titles);
  });

  test("finds a region by its qualified name, with its runs joined", async () => {
    expect(await found((model) => findRegion(model, "A").entities)).toBe("1,3,4");
    expect(await found((model) => findRegion(model, "A\\B")?.entities)).toBeUndefined();
  });
});
