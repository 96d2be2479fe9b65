import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { createClient } from "../../../packages-store/client/node.ts";
import { folderWith, ROOT } from "../../support/files.ts";
import { component, page, schema, tag } from "../../support/items.ts";
import { examplesOf } from "../../support/manual.ts";
import { publishSite } from "../../support/publishing.ts";

function article(number, title, { date, rating, topics = [] }) {
  const metadata =
    tag("standard", tag("dateCreated", date)) +
    tag("rating", rating) +
    topics.map((each) => tag("topic", each)).join("");
  return component(tag("headline", title), { id: `tcm:1-${number}`, title, schema: "article.xml", metadata });
}

const revised = (xml, date) =>
  xml.replace("<Data>", `${tag("Info", tag("VersionInfo", tag("RevisionDate", date)))}<Data>`);

const CONTENT = {
  "article.xml": schema({
    id: "tcm:1-2-8",
    fields: { headline: "text" },
    metadata: { standard: "embedded:standard.xml", rating: "number", topic: "text*" },
  }),
  "standard.xml": schema({ root: "Standard", purpose: "Embedded", fields: { dateCreated: "date" } }),
  "a.xml": revised(
    article(9, "A", { date: "2020-03-01T00:00:00", rating: 10, topics: ["Milk", "Tea"] }),
    "2021-02-01T00:00:00",
  ),
  "b.xml": revised(article(10, "B", { date: "2020-03-01T01:00:00+02:00", rating: 9 }), "2021-01-01T00:00:00"),
  "c.xml": article(11, "C", { date: "2021-06-01T12:00:00", rating: 9, topics: ["Tea"] }),
  "d.xml": article(12, "d", {}),
  "unused.xml": article(13, "Unused", { rating: 9 }),
  "note.xml": component("<text>Note</text>", { id: "tcm:1-14", title: "Note", root: "Note" }),
  "index.xml": revised(
    page({
      id: "tcm:1-20-64",
      title: "010 Home",
      metadata: "<topic>Tea</topic>",
      components: ["a.xml", "a.xml", "b.xml", "c.xml", "d.xml", "note.xml"],
    }),
    "2022-01-01T00:00:00",
  ),
};

let client;
beforeAll(async () => {
  client = createClient((await publishSite(CONTENT)).out);
});

const titlesOf = async (query) => (await client.query(query)).items.map(({ title }) => title).join(" ");
const articles = { schema: "Article" };

test.each([
  [undefined, "B C d Note Home A"],
  [articles, "B C d A"],
  [{ schema: "tcm:4-2-8" }, "B C d A"],
  [{ key: "topic", equals: "Tea" }, "C Home A"],
  [{ key: "rating", equals: 9 }, "B C"],
  [{ key: "constructor", equals: "x" }, ""],
  [{ key: "dateCreated", equals: new Date("2020-02-29T23:00:00Z") }, "B"],
  [{ key: "dateCreated", from: "2020-03-01", to: "2021-06-01T12:00:00" }, "C A"],
  [{ key: "dateCreated", from: "2020-03-01", to: "2021-06-01T12:00:00", inclusive: false }, ""],
  [{ key: "dateCreated", to: "2020-03-01" }, "B A"],
  [{ key: "rating", from: 9.5 }, "A"],
  [
    {
      or: [
        { schema: "Note" },
        {
          and: [
            { key: "rating", equals: 9 },
            { key: "topic", equals: "Tea" },
          ],
        },
      ],
    },
    "C Note",
  ],
])("where %j", async (where, titles) => {
  expect(await titlesOf({ where })).toBe(titles);
});

test.each([
  [[{ by: "title", descending: true }], "d C B A"],
  [[{ key: "dateCreated" }], "d B A C"],
  [[{ key: "rating" }, { by: "title", descending: true }], "d C B A"],
  [[{ key: "topic", descending: true }], "C A B d"],
  [[{ by: "modified", descending: true }], "A B C d"],
])("sort %j", async (sort, titles) => {
  expect(await titlesOf({ where: articles, sort })).toBe(titles);
});

test("pages and components can be asked for apart", async () => {
  expect((await client.query({ type: "page" })).items).toEqual([
    { id: "tcm:1-20-64", title: "Home", url: "/", modified: "2022-01-01T00:00:00", metadata: { topic: ["Tea"] } },
  ]);
  expect(await titlesOf({ type: "component", where: { key: "topic", equals: "Tea" } })).toBe("C A");
});

test("paging follows sorting", async () => {
  const query = { where: articles, sort: [{ by: "title" }], pageSize: 3 };
  expect(await client.query(query)).toMatchObject({ items: { length: 3 }, total: 4, hasMore: true });
  expect(await client.query({ ...query, page: 2 })).toMatchObject({ items: [{ title: "d" }], hasMore: false });
  expect(await client.query({ ...query, page: 3 })).toEqual({ items: [], total: 4, hasMore: false });
});

test("several sites can be searched together", async () => {
  const sample = createClient((await publishSite(join(ROOT, "samples/content"))).out);
  const { items } = await sample.query({ site: ["/", "nl-NL", 3], where: { schema: "Tea" } });
  expect(items.map(({ url }) => url.startsWith("/nl/"))).toEqual([false, false, false, true, true, true]);
});

test("an edit reaches the results", async () => {
  const site = await publishSite(CONTENT);
  await site.again({ "d.xml": article(12, "d", { rating: 1 }) });
  expect((await createClient(site.out).query({ where: { key: "rating", to: 1 } })).items).toMatchObject([
    { title: "d" },
  ]);
});

test.each([
  { schema: "Article" },
  { type: "pages" },
  { page: 0 },
  { pageSize: 1.5 },
  { where: {} },
  { where: { and: [null] } },
  { where: { schema: "Article", key: "rating", equals: 9 } },
  { where: { key: "rating" } },
  { where: { key: "rating", equals: undefined } },
  { where: { key: "dateCreated", from: "03-04-2020" } },
  { sort: { by: "title" } },
  { sort: ["title"] },
  { sort: [{ by: "rating" }] },
])("%j is refused", async (query) => {
  await expect(client.query(query)).rejects.toMatchObject({ diagnostic: { code: "BAD_QUERY" } });
});

test("the manual's query", async () => {
  const { recentNews } = await import(join(folderWith(examplesOf("store.md", "The client")), "query.mjs"));
  expect(await titlesOf(recentNews)).toBe("A B");
});
