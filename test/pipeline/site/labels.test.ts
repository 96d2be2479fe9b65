import { describe, expect, test } from "vitest";
import { defineBlock } from "../../../index.ts";
import { dxaModule, fields, messagesOf, settings } from "../../blocks/site/support.ts";
import { component, labelComponent, page, publication } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";

const labelsOf = (site, number = 1) => site.json(`labels/${number}.json`);
const LABEL_PAGE = { "system/labels.xml": page({ components: ["../words.xml"] }) };
const HOME = { "index.xml": page() };

describe("the label map", () => {
  test("takes a label page's keys as they are, and the last of two", async () => {
    const pairs = [
      ["__proto__", "safe"],
      ["Hi", "one"],
      ["Hi", "two"],
    ];
    const words = component(pairs.map(([key, value]) => fields({ label: { key, value } })).join(""), {
      title: "Words",
    });
    const site = await publishSite({ ...LABEL_PAGE, "words.xml": words });
    expect(Object.entries(labelsOf(site))).toEqual([
      ["Hi", "two"],
      ["__proto__", "safe"],
    ]);
    expect(messagesOf(site, "DUPLICATE_LABEL")).toEqual([expect.stringContaining('"Hi" is twice in "Words"')]);
  });

  test("takes the resources of active modules, and the first of two", async () => {
    const site = await publishSite({
      ...HOME,
      "shop.xml": dxaModule("Shop", ["a.xml", "b.xml", "a.xml"]),
      "a.xml": settings("First", [["buy", "Buy"]]),
      "b.xml": component(fields({ buy: "Purchase", sell: "Sell" }), { title: "Second" }),
      "old.xml": dxaModule("Old", ["c.xml"], "No"),
      "c.xml": settings("Old Resources", [["gone", "Gone"]]),
    });
    expect(labelsOf(site)).toEqual({ "shop.buy": "Buy", "shop.sell": "Sell" });
    expect(messagesOf(site, "DUPLICATE_LABEL")).toEqual([
      expect.stringMatching(/"shop.buy" is in both "First".*"Second"/),
    ]);
  });

  test("finds a module that a system page presents", async () => {
    const files = { "shop.xml": dxaModule("Shop", ["a.xml"]), "a.xml": settings("A", [["buy", "Buy"]]) };
    const site = await publishSite({ ...files, "system/settings.xml": page({ components: ["../shop.xml"] }) });
    expect(labelsOf(site)).toEqual({ "shop.buy": "Buy" });
  });

  test("takes General Configuration components that hold labels, and no other settings", async () => {
    const content = {
      ...LABEL_PAGE,
      "words.xml": settings("Words", [["onPage", "1"]]),
      "a.xml": settings("Site Labels", [["byTitle", "2"]]),
      "b.xml": settings("Contact", [["phone", "3"]]),
      "c.xml": settings("Environment", [["apiKey", "secret"]]),
    };
    const site = await publishSite(content, { labels: { components: { client: "Contact" } } });
    expect(labelsOf(site)).toEqual({ onPage: "1", byTitle: "2", "client.phone": "3" });
  });

  test("is empty with no warning, unless the config names what is missing", async () => {
    const site = await publishSite(HOME);
    expect([labelsOf(site), site.codes]).toEqual([{}, []]);
    const configured = await publishSite(HOME, { labels: { page: "/texts", components: { a: "None" } } });
    expect([configured.failed, configured.codes]).toEqual([0, ["MISSING_LABELS", "MISSING_LABELS"]]);
  });
});

describe("in a BluePrint", () => {
  const child = (number, folder, parent) => ({
    [`${folder}/_publication.xml`]: publication({
      id: `tcm:0-${number}-1`,
      title: folder,
      url: `/${folder}`,
      parents: [`../${parent}/_publication.xml`],
    }),
  });
  // The content publication has the component, but not the label page.
  const content = {
    "master/_publication.xml": publication({ id: "tcm:0-1-1", title: "master" }),
    "master/words.xml": labelComponent({ Hi: "Hello {0}", Bye: "Bye", Thanks: "Thanks" }),
    ...child(2, "en", "master"),
    "en/texts.xml": page({ components: ["words.xml"] }),
    ...child(3, "nl", "master"),
    "nl/texts.xml": page({ components: ["words.xml"] }),
    "nl/words.xml": labelComponent({ Hi: "Hallo {0}", Thanks: "" }),
  };

  test("each publication has its own version, and may fall back to its parent's", async () => {
    const site = await publishSite(content, { labels: { page: "texts" } });
    expect([labelsOf(site, 2).Hi, labelsOf(site, 3)]).toEqual(["Hello {0}", { Hi: "Hallo {0}", Thanks: "" }]);
    const fallen = await publishSite(content, { labels: { page: "texts", fallbackToParent: true } });
    expect([fallen.codes, labelsOf(fallen, 3)]).toEqual([[], { Hi: "Hallo {0}", Bye: "Bye", Thanks: "Thanks" }]);
  });

  test("getLabel fills placeholders, reads other publications, and gives an unknown key back", async () => {
    const greet = defineBlock({
      name: "Greet",
      run({ model }, context) {
        model.extra = {
          texts: [context.getLabel("Hi", undefined, ["Ada"]), context.getLabel("Bye", "en"), context.getLabel("Bye")],
        };
      },
    });
    const chains = { default: (chain) => chain.before("Write Page JSON", greet) };
    const site = await publishSite(content, { labels: { page: "texts" }, chains });
    expect([site.page("/nl/texts").texts, site.codes]).toEqual([["Hallo Ada", "Bye", "Bye"], ["UNKNOWN_LABEL"]]);
  });
});

test("a prefix takes several components: the first wins, and a missing one spares the rest", async () => {
  const site = await publishSite(
    {
      ...HOME,
      "a.xml": settings("Hours", [["Contact", "desk"]]),
      "b.xml": settings("Terms", Object.entries({ Contact: "depot", Days: "3" })),
    },
    { labels: { components: { shop: ["Gone", "Hours", "Terms"] } } },
  );
  expect(labelsOf(site)).toEqual({ "shop.Contact": "desk", "shop.Days": "3" });
  expect(messagesOf(site, "DUPLICATE_LABEL")).toEqual([expect.stringMatching(/"Hours".*"Terms"/)]);
  expect(messagesOf(site, "MISSING_LABELS")).toEqual([expect.stringContaining('"Gone"')]);
});

test("getLabel reports the placeholders that it leaves unfilled", async () => {
  const asks = defineBlock({
    name: "Asks",
    run(_pkg, context) {
      context.getLabel("Filled", undefined, [0, ""]);
      context.getLabel("Short", undefined, [1]);
      context.getLabel("Bare");
      context.labels.get("Pattern");
    },
  });
  const words = labelComponent({ Filled: "{0}{1}", Short: "{0}{1}", Bare: "{0}", Pattern: "{0}" });
  const site = await publishSite(
    { ...HOME, "words.xml": words },
    { labels: { components: { "": "words" } }, chains: { default: (chain) => chain.before("Write Page JSON", asks) } },
  );
  expect(messagesOf(site, "UNFILLED_LABEL")).toEqual([
    expect.stringContaining('"Bare" of "words" is shown with {0} unfilled'),
    expect.stringContaining('"Short" of "words" is shown with {1} unfilled'),
  ]);
});
