import { describe, expect, test } from "vitest";
import { item, link, tag } from "../../../support/items.ts";
import { metadata, tags, xhtml } from "../dxa/content.ts";
import {
  componentSteps,
  dd4tContent,
  described,
  keyword,
  media,
  next,
  pageSteps,
  place,
  png,
  publishDd4t,
  publishStory,
  story,
} from "./content.ts";

const XHTML = 'xmlns="http://www.w3.org/1999/xhtml"';
const XLINK = 'xmlns:xlink="http://www.w3.org/1999/xlink"';
const linked = (component) => component.Fields.next.LinkedComponentValues[0];

describe("fields", () => {
  test("keys come in DD4T's order", async () => {
    const { model, presentation, component } = await publishStory(place(41), {}, [keyword(41, "Oslo")]);
    const keys = (object) => Object.keys(object).join(" ");
    expect(
      [model, presentation, component, component.Fields.place, component.Categories[0].Keywords[0]].map(keys),
    ).toEqual([
      "RevisionDate Filename LastPublishedDate PageTemplate MetadataFields ComponentPresentations StructureGroup Categories Version Regions Publication OwningPublication Id Title",
      "Component ComponentTemplate RenderedContent IsDynamic OrderOnPage",
      "LastPublishedDate RevisionDate Schema Fields MetadataFields ComponentType Folder Categories Version Publication OwningPublication Id Title",
      "Name Values NumericValues DateTimeValues LinkedComponentValues FieldType CategoryName CategoryId XPath KeywordValues",
      "IsRoot IsAbstract Description Key TaxonomyId Path RelatedKeywords ParentKeywords MetadataFields Id Title",
    ]);
  });

  test("a loose item states its owner, version and date", async () => {
    const owner = '<OwningPublication xlink:href="tcm:0-4-1" xlink:title="Content"/>';
    const info = tag(
      "Info",
      tags({ BluePrintInfo: owner, VersionInfo: tags({ Version: 7, RevisionDate: "2020-01-31T09:15:00" }) }),
    );
    const { component } = await publishDd4t([
      { "content/c1.xml": story(1, "")["content/c1.xml"].replace("<Data>", `${info}$&`) },
    ]);
    expect(component).toMatchObject({
      OwningPublication: { Id: "tcm:0-4-1", Title: "Content" },
      Version: 7,
      RevisionDate: "2020-01-31T09:15:00",
    });
  });

  test("numbers and dates are typed and spelled in US English; a wrong one stays text", async () => {
    const day = ["2020-03-01T14:05:00.250", "2020-12-31T00:00:09.000Z", "2020-01-02"];
    const { component, codes } = await publishStory(tags({ size: ["4.0", "-.50", "1,5"], day }));
    expect(component.Fields.size).toMatchObject({ NumericValues: [4, -0.5], Values: ["4", "-0.5", "1,5"] });
    expect(component.Fields.day).toMatchObject({
      DateTimeValues: ["2020-03-01T14:05:00.25", "2020-12-31T00:00:09", "2020-01-02T00:00:00"],
      Values: ["3/1/2020 2:05:00 PM", "12/31/2020 12:00:09 AM", "1/2/2020 12:00:00 AM"],
    });
    expect(codes).toEqual(["DOUBTFUL_VALUE"]);
  });

  test("an empty embedded value keeps its position, unless all are empty", async () => {
    const { component } = await publishStory(`<part/><part><text>b</text></part>${next(2)}`, { LinkLevels: 2 }, [
      story(2, "<part/><part> </part>"),
    ]);
    expect(component.Fields.part.EmbeddedValues).toMatchObject([
      {},
      { text: { XPath: "tcm:Content/custom:Story/custom:part[2]/custom:text" } },
    ]);
    expect(linked(component).Fields).toEqual({});
  });

  test("PublishEmptyFields keeps the fields without values", async () => {
    const { Fields, MetadataFields } = (await publishStory("<text>a</text>", { PublishEmptyFields: "YES" })).component;
    expect(Object.values(Fields).map(({ Values }) => Values[0])).toEqual([
      "a",
      "",
      "",
      "",
      "",
      "next",
      "photo",
      "",
      "",
    ]);
    expect(Fields.place).not.toHaveProperty("CategoryId");
    expect(Fields.part).toMatchObject({
      EmbeddedSchema: { Title: "Part" },
      EmbeddedValues: [{ text: { Values: [] } }],
    });
    expect(MetadataFields).toEqual({});
  });

  test("a keyword's path goes through its first parents, and a title alone finds it", async () => {
    const parents = (...numbers) =>
      tag("ParentKeywords", numbers.map((number) => link("ParentKeyword", `tcm:1-${number}-1024`)).join(""));
    const { component } = await publishStory("<place>Oslo</place>", {}, [
      keyword(41, "Oslo", parents(42, 44)),
      keyword(42, "Norway", parents(43)),
      keyword(43, "Europe", parents(41)),
      keyword(44, "Ports"),
    ]);
    expect(component.Fields.place.KeywordValues[0].Path).toBe("\\All Places\\Europe\\Norway\\Oslo");
  });

  test("a category is listed even if its field is empty, and each keyword once", async () => {
    const { component } = await publishStory(
      place(41) + tag("part", place(42)) + tag("part", place(41)) + next(2),
      {},
      [story(2, "<text>b</text>"), keyword(41, "Oslo"), keyword(42, "Rome")],
    );
    expect(component.Categories).toMatchObject([{ Keywords: [{ Title: "Oslo" }, { Title: "Rome" }] }]);
    expect(linked(component).Categories).toEqual([{ Keywords: [], Id: "tcm:1-40-512", Title: "All Places" }]);
  });

  test("missing items are reported, and the rest is published", async () => {
    const fields = `${next(7, 2)}<place xlink:href="tcm:1-49-1024">Gone</place>${tag("body", xhtml('<a xlink:href="tcm:1-8">t</a>'))}`;
    const { component, codes } = await publishStory(fields, {}, [story(2, "")]);
    expect(codes).toEqual(["MISSING_ITEM", "MISSING_ITEM", "MISSING_ITEM"]);
    expect(component.Fields).toMatchObject({
      next: { Values: ["tcm:1-2"] },
      place: { Values: ["Gone"] },
      body: { Values: [`<a ${XHTML}>t</a>`] },
    });
  });

  test.each([
    ["LinkLevels", "1.5"],
    ["SerializationFormat", "YAML"],
    ["sg_PublishBinariesTargetStructureGroup", "tcm:1-1"],
  ])("%s cannot be %s", async (name, value) => {
    const { diagnostics } = await publishStory(link("photo", "tcm:1-3"), { [name]: value }, [media(3, "a.png")]);
    expect(diagnostics).toMatchObject([{ code: "BAD_PARAMETER", message: expect.stringContaining(name) }]);
  });
});

describe("link levels", () => {
  const depthOf = (component) => (component.Fields.next ? 1 + depthOf(linked(component)) : 0);

  test.each([0, 1, 5])("a cycle repeats until level %i runs out", async (LinkLevels) => {
    expect(depthOf((await publishStory(next(2), { LinkLevels }, [story(2, next(1))])).component)).toBe(LinkLevels);
  });

  test("FollowLinksPerField follows only the fields that ask for it", async () => {
    const settings =
      '<ExtensionXml><configuration xmlns="http://www.sdltridion.com/2011/DD4TField"><followlink>true</followlink></configuration></ExtensionXml>';
    const schema = dd4tContent()["design/story.xml"].replace("<linktype>ComponentLink", `${settings}$&`);
    const { component } = await publishStory(
      next(1) + link("photo", "tcm:1-3"),
      { LinkLevels: 3, FollowLinksPerField: "yes" },
      [{ "design/story.xml": schema }, media(3, "a.png", "bytes", metadata("<note>n</note>"))],
    );
    expect(depthOf(component)).toBe(3);
    expect(component.Fields.photo.LinkedComponentValues[0].MetadataFields).toEqual({});
  });

  test("a keyword that links to a component tagged with it ends", async () => {
    const { component } = await publishStory(place(41), {}, [keyword(41, "Oslo", described(next(1)))]);
    const inner = component.Categories[0].Keywords[0].MetadataFields.next.LinkedComponentValues[0];
    expect(inner.Categories[0].Keywords).toMatchObject([{ Title: "Oslo" }]);
    expect(inner.Categories[0].Keywords[0].MetadataFields).toEqual({});
  });

  const ALL = Array.from({ length: 30 }, (_, index) => index + 1);
  test.each([
    ["dense links", 50, ALL, "limits.linkExpansion"],
    ["a cycle at a level beyond all reason", 1_000_000, [1], "limits.depth"],
  ])("%s fail the page", async (_, LinkLevels, numbers, limit) => {
    const stories = numbers.map((number) => story(number, next(...numbers)));
    const { diagnostics } = await publishStory("", { LinkLevels }, stories);
    expect(diagnostics).toMatchObject([{ code: "LIMIT_EXCEEDED", message: expect.stringContaining(limit) }]);
  });

  test("the limit counts each repeat", async () => {
    const failed = async (linkExpansion) =>
      (await publishStory(next(1, 1), { LinkLevels: 3 }, [], { limits: { linkExpansion } })).failed;
    expect([await failed(14), await failed(15)]).toEqual([1, 0]);
  });

  test("the deepest cycle that is allowed can be written as XML and read back", async () => {
    const { component } = await publishStory(next(1), { LinkLevels: 100, SerializationFormat: "xml" }, [], {
      limits: { depth: 100 },
    });
    expect(depthOf(component)).toBe(100);
  });
});

describe("rich text", () => {
  const bodyOf = ({ component }) => component.Fields.body.Values[0];

  test("loses blank text, keeps its declarations, and gains the URLs of files", async () => {
    const body =
      '\n<p><b>a</b> <i>&#160;&lt;</i><br/><!--a> <b--></p>\n<a xlink:href="m3.xml">f</a><img alt="x" xlink:href="m3.xml"/><a xlink:href="c1.xml">c</a>';
    const url = "/site/Images/a%20b_tcm1-3.png";
    expect(bodyOf(await publishStory(tag("body", xhtml(body)), {}, [media(3, "a b.png")]))).toBe(
      `<p ${XHTML}><b>a</b><i>\u00a0&lt;</i><br /><!--a> <b--></p>` +
        `<a ${XLINK} xlink:href="tcm:1-3" ${XHTML} href="${url}">f</a>` +
        `<img ${XLINK} alt="x" xlink:href="tcm:1-3" ${XHTML} src="${url}" />` +
        `<a ${XLINK} xlink:href="tcm:1-1" ${XHTML}>c</a>`,
    );
  });

  test("scripts are dropped unless rich text is trusted", async () => {
    const fields = tag("body", xhtml('<p onclick="x()">a<script>y()</script></p>')) + link("web", "javascript:z()");
    const filtered = await publishStory(fields);
    expect(filtered.text("pages/site/home.json")).not.toMatch(/[xyz]\(\)/);
    expect(filtered.codes).toEqual(["UNSAFE_RICH_TEXT", "UNSAFE_RICH_TEXT"]);
    const trusted = await publishStory(fields, {}, [], { richText: { trusted: true } });
    expect(trusted.text("pages/site/home.json").match(/[xyz]\(\)/g)).toHaveLength(3);
  });

  test("Resolve Rich Text describes multimedia once, and cannot free markup from a comment", async () => {
    const fields = `<note>"a" \\ b</note>${place(41)}${link("photo", "tcm:1-3")}<part><text>inner</text></part>`;
    const body = `<img xlink:href="tcm:1-3"/><!--x- ${XHTML}-><script>y()</script>-->`;
    const site = await publishDd4t([
      story(1, tag("body", xhtml(body))),
      media(3, "a.png", "bytes", metadata(fields)),
      keyword(41, "Oslo"),
      componentSteps({
        DxaComponent: {},
        ResolveRichText: { multimediaLinkAttributes: "note, none,place ,photo,text" },
      }),
      pageSteps({ DxaPage: {}, ResolveRichText: {} }),
    ]);
    expect(bodyOf(site)).toBe(
      `<img ${XLINK} xlink:href="tcm:1-3" data-schemaUri="tcm:1-83-8" data-multimediaFileName="a.png" data-multimediaFileSize="5" data-multimediaMimeType="image/png"` +
        ' data-note="&quot;a&quot; \\ b" data-place="Oslo" data-photo="M3" data-text="" data-place="" data-text="inner"' +
        ' src="/site/Images/a_tcm1-3.png" /><!--x--&gt;&lt;script&gt;y()&lt;/script&gt;-->',
    );
  });
});

describe("binaries", () => {
  const PHOTO = link("photo", "tcm:1-3");
  const fileOf = (component) => component.Fields.photo.LinkedComponentValues[0].Multimedia;
  const group = { "files/group.xml": item("StructureGroup", tag("Directory", "files"), "tcm:1-9-4") };

  test.each([
    [{ sg_PublishBinariesTargetStructureGroup: "tcm:1-9-4" }, "/site/files/a_tcm1-3_tcm1-60-32.PNG"],
    [{ PublishBinariesTargetStructureGroup: "tcm:1-9-4", stripTcmUrisFromBinaryUrls: "true" }, "/site/files/a.PNG"],
    [{ stripTcmUrisFromBinaryUrls: "Yes" }, "/site/Images/a.PNG"],
  ])("%j gives %s", async (parameters, url) => {
    const site = await publishStory(PHOTO, parameters, [media(3, "a.PNG"), group]);
    expect(fileOf(site.component)).toMatchObject({ Url: url, FileExtension: "PNG" });
    expect(site.text(url)).toBe("bytes");
  });

  test("a structure group that the content lacks is reported, and the usual path is used", async () => {
    const site = await publishStory(PHOTO, { sg_PublishBinariesTargetStructureGroup: "tcm:1-99-4" }, [
      media(3, "a.png"),
    ]);
    expect(fileOf(site.component).Url).toBe("/site/Images/a_tcm1-3.png");
    expect(site.codes).toEqual(["MISSING_ITEM"]);
  });

  test("an image's size is read, and read again when its bytes change", async () => {
    const site = await publishStory(PHOTO, { ResolveWidthAndHeight: "yes" }, [media(3, "a.png", png(640, 480))]);
    expect(fileOf(site.component)).toMatchObject({ Width: 640, Height: 480 });
    const later = await site.again({ "content/a.png": png(20, 10) });
    expect(fileOf(later.page("/site/home").ComponentPresentations[0].Component)).toMatchObject({ Width: 20 });
  });

  test.each([
    ["no image", "bytes", "NOT_AN_IMAGE"],
    ["missing", null, "MISSING_BINARY"],
  ])("a file that is %s has a URL, no size and a warning", async (_, bytes, code) => {
    const site = await publishStory(PHOTO, { ResolveWidthAndHeight: "yes" }, [media(3, "a.png", bytes)]);
    expect(fileOf(site.component)).toMatchObject({ Url: "/site/Images/a_tcm1-3.png", Width: 0, Height: 0 });
    expect(site.codes).toEqual([code]);
  });

  test("an excluded file has no URL under any name", async () => {
    const site = await publishStory(PHOTO, { stripTcmUrisFromBinaryUrls: "yes" }, [media(3, "a.png")], {
      binaries: { exclude: ["**/a_tcm*"] },
    });
    expect(fileOf(site.component)).not.toHaveProperty("Url");
    expect(site.has("site/Images/a.png")).toBe(false);
  });

  test("Publish binaries with ECLEnabled gives a stub its id and no URL", async () => {
    const type = item("MultimediaType", tag("MIMEType", "application/externalcontentlibrary"), "tcm:0-7-65544");
    const stub = media(3, "x.ecl", null, link("MultimediaType", "tcm:0-7-65544"))["content/m3.xml"];
    const { component, codes } = await publishDd4t([
      story(1, PHOTO + tag("body", xhtml('<img xlink:href="tcm:1-3"/>'))),
      { "design/type.xml": type, "content/m3.xml": stub.replace("M3", "ecl:0-mm-5-dist-file") },
      componentSteps({ DynamicComponent: {}, PublishBinariesComponent: { ECLEnabled: "yes" } }),
    ]);
    expect(component.Fields.photo.LinkedComponentValues[0].EclId).toBe("ecl:1-mm-5-dist-file");
    expect(fileOf(component)).not.toHaveProperty("Url");
    expect(component.Fields.body.Values[0]).toMatch(/xhtml" data-eclId="ecl:1-mm-5-dist-file" \/>$/);
    expect(codes).toEqual(["EXTERNAL_MEDIA"]);
  });
});
