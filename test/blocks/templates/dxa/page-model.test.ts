import { describe, expect, test } from "vitest";
import { listFiles } from "../../../support/files.ts";
import { link, publication, schema, tag } from "../../../support/items.ts";
import { examplesOf } from "../../../support/manual.ts";
import { publishSite } from "../../../support/publishing.ts";
import {
  article,
  componentTemplate,
  dataTemplate,
  group,
  home,
  NO_DATE,
  page,
  pageTemplate,
  publishDxa,
  running,
  tags,
  xhtml,
} from "./content.ts";

const STAGING = { target: "staging" };
const one = article(1, "<n>1</n>");
const withTemplate = home({ components: [["tcm:1-1", "tcm:1-20-32"]] });
const predefined = (...regions) => regions.map((fields) => tag("regions", tags(fields))).join("");

describe("a page model", () => {
  test("joins the page and its template", async () => {
    const fields = tags({ view: " Shop : Wide ", htmlClasses: ["a", "b"], own: "template", more: "m" });
    const parts = [page("home", 50, { title: "010 Home", metadata: "<own>page</own>" }), pageTemplate({}, fields)];
    const { model } = await publishDxa(parts);
    expect(model).toEqual({
      Id: "50",
      Namespace: "tcm",
      StructureGroupId: expect.stringMatching(/^\d+$/),
      Title: "Home",
      UrlPath: "/site/home",
      PageTemplate: {
        Id: "70",
        Namespace: "tcm",
        Title: "Page",
        FileExtension: "html",
        RevisionDate: NO_DATE,
        Metadata: expect.objectContaining({ view: " Shop : Wide ", own: "template" }),
      },
      MvcData: { ViewName: "Wide", AreaName: "Shop" },
      HtmlClasses: "a b",
      Metadata: { own: "page", more: "m" },
      Regions: [],
    });
  });

  test("takes an entity's details from a component template that it never runs", async () => {
    const fields = tags({ view: "A:V", controller: "B:C", action: "Go", routeValues: "a:1, b:2", htmlClasses: "x" });
    const more = link("MetadataSchema", "tcm:1-81-8") + tag("OutputFormat", "Other");
    const xpm = { timestamp: "2020-01-31T09:30:00" };
    const { entity } = await publishDxa([withTemplate, one, componentTemplate(20, fields, more)], { ...STAGING, xpm });
    expect(entity.MvcData).toEqual({
      ViewName: "V",
      AreaName: "A",
      ControllerName: "C",
      ControllerAreaName: "B",
      ActionName: "Go",
      Parameters: { a: "1", b: "2" },
    });
    expect(entity).toMatchObject({
      HtmlClasses: "x",
      ComponentTemplate: { Id: "20", Title: "T20", OutputFormat: "Other", Metadata: { action: "Go" } },
      XpmMetadata: { ComponentID: "tcm:1-1", ComponentModified: xpm.timestamp, IsRepositoryPublished: false },
    });
  });

  test.each([
    ["BAD_VIEW_NAME", componentTemplate(20, tags({ view: "A:B:C" }))],
    ["BAD_VIEW_NAME", componentTemplate(20, tags({ regionView: ":B" }))],
    ["BAD_ROUTE_VALUES", componentTemplate(20, tags({ routeValues: "a:1, b" }))],
    ["DUPLICATE_REGION", pageTemplate({}, predefined({ view: "A" }, { view: "B", name: "A" }))],
    ["REGION_VIEW_CLASH", pageTemplate({}, predefined({ view: "Shop:Main" }))],
    ["MISSING_INCLUDE", pageTemplate({}, tags({ includes: "system/include/none" }))],
    ["MISSING_INCLUDE", pageTemplate({}, tags({ includes: "tcm:9-50-64" }))],
    ["UNKNOWN_MODEL_BUILDER", pageTemplate({ modelBuilderTypeNames: "DefaultModelBuilder;Acme.Mine" })],
    ["BAD_PARAMETER", pageTemplate({ modelBuilderTypeNames: "EclModelBuilder" })],
    ["BAD_PARAMETER", pageTemplate({ expandLinkDepth: -1 })],
  ])("fails with %s (%#)", async (code, fault) => {
    const site = await publishDxa([withTemplate, one, componentTemplate(20, ""), fault]);
    expect(site).toMatchObject({ failed: 1, codes: [code] });
  });

  test("is what the manual shows", async () => {
    const { "published/pages/index.json": expected, ...files } = examplesOf("templates.md", "DXA R2");
    const site = await publishSite(files, { pipeline: "templates" });
    expect(site.page("/index")).toMatchObject(JSON.parse(expected));
  });
});

describe("regions", () => {
  const parts = [
    one,
    article(2, ""),
    componentTemplate(20, tags({ regionView: "Shop:Wide", regionName: "Top" })),
    group("system", 40, "_System"),
    page("system/bar", 51, { title: "Side Bar", template: "tcm:1-72-128" }),
    page("system/top", 52, { title: "Shop:Top", template: "tcm:1-72-128" }),
    { "design/plain.xml": pageTemplate()["design/page-template.xml"].replace("70-128", "72-128") },
    { "design/region.xml": schema({ id: "tcm:1-82-8", title: "Nice [Shop:Grid] [x]", purpose: "Region" }) },
    pageTemplate(
      {},
      predefined({ view: "Shop:Hero", size: "1", kept: "k" }, { view: "Empty", name: "Spare" }) +
        tags({ includes: ["System/side-bar", "tcm:1-52-64"] }),
    ),
    home({
      components: [["tcm:1-1", "tcm:1-20-32"], "tcm:1-2"],
      regions: [
        { name: "Hero", schema: "tcm:1-82-8", metadata: "<size>2</size>", regions: [{ name: "Inner" }] },
        { name: "Main", components: [["tcm:1-1", "tcm:1-20-32"]] },
        { name: "Own", schema: "tcm:1-82-8" },
      ],
    }),
  ];

  test("come from the template, the presentations, the page and the includes, in that order", async () => {
    const { Regions } = (await publishDxa(parts, STAGING)).model;
    const [hero, spare, top, main, own, bar] = Regions;
    expect(Regions.map(({ Name }) => Name)).toEqual(["Hero", "Spare", "Top", "Main", "Own", "Side Bar"]);
    const empty = { Entities: [], Regions: [] };
    expect(hero).toEqual({
      Name: "Hero",
      MvcData: { ViewName: "Hero", AreaName: "Shop" },
      Metadata: { size: "2", kept: "k" },
      Entities: [],
      Regions: [
        { Name: "Inner", MvcData: { ViewName: "Inner" }, ...empty, XpmMetadata: { FullyQualifiedName: "Hero\\Inner" } },
      ],
    });
    expect(spare).toEqual({ Name: "Spare", MvcData: { ViewName: "Empty" }, Entities: [] });
    expect(top).toMatchObject({ MvcData: { ViewName: "Wide" }, Entities: [{ Id: "1" }], IncludePageId: "52" });
    expect(main.Entities.map(({ Id }) => Id)).toEqual(["2", "1"]);
    expect(own).toMatchObject({ SchemaId: "82", MvcData: { ViewName: "Grid", AreaName: "Shop" }, ...empty });
    expect(bar).toEqual({
      Name: "Side Bar",
      MvcData: { ViewName: "Side Bar" },
      IncludePageId: "51",
      XpmMetadata: {
        IncludedFromPageID: "tcm:1-51-64",
        IncludedFromPageTitle: "Side Bar",
        IncludedFromPageFileName: "bar",
      },
    });
  });

  test("have no XPM metadata on live", async () => {
    expect((await publishDxa(parts)).text("pages/site/home.json")).not.toContain("Xpm");
  });

  test("include a page of the publication that a URI names", async () => {
    const child = publication({ id: "tcm:0-2-1", title: "Child", url: "/child", parents: ["tcm:0-1-1"] });
    const site = await publishDxa([...parts, { "child/publication.xml": child }], STAGING);
    const included = site.page("/child/home").Regions.flatMap((region) => region.XpmMetadata?.IncludedFromPageID ?? []);
    expect(included).toEqual(["tcm:1-52-64", "tcm:2-51-64"]);
  });
});

describe("presentations published on their own", () => {
  const entitiesOf = (site) => listFiles(site.out).filter((path) => path.startsWith("entities/"));

  test("a dynamic one is a reference on the page, and whole in its own file", async () => {
    const more = running({ GenerateEntityModel: {} }) + tag("IsRepositoryPublishable", true);
    const site = await publishDxa([withTemplate, one, componentTemplate(20, tags({ view: "V" }), more)], STAGING);
    expect(site.entity).toEqual({ Id: "1-20", Namespace: "tcm" });
    expect(site.json("entities/1/1-20.json")).toMatchObject({
      Id: "1-20",
      Content: { n: "1" },
      MvcData: { ViewName: "V" },
      XpmMetadata: { IsRepositoryPublished: true },
    });
  });

  test("data presentations follow link fields to any depth, but not rich text", async () => {
    const site = await publishDxa([
      home({ metadata: link("see", "tcm:1-6") }),
      dataTemplate,
      article(1, tag("box", link("next", "tcm:1-2")) + tag("body", xhtml('<a xlink:href="tcm:1-4">x</a>'))),
      article(2, "", { schema: "tcm:1-81-8", metadata: link("next", "tcm:1-3") }),
      article(3, link("next", "tcm:1-1")),
      ...[4, 5, 6].map((number) => article(number, "")),
    ]);
    expect(entitiesOf(site)).toEqual([1, 3, 6].map((number) => `entities/1/${number}-60.json`));
    const entity = site.json("entities/1/3-60.json");
    expect(entity).toMatchObject({ Id: "3", ComponentTemplate: { Id: "60" }, Content: { next: { Id: "1" } } });
    expect(entity.MvcData).toBeUndefined();
  });

  test("pages that lead into one large web of links share it out, and an edit redoes few of them", async () => {
    const numbers = Array.from({ length: 120 }, (_, position) => 100 + position);
    const ringed = (number, fields = "") =>
      article(number, fields + link("next", `tcm:1-${100 + ((number - 99) % 120)}`));
    const pages = numbers.slice(0, 10).map((number) => page(`p${number}`, number, { components: [`tcm:1-${number}`] }));
    const site = await publishDxa([dataTemplate, ...numbers.map((number) => ringed(number)), ...pages]);
    expect(entitiesOf(site)).toHaveLength(120);

    const edited = await site.again(ringed(150, "<n>new</n>"));
    expect(edited.published).toBe(1);
    expect(edited.json("entities/1/150-60.json").Content.n).toBe("new");
    expect(entitiesOf(await site.again({ "p100.xml": null }))).toHaveLength(120);
  });
});
