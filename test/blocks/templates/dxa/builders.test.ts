import { describe, expect, test } from "vitest";
import { item, link, tag } from "../../../support/items.ts";
import {
  article,
  componentTemplate,
  group,
  home,
  metadata,
  page,
  pageTemplate,
  publishDxa,
  settings,
  tags,
  xhtml,
} from "./content.ts";

const building = (...names) =>
  pageTemplate({
    modelBuilderTypeNames: ["Default", ...names].map((name) => `Sdl.Web.${name}ModelBuilder`).join("; "),
    expandLinkDepth: 1,
  });

describe("the page meta builder", () => {
  const builder = building("DefaultPageMeta");
  const described = article(1, `<headline>Head</headline>${link("image", "tcm:1-2")}`, {
    metadata: tag("standardMeta", tags({ description: "About" })),
  });

  test("flattens the page's metadata, which comes before the component", async () => {
    const fields = `<title>Own</title><a>1</a><box><a>2</a><description>D</description></box>
      ${link("k", "tcm:1-31-1024")}${link("k", "tcm:1-32-1024")}${link("c", "tcm:1-1")}${link("x", "https://example.com")}
      <r>a ${xhtml("<p>b</p>")}</r>`;
    const { model } = await publishDxa([
      builder,
      home({ metadata: fields }),
      described,
      article(3, settings({ culture: "nl-NL" }), { title: "Localization Configuration" }),
      { "tags/a.xml": item("Keyword", tags({ Title: "010 A" }), "tcm:1-31-1024") },
      { "tags/b.xml": item("Keyword", tags({ Title: "B", Description: "Bee" }), "tcm:1-32-1024") },
    ]);
    expect(model.Title).toBe("Own");
    expect(model.Meta).toEqual({
      title: "Own",
      a: "1, 2",
      description: "D",
      k: "010 A, Bee",
      c: "tcm:1-1",
      x: "https://example.com",
      r: "a <p>b</p>",
      "twitter:card": "summary",
      "og:title": "Own",
      "og:type": "article",
      "og:locale": "nl-NL",
      "og:description": "D",
    });
  });

  const aside = ["tcm:1-2", "tcm:1-20-32"];
  test.each([
    [{ components: [aside, "tcm:1-1"] }, "Head"],
    [{ components: [], regions: [{ name: "Top" }, { name: "Article", components: [aside, "tcm:1-1"] }] }, "Head"],
    [{ components: [aside], regions: [{ name: "Main", components: ["tcm:1-1"] }] }, "home"],
    [{ components: [], regions: [{ name: "Top", components: ["tcm:1-1"] }] }, "home"],
  ])("fills the gaps from the main component, if there is one (%#)", async (layout, title) => {
    const others = [article(2, "<headline>Aside</headline>"), componentTemplate(20, tags({ regionName: "Aside" }))];
    const { Title, Meta } = (await publishDxa([builder, home(layout), described, ...others])).model;
    expect([Title, Meta.description, Meta["og:image"]]).toEqual(
      title === "Head" ? ["Head", "About", "tcm:1-2"] : ["home", "home", undefined],
    );
  });
});

describe("inherited metadata", () => {
  const schemaOf = (number) => link("MetadataSchema", `tcm:1-${number}-8`);

  test("comes to a page from its structure groups, up to the first with no schema", async () => {
    const site = await publishDxa([
      building("InheritMetadataPage"),
      group("a", 40, "A", schemaOf(80) + metadata("<far>a</far>")),
      group("a/b", 41, "B"),
      group("a/b/c", 42, "C", schemaOf(80) + metadata("<near>c</near><outer>c</outer>")),
      group("a/b/c/d", 43, "D", schemaOf(81) + metadata("<near>d</near><own>d</own>")),
      page("a/b/c/d/p", 51, { metadata: "<own>p</own>" }),
      page("a/b/q", 52),
    ]);
    const { Metadata, ExtensionData } = site.page("/site/a/b/c/d/p");
    expect(Metadata).toEqual({ own: "p", near: "d", outer: "c" });
    expect(ExtensionData).toEqual({ Schemas: { $type: "String[]", $values: ["80", "81"] } });
    expect(site.page("/site/a/b/q").ExtensionData).toBeUndefined();
  });

  test("comes to linked entities too, from the folders that have any", async () => {
    const { entity } = await publishDxa([
      building("InheritMetadataEntity"),
      home(),
      article(1, link("next", "tcm:1-2")),
      article(2, "", { folder: "a/b" }),
      { "a/folder.xml": item("Folder", schemaOf(80) + metadata(link("see", "tcm:1-1")), "tcm:1-44-2") },
      { "a/b/folder.xml": item("Folder", schemaOf(81), "tcm:1-45-2") },
    ]);
    expect(entity.ExtensionData).toBeUndefined();
    expect(entity.Content.next.Metadata).toEqual({ see: { $type: "EntityModelData", Id: "1", Namespace: "tcm" } });
    expect(entity.Content.next.ExtensionData).toEqual({ Schemas: { $type: "String[]", $values: ["80"] } });
  });
});

describe("target groups", () => {
  const targetGroup = (number, Title, Conditions = "") => ({
    [`groups/g${number}.xml`]: item("TargetGroup", tags({ Title, Conditions }), `tcm:1-${number}-256`),
  });
  const member = (number) => link("TargetGroup", `tcm:1-${number}-256`);
  const publishFor = (conditions, ...groups) => {
    const stated = conditions.map(([number, negate]) => `<Condition Negate="${negate}">${member(number)}</Condition>`);
    const xml = home()["home.xml"].replace("</ComponentPresentation>", `${tag("Conditions", stated.join(""))}$&`);
    return publishDxa([
      building("ContextExpressions", "AddTargetGroups"),
      { "home.xml": xml },
      article(1, ""),
      ...groups,
    ]);
  };

  test("with dotted titles are context expressions", async () => {
    const groups = ["cx.a", "cx.b", "cx.c", "a.b.c"].map((title, position) => targetGroup(position + 1, title));
    const conditions = [1, 2, 3, 4].map((number) => [number, number === 3]);
    const { ExtensionData } = (await publishFor(conditions, ...groups)).entity;
    expect(ExtensionData.ContextExpressions).toEqual({
      $type: "ContentModelData",
      Include: { $type: "String[]", $values: ["cx.a", "cx.b"] },
      Exclude: "cx.c",
    });
    expect(ExtensionData.TargetGroupConditions.$values.map(({ Negate }) => Negate)).toEqual([
      false,
      false,
      true,
      false,
    ]);
  });

  test("are spelled out with their conditions", async () => {
    const conditions = `
      <CustomerCharacteristicCondition Type="Exclude" Operator="starts with">${tags({ Title: "Town", Value: "7" })}</CustomerCharacteristicCondition>
      <KeywordCondition Type="Include" Operator="&gt;">${link("Keyword", "tcm:1-31-1024")}<Value>3</Value></KeywordCondition>
      <TargetGroupCondition Type="Exclude">${member(2)}</TargetGroupCondition>`;
    const keyword = { "tags/a.xml": item("Keyword", tags({ Title: "010 A" }), "tcm:1-31-1024") };
    const { entity } = await publishFor(
      [[1, false]],
      targetGroup(1, "One", conditions),
      targetGroup(2, "Two"),
      keyword,
    );
    expect(Object.keys(entity.ExtensionData)).toEqual(["TargetGroupConditions"]);
    expect(entity.ExtensionData.TargetGroupConditions.$values[0].TargetGroup.Conditions).toEqual([
      { $type: "CustomerCharacteristicCondition", Name: "Town", Operator: 6, Value: "7", Negate: true },
      { $type: "TrackingKeyCondition", TrackingKeyTitle: "A", Operator: 1, Value: 3, Negate: true },
      { $type: "TargetGroupCondition", TargetGroup: { Id: "tcm:1-2-256", Title: "Two", Conditions: [] }, Negate: true },
    ]);
  });

  test.each([
    ["EMBED_CYCLE", tag("TargetGroupCondition", member(1))],
    ["BAD_ITEM", '<CustomerCharacteristicCondition Operator="like"/>'],
  ])("fail with %s", async (code, conditions) => {
    expect((await publishFor([[1, false]], targetGroup(1, "One", conditions))).codes).toEqual([code]);
  });
});

describe("an External Content Library stub", () => {
  const MimeType = "application/externalcontentlibrary";
  const stub = tags({
    Title: "ecl:0-mm-7-dist-file",
    Type: "Multimedia",
    MultimediaFilename: "ecl:2-mm-7-dist-file.ecl",
    IsExternalMultimediaFile: true,
  });
  const parts = [
    home(),
    article(1, link("video", "tcm:1-2") + tag("body", xhtml('<a xlink:href="tcm:1-2">v</a>'))),
    { "content/stub.xml": item("Component", stub + link("MultimediaType", "tcm:0-3-65544"), "tcm:1-2") },
    { "type.xml": item("MultimediaType", tag("MIMEType", MimeType), "tcm:0-3-65544") },
  ];

  test("is described by its builder, with a warning", async () => {
    const { entity, codes } = await publishDxa([...parts, building("Ecl")]);
    expect(entity.Content.video.ExternalContent).toEqual({ Id: "ecl:1-mm-7-dist-file" });
    expect(entity.Content.video.BinaryContent).toEqual({ FileName: "1-mm-7-dist-file.ecl", FileSize: 0, MimeType });
    expect(entity.Content.body.Fragments).toEqual(['<a href="tcm:1-2">v</a><!--CompLink tcm:1-2-->']);
    expect(codes).toEqual(["EXTERNAL_MEDIA"]);
  });

  test("has no binary content without it", async () => {
    const { video } = (await publishDxa([...parts, building()])).entity.Content;
    expect([video.Id, video.BinaryContent, video.ExternalContent]).toEqual(["2", undefined, undefined]);
  });
});
