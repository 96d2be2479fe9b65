import { expect, test } from "vitest";
import { component, labelComponent, link, page, tag } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";
import { fields, keyword, template } from "../site/support.ts";

const ITEMS = {
  "photo.png": "png",
  "side.xml": template({ regionView: "Side" }),
  "advert.xml": component(tag("headline", "Advert")),
  "story.xml": component(tag("headline", "Headline") + link("image", "photo.png"), {
    metadata: fields({ standardMeta: { description: "What it is about" } }),
  }),
  "named.xml": component(tag("headline", "Headline"), { metadata: fields({ standardMeta: { name: "Name" } }) }),
};
const published = async (described, more = {}) =>
  (await publishSite({ ...ITEMS, "index.xml": page({ title: "010 Home", ...described }), ...more })).page("/index");

test("the first presentation for the region Main describes the page", async () => {
  const { title, meta } = await published({ components: [["advert.xml", "side.xml"], "story.xml"] });
  expect(title).toBe("Headline");
  expect(meta).toEqual({
    description: "What it is about",
    "twitter:card": "summary",
    "og:title": "Headline",
    "og:type": "article",
    "og:description": "What it is about",
    "og:image": expect.stringMatching(/^\/.*photo.*\.png$/),
  });
});

test.each([
  ["Name", { components: ["named.xml"] }],
  [
    "Headline",
    {
      regions: [
        { name: "Hero", components: ["advert.xml"] },
        { name: "Article", components: ["story.xml"] },
      ],
    },
  ],
  ["Home", { regions: [{ name: "Hero", components: ["advert.xml"] }] }],
  ["Own", { components: ["named.xml"], metadata: fields({ seo: { title: "<p><em>Own</em></p>" } }) }],
])("the title is %s", async (title, described) => {
  expect(await published(described)).toMatchObject({ title, meta: { "og:title": title } });
});

test("the page's metadata is flattened to text, with URLs for links", async () => {
  const metadata = [
    fields({ seo: { robots: "noindex" }, robots: "nofollow" }),
    link("topic", "topics/a.xml") + link("topic", "topics/b.xml"),
    link("related", "story.xml") + link("unpublished", "advert.xml") + link("source", "https://example.com/"),
  ].join("");
  const topics = {
    "topics/a.xml": keyword("010 Tea", "a"),
    "topics/b.xml": keyword("B", "b", tag("Description", "Brewing")),
  };
  const { meta } = await published({ metadata }, { ...topics, "other.xml": page({ components: ["story.xml"] }) });
  expect(meta).toMatchObject({
    robots: "noindex, nofollow",
    topic: "010 Tea, Brewing",
    related: "/other",
    source: "https://example.com/",
    description: "Home",
  });
  expect(meta).not.toHaveProperty("unpublished");
});

test("the title gains the two labels only if both exist, and nothing warns otherwise", async () => {
  const site = await publishSite({
    "index.xml": page({ title: "Home" }),
    "labels.xml": page({ components: ["words.xml"] }),
    "words.xml": labelComponent({ "core.pageTitleSeparator": " | " }),
  });
  expect([site.page("/index").title, site.codes]).toEqual(["Home", []]);
  const after = await site.again({
    "words.xml": labelComponent({ "core.pageTitleSeparator": " | ", "core.pageTitlePostfix": "Shop" }),
  });
  expect(after.page("/index")).toMatchObject({ title: "Home | Shop", meta: { "og:title": "Home" } });
});
