import { describe, expect, test } from "vitest";
import { defineModule } from "../../../index.ts";
import { defineModel, property } from "../../../models.ts";
import { listFiles, snapshot } from "../../support/files.ts";
import { component, labelComponent, link, page, schema, tag } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";
import { entitiesIn, fields, keyword, messagesOf, template } from "./support.ts";

const story = (number, title, date, body = "<p>Text</p>") =>
  component(fields({ headline: `About ${title}`, words: number, body }), {
    id: `tcm:1-${number}`,
    title,
    root: "Story",
    schema: "Modules/Core/story.xml",
    metadata: date && fields({ standard: { dateCreated: date } }),
  });

const query = (metadata, content = "") =>
  component(content, {
    id: "tcm:1-50",
    root: "ContentQuery",
    metadata: typeof metadata === "string" ? metadata : fields(metadata),
  });

const STORY_SCHEMA = schema({
  root: "Story",
  fields: { headline: "text", words: "number", body: "richText", more: "ComponentLink" },
  metadata: { standard: "embedded:../../standard.xml" },
});

function siteWith(metadata, more = {}) {
  return {
    "Modules/Core/story.xml": STORY_SCHEMA,
    "standard.xml": schema({ root: "Standard", purpose: "Embedded", fields: { dateCreated: "date" } }),
    "list.xml": template({ controller: "List", view: "List" }),
    "paged.xml": template({ controller: "List", view: "PagedList" }),
    "query.xml": query(metadata),
    "index.xml": page({ id: "tcm:1-1-64", components: [["query.xml", "list.xml"]] }),
    "s11.xml": story(11, "banana", "2020-01-02T00:30:00+02:00"),
    "s12.xml": story(12, "Cherry", "2020-01-01T23:00:00"),
    "s13.xml": story(13, "Apple"),
    "s14.xml": story(14, "Date", "2021-01-01T00:00:00"),
    "s15.xml": story(15, "Elder", "2020-01-01T23:00:00"),
    "unpublished.xml": story(16, "Fig", "2030-01-01T00:00:00"),
    ...Object.fromEntries([11, 12, 13, 14, 15].map((n) => [`p${n}.xml`, page({ components: [`s${n}.xml`] })])),
    ...more,
  };
}

const NEWEST = { contentType: "core.story", sort: "pubdate", pageSize: 2 };
const listOf = (site, url = "/index") => entitiesIn(site.page(url))[0];
const numbersOf = ({ items }) => items.map(({ id }) => Number(id.split("-")[1]));
const fileOf = (site, number) => site.json(`sites/1/lists/50/${number}.json`);
const listFilesOf = (site) => listFiles(site.out).filter((path) => path.includes("/lists/"));

describe("a query", () => {
  test.each([
    ["dateCreated", [14, 12, 15, 11, 13]],
    ["pubdate", [14, 12, 15, 11, 13]],
    ["dateCreated asc", [13, 11, 12, 15, 14]],
    ["title asc", [13, 11, 12, 14, 15]],
    ["Title", [15, 14, 12, 11, 13]],
    ["none", [11, 12, 13, 14, 15]],
  ])("sorts the published components by %s", async (sort, numbers) => {
    const site = await publishSite(siteWith({ contentType: "story", sort }));
    expect([site.codes, numbersOf(listOf(site)), numbersOf(fileOf(site, 1))]).toEqual([[], numbers, numbers]);
  });

  test("reads keywords by their keys", async () => {
    const keywords = {
      "types/a.xml": keyword("Stories", "core.story"),
      "sorts/b.xml": keyword("By name", "title asc"),
    };
    const site = await publishSite(siteWith(link("contentType", "types/a.xml") + tag("sort", "By name"), keywords));
    expect(numbersOf(listOf(site))).toEqual([13, 11, 12, 14, 15]);
  });

  test("tells the schemas of two modules apart, and takes any with no content type", async () => {
    const shop = {
      "Modules/Shop/story.xml": STORY_SCHEMA,
      "s15.xml": story(15, "Elder").replace("Modules/Core", "Modules/Shop"),
    };
    const site = await publishSite(siteWith({ contentType: "shop.story" }, shop));
    expect(numbersOf(listOf(site))).toEqual([15]);
    expect(numbersOf(listOf(await site.again({ "query.xml": query("") })))).toEqual([11, 12, 13, 14, 15, 50]);
  });

  test("finds components that have no schema by their root element", async () => {
    const note = {
      "note.xml": component("", { id: "tcm:1-20", root: "Note" }),
      "n.xml": page({ components: ["note.xml"] }),
    };
    const site = await publishSite(siteWith({ contentType: "note" }, note));
    expect([site.codes, numbersOf(listOf(site))]).toEqual([[], [20]]);
  });

  test("does not run for a list with its own items", async () => {
    const site = await publishSite(siteWith(NEWEST, { "query.xml": query(NEWEST, tag("itemListElement", "One")) }));
    expect([listOf(site).items, listFilesOf(site)]).toEqual([undefined, []]);
  });

  test("warns of a content type or page size that makes no sense", async () => {
    const site = await publishSite(siteWith({ contentType: "core.stroy", pageSize: -1 }));
    expect(messagesOf(site, "BAD_LIST").join()).toMatch(/(?=.*"core.stroy")(?=.*"-1")/);
    expect(fileOf(site, 1)).toMatchObject({ items: [], total: 0, pageCount: 1, hasMore: false });
  });
});

const Teaser = defineModel({ name: "Teaser", properties: { headline: property.text(), body: property.richText() } });
const MAPPED = {
  modules: [
    defineModule({ name: "Core", views: { entity: { Teaser: { model: Teaser }, "*": {} }, region: { "*": {} } } }),
  ],
};

describe.each([
  ["in plain JSON", {}],
  ["with modules", MAPPED],
])("paging %s", (_name, options) => {
  test("puts the first results in the page, and each page of results in a file", async () => {
    const site = await publishSite(siteWith(NEWEST), options);
    const common = { id: "tcm:1-50", total: 5, pageCount: 3, listPage: "/index" };
    expect(listOf(site)).toMatchObject({ ...common, start: 0, currentPage: 1, hasMore: true, previous: null });
    expect(site.json(listOf(site).next)).toMatchObject({ ...common, start: 2, currentPage: 2, hasMore: true });
    expect(fileOf(site, 3)).toMatchObject({
      start: 4,
      hasMore: false,
      previous: "sites/1/lists/50/2.json",
      next: null,
    });
    expect([listOf(site), ...[1, 2, 3].map((n) => fileOf(site, n))].map(numbersOf)).toEqual([
      [14, 12],
      [14, 12],
      [15, 11],
      [13],
    ]);
  });

  test("writes a list's files once, however many pages show it", async () => {
    const more = { "all.xml": page({ id: "tcm:1-2-64", components: [["query.xml", "paged.xml"]] }) };
    const site = await publishSite(siteWith(NEWEST, more), options);
    expect([site.failed, listFilesOf(site).length, listOf(site).listPage]).toEqual([0, 3, "/all"]);
  });

  test("after edits gives what a first publish would", async () => {
    const changes = { "s13.xml": story(13, "Apple", "2025-01-01T00:00:00"), "p11.xml": page() };
    const site = await (await publishSite(siteWith(NEWEST), options)).again(changes);
    const fresh = await publishSite(siteWith(NEWEST, changes), options);
    expect(listFilesOf(site)).toHaveLength(2);
    expect(snapshot(`${site.out}/sites`)).toEqual(snapshot(`${fresh.out}/sites`));
    expect(numbersOf(listOf(site))).toEqual([13, 14]);
  });

  test("leaves out a component that cannot be read, and fails only its own page", async () => {
    const site = await publishSite(siteWith(NEWEST), options);
    const after = await site.again({ "s14.xml": story(14, "Date").replace("</headline>", "") });
    expect([after.failed, numbersOf(listOf(after))]).toEqual([1, [12, 15]]);
  });
});

describe("the items", () => {
  test("in plain JSON's files are summaries, shaped like the page's whole components", async () => {
    const site = await publishSite(siteWith(NEWEST));
    const [
      {
        fields: { body, ...plain },
        ...whole
      },
    ] = listOf(site).items;
    expect(body).toEqual({ html: "<p>Text</p>" });
    expect(fileOf(site, 1).items[0]).toEqual({ ...whole, fields: plain });
    expect(whole).toMatchObject({
      view: "Teaser",
      url: "/p14",
      metadata: { standard: { dateCreated: "2021-01-01T00:00:00" } },
    });
  });

  test("of a list with a model are in that model in every file, as they are on the page", async () => {
    const List = defineModel({ name: "List", properties: { results: property.model(Teaser, "_items").list() } });
    const views = { entity: { Teaser: { model: Teaser }, List: { model: List }, "*": {} } };
    const site = await publishSite(siteWith(NEWEST), { modules: [defineModule({ name: "Core", views })] });
    expect(fileOf(site, 1)).toEqual(listOf(site));
    expect(Object.keys(fileOf(site, 3))).toEqual(Object.keys(listOf(site)));
    expect(fileOf(site, 3).model.results).toMatchObject([{ $type: "Teaser", headline: "About Apple", url: "/p13" }]);
  });

  test("with modules are resolved and mapped in every file", async () => {
    const more = {
      "words.xml": labelComponent({ Fruit: "apples" }),
      "labels.xml": page({ components: ["words.xml"] }),
      "s13.xml": story(13, "Apple", undefined, '<p><a xlink:href="s11.xml">[Fruit]</a></p>'),
    };
    const site = await publishSite(siteWith(NEWEST, more), MAPPED);
    expect(fileOf(site, 3).items[0].model).toMatchObject({
      headline: "About Apple",
      body: { html: '<p><a href="/p11">apples</a></p>' },
    });
  });

  test("on a later page do not republish the list's page", async () => {
    const site = await publishSite(siteWith(NEWEST));
    const after = await site.again({ "s13.xml": story(13, "Apricot") });
    expect([after.published, fileOf(after, 3).items[0].title]).toEqual([1, "Apricot"]);
  });

  test("that link to something unreadable are left out with a warning", async () => {
    const linking = story(14, "Date", "2021-01-01T00:00:00").replace("</body>", `</body>${link("more", "broken.xml")}`);
    const site = await publishSite(siteWith(NEWEST, { "s14.xml": linking, "broken.xml": component(tag("a", "1")) }));
    const after = await site.again({ "broken.xml": component("<a>") });
    expect([after.failed, numbersOf(listOf(after))]).toEqual([1, [12]]);
    expect(after.codes).toContain("UNREADABLE_LIST_ITEM");
  });
});

test("with the Core module, a result that has no headline goes by its component's title", async () => {
  const more = {
    "s15.xml": component(fields({ words: 1 }), { id: "tcm:1-15", title: "Elder", root: "NewsArticle" }),
    "s14.xml": component(fields({ headline: "Own" }), { id: "tcm:1-14", title: "Date" }),
  };
  const site = await publishSite(siteWith({ sort: "title" }, more), { modules: ["core"] });
  const inFile = fileOf(site, 1).items.map(({ model }) => model);
  for (const teasers of [listOf(site).model.itemListElements, inFile])
    expect(teasers.map(({ headline }) => headline)).toEqual(expect.arrayContaining(["Elder", "Own"]));
});
