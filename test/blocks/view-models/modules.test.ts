import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { defineBlock, defineModelBuilder, defineModule, entitiesOf } from "../../../index.ts";
import { defineModel, property } from "../../../models.ts";
import { folderWith, ROOT } from "../../support/files.ts";
import { component, componentTemplate, page, pageTemplate, tag } from "../../support/items.ts";
import { examplesOf } from "../../support/manual.ts";
import { publishSite } from "../../support/publishing.ts";
import { entityOf, linkTo, mapped, siteWith } from "./support.ts";

const Thing = defineModel({ name: "Thing", properties: { title: property.text() } });
const withView = (view, fields = "<title>A</title>") =>
  siteWith(fields, undefined, { "template.xml": componentTemplate({ metadata: tag("view", view) }) });
const moduleOf = (name, entity) => defineModule({ name, views: { entity } });

describe("modules", () => {
  test("with none, nothing is mapped and nothing warns", async () => {
    const site = await publishSite(withView("Article"));
    expect([site.codes, entityOf(site).model, entityOf(site).fields]).toEqual([[], undefined, { title: "A" }]);
  });

  test.each([
    ["Shop:Promo", "Thing"],
    ["Promo", "Thing"],
    ["Shop:WidePromo", "Thing"],
    ["Article", "Article"],
    ["Shop:Article", "Thing"],
    ["Core:Place", "Thing"],
    ["Teaser-Map", "Teaser"],
    ["SocialLinks", "TagLinkList"],
  ])("the view %s has the model %s", async (view, expected) => {
    const shop = moduleOf("Shop", { "*Promo": { model: Thing }, Article: { model: Thing } });
    const site = await publishSite(withView(view, ""), {
      modules: [shop, moduleOf("Core", { Place: { model: Thing } }), "core"],
    });
    expect(entityOf(site).model.$type).toBe(expected);
  });

  test.each([
    ["Articel", 'Did you mean "Article"?'],
    ["constructor", "Register it"],
  ])("the unknown view %s warns, and the fields stay", async (view, hint) => {
    const site = await publishSite(withView(view), { modules: ["core"] });
    expect(site.diagnostics).toMatchObject([{ code: "UNKNOWN_VIEW", message: expect.stringContaining(hint) }]);
    expect(entityOf(site).fields).toEqual({ title: "A" });
  });

  test("pages and regions get models from their metadata, and a module's blocks see them", async () => {
    const shout = defineBlock({
      name: "Shout",
      run({ model }) {
        model.model.title += "!";
      },
    });
    const views = { page: { Home: { model: Thing } }, region: { Side: { model: Thing } } };
    const regions = [{ name: "Side", metadata: tag("title", "R") }];
    const site = await publishSite(
      {
        "index.xml": page({ template: "t.xml", metadata: tag("title", "P"), regions }),
        "t.xml": pageTemplate({ metadata: tag("view", "Shop:Home") }),
      },
      { modules: [defineModule({ name: "Shop", views, blocks: [shout] })] },
    );
    expect(site.page("/index")).toMatchObject({ model: { title: "P!" }, regions: [{ model: { title: "R" } }] });
  });

  test("a list's results are in its model and in its items, and what other blocks added survives", async () => {
    const fill = defineBlock({
      name: "Fill",
      run({ model }) {
        const [list] = entitiesOf(model);
        list.items = [{ ...list.fields.result, view: "Teaser" }];
        list.extra = { hasMore: true };
      },
    });
    const files = { ...withView("List", linkTo("result", "a.xml")), "a.xml": component(tag("headline", "News")) };
    const chains = { default: (chain) => chain.before("Map View Models", fill) };
    const list = entityOf(await publishSite(files, { modules: ["core"], chains }));
    expect(list).toMatchObject({ hasMore: true, model: { itemListElements: [{ title: "a", headline: "News" }] } });
    expect(list.items).toMatchObject([{ title: "a", model: { headline: "News" } }]);
  });
});

describe("model builders", () => {
  const files = siteWith(linkTo("friend", "b.xml") + tag("part", tag("title", "P")), undefined, {
    "b.xml": component(tag("title", "B")),
  });
  const Holder = defineModel({
    name: "Holder",
    properties: { friend: property.model(Thing), part: property.model(Thing) },
  });

  test("they run in order on linked and embedded models, changing or replacing them", async () => {
    const modelBuilders = [
      defineModelBuilder({ name: "One", model: Thing, build: (thing) => ({ title: `${thing.title}1` }) }),
      defineModelBuilder({
        name: "Two",
        model: Thing,
        build: (thing) => Object.assign(thing, { title: `${thing.title}2` }),
      }),
    ];
    const { model } = await mapped(Holder, files, { modelBuilders });
    expect([model.friend, model.part]).toEqual([{ title: "B12" }, { title: "P12" }]);
  });

  test("one with no model sees every entity, region and page, even with no module", async () => {
    const seen = [];
    const build = (_, source) => {
      seen.push(source.name ?? source.title);
      return source.title === "thing" ? { friend: source.fields.friend, on: new Date(0) } : undefined;
    };
    const site = await publishSite(files, { modelBuilders: [defineModelBuilder({ name: "All", build })] });
    expect([site.codes, seen]).toEqual([[], ["b", "thing", "Main", "index"]]);
    expect(entityOf(site).model).toMatchObject({ friend: { schema: "Article" }, on: "1970-01-01T00:00:00.000Z" });
  });

  test.each([
    [() => JSON.parse("{"), '"Bad" failed'],
    [() => Promise.reject(new Error("late")), "is async"],
    [() => "text", "must return a model"],
  ])("a faulty one fails the page and is named", async (build, words) => {
    const site = await mapped(Holder, files, { modelBuilders: [defineModelBuilder({ name: "Bad", build })] });
    expect(site).toMatchObject({ failed: 1, codes: ["MODEL_BUILDER_FAILED"] });
    expect(site.messages[0]).toContain(words);
  });
});

describe("mistakes in declarations", () => {
  test.each([
    [() => defineModel({ name: "A", propertys: {} }), 'Did you mean "properties"?'],
    [() => defineModel({ name: "A", properties: { a: property.text } }), "must be made with property.text()"],
    [() => defineModel({ name: "A", properties: { a: property.text("x:a") } }), 'the prefix "x"'],
    [() => defineModel({ name: "A", properties: { a: property.model(undefined) } }), "needs a model"],
    [() => defineModel({ name: "A", entities: ["A"] }), '"entities" must be a list'],
    [() => defineModule({ name: "M", views: { Promo: {} } }), "views go under page, region or entity"],
    [() => moduleOf("M", { Promo: Thing }), "must be { model, render }"],
    [() => defineModelBuilder({ name: "B" }), "needs a name and a build function"],
  ])("%s", (declare, words) => expect(declare).toThrow(words));

  test.each([
    [{ modules: ["cor"] }, 'Did you mean "core"?'],
    [{ modules: [Thing] }, "defineModule"],
    [{ modelBuilders: [() => {}] }, "defineModelBuilder"],
  ])("%j", (options, words) => expect(publishSite(withView("A"), options)).rejects.toThrow(words));
});

test("blockpress/models loads nothing of Node's", () => {
  const [files, packages] = [new Set([join(ROOT, "models.ts")]), new Set()];
  for (const file of files) {
    for (const [, name] of readFileSync(file, "utf8").matchAll(/ from "(.+)";$/gm)) {
      if (name.startsWith(".")) files.add(join(dirname(file), name));
      else packages.add(name);
    }
  }
  expect([...packages]).toEqual(["fastest-levenshtein"]);
});

test("the manual's example gives the model that it shows", async () => {
  const { "fields.xml": fields, "model.json": expected, ...code } = examplesOf("view-models.md");
  const folder = folderWith({
    ...code,
    "content/canoe.xml": page({ components: [["product.xml", "template.xml"]] }),
    "content/product.xml": component(fields, { id: "tcm:1-7" }),
    "content/template.xml": componentTemplate({ metadata: tag("view", "Shop:Product") }),
  });
  const site = await publishSite(join(folder, "content"), { configFile: join(folder, "blockpress.config.ts") });
  expect(site.codes).toEqual([]);
  expect(site.page("/canoe").regions[0].entities[0].model).toEqual(JSON.parse(expected));
});
