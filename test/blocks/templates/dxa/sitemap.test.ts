import { expect, test } from "vitest";
import { item, link, tag } from "../../../support/items.ts";
import { article, group, jsonPage, metadata, page, pageTemplate, publishDxa, tags } from "./content.ts";

const navigation = jsonPage("navigation", { GenerateSiteMap: {} });
const localizable = [
  navigation,
  article(1, "", {
    metadata:
      link("navigationType", "tcm:1-31-1024") +
      tags({ navigationTextFieldPaths: "meta/name , headline", externalLinkTemplate: "PAGE" }),
  }),
  { "types/a.xml": item("Keyword", tags({ Key: "Localizable" }), "tcm:1-31-1024") },
];
const itemsOf = (site) => site.json("site/navigation.json").Items;

test("lists groups and published pages together, in title order", async () => {
  const broken = pageTemplate({ expandLinkDepth: -1 })["design/page-template.xml"].replace("70-128", "72-128");
  const site = await publishDxa([
    navigation,
    article(1, ""),
    group("é dir", 40, "020 Group"),
    page("é dir/a b", 51, { title: "010 In" }),
    group("hidden", 41, "_Hidden"),
    page("hidden/p", 52),
    ...["ab", "A-c", "Ébène", "010Tight", "zed"].map((title, position) =>
      page(`p${position}`, 100 + position, { title }),
    ),
    { "design/broken.xml": broken },
    page("failing", 53, { template: "tcm:1-72-128" }),
  ]);
  expect(site.json("site/navigation.json")).toMatchObject({ Url: "/site/", Type: "StructureGroup", Visible: false });
  expect(itemsOf(site).map(({ Title }) => Title)).toEqual(["010Tight", "Group", "ab", "A-c", "Ébène", "zed"]);
  expect(itemsOf(site).filter(({ Visible }) => Visible)).toEqual([
    {
      Id: "tcm:1-40-4",
      Type: "StructureGroup",
      Title: "Group",
      Url: "/site/é dir",
      Visible: true,
      Items: [
        { Id: "tcm:1-51-64", Type: "Page", Title: "In", Url: "/site/%C3%A9%20dir/a%20b", Visible: true, Items: [] },
      ],
    },
  ]);
});

test("takes localizable titles from fields, component by component, and follows edits", async () => {
  const site = await publishDxa([
    ...localizable,
    group("a", 40, "A", metadata("<headline>Of group</headline>")),
    page("b", 51, { components: ["tcm:1-2"], regions: [{ name: "R", components: ["tcm:1-3", "tcm:1-4"] }] }),
    page("c", 52, { components: ["tcm:1-4"] }),
    page("d", 53, { components: ["tcm:1-2"] }),
    article(2, "<headline/>"),
    article(3, "<headline>Three </headline>"),
    article(4, "<headline>Four</headline>", { metadata: "<meta><name>Named</name></meta>" }),
  ]);
  expect(itemsOf(site).map(({ Title }) => Title)).toEqual(["Of group", "Three ", "Named", "d"]);
  expect(itemsOf(await site.again(article(3, "<headline>New</headline>")))[1].Title).toBe("New");
  expect((await site.again(article(3, "<headline>New</headline><body>x</body>"))).published).toBe(1);
});

test("gives redirect pages their target", async () => {
  const [internal, external] = [link("internalLink", "tcm:1-1"), link("externalLink", "https://example.com/")];
  const site = await publishDxa([
    ...localizable,
    page("a", 51, { metadata: tag("redirect", internal + external) }),
    page("b", 52, { metadata: tag("redirect", internal) }),
    page("c", 53),
  ]);
  expect(itemsOf(site).map(({ Url }) => Url)).toEqual(["https://example.com/", "tcm:1-1", "/site/c"]);
});
