import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { defineBlock } from "../../../../index.ts";
import { runCommand } from "../../../support/command.ts";
import { folderWith } from "../../../support/files.ts";
import { item, link, schema, tag } from "../../../support/items.ts";
import { design } from "../builders.ts";
import { tags, xhtml } from "../dxa/content.ts";
import {
  block,
  componentSteps,
  DYNAMIC,
  dd4tContent,
  described,
  home,
  keyword,
  media,
  next,
  OLD,
  pageSteps,
  place,
  publishDd4t,
  story,
} from "./content.ts";

const unpacked = (text) => gunzipSync(Buffer.from(text, "base64")).toString();
const RICH = [
  story(
    1,
    `<text> a &amp;&#13;"b" </text><size>4</size>${next(2)}${place(41)}${tag("part", tag("body", xhtml("<p>x</p>")))}`,
  ),
  media(2, "a.png"),
  keyword(41, "Oslo", tag("Description", "a\nb") + described("<day>2020-03-01T14:05:00</day>")),
];

describe("a page and its component templates", () => {
  test.each([
    [{ DynamicComponent: {} }],
    [{ DynamicComponent: { SerializationFormat: "XML" } }],
    [
      {
        DynamicComponentPresentation: { SerializationFormat: "XML", CompressionEnabled: "yes" },
        PublishBinariesComponent: {},
      },
    ],
    [{ DynamicComponentPresentation: {}, CompressOutput: {} }],
    [{ DynamicComponent: {}, DynamicComponentPresentation: { LinkLevels: 0 }, Cleanup: {}, ConvertXmlToHtml: {} }],
  ])("the page is the same after %j", async (steps) => {
    const [usual, other] = [await publishDd4t(RICH), await publishDd4t([...RICH, componentSteps(steps)])];
    expect(other.text("pages/site/home.json")).toBe(usual.text("pages/site/home.json"));
    expect(other.codes).toEqual([]);
  });

  test("any other output is the rendered content, and the page builds the component", async () => {
    const { presentation } = await publishDd4t([
      story(1, next(1)),
      { "design/Design.xml": design("<b>@@Component.Title@@</b>") },
      componentSteps({ Design: {} }),
      pageSteps({ DynamicPage: { LinkLevels: 2, OmitOwningPublications: "yes" } }),
    ]);
    expect(presentation.RenderedContent).toBe("<b>C1</b>");
    expect(presentation.Component).not.toHaveProperty("OwningPublication");
    expect(presentation.Component.Fields.next.LinkedComponentValues[0].Fields).toHaveProperty("next");
  });

  test("TCDL in the rendered content is resolved, but not an editor's text in an R2 model", async () => {
    const source = '<tcdl:Link destination="tcm:1-1">a</tcdl:Link><tcdl:Comment>b</tcdl:Comment><tcdl:Poll/>';
    const markup = await publishDd4t([{ "design/Design.xml": design(source) }, componentSteps({ Design: {} })]);
    expect(markup.presentation.RenderedContent).toBe('<a href="/site/home.html">a</a><tcdl:Poll/>');
    expect(markup.codes).toEqual(["UNRESOLVED_MARKUP"]);
    const text = "<tcdl:Comment>a</tcdl:Comment><tcdl:Field>";
    const r2 = await publishDd4t([
      story(1, tag("text", text.replaceAll("<", "&lt;"))),
      componentSteps({ EntityModel: {} }),
    ]);
    expect([JSON.parse(r2.presentation.RenderedContent).Content, r2.codes]).toEqual([{ text }, []]);
  });

  test.each([
    ["site/home.html", pageSteps({ DynamicPage: { CompressionEnabled: "yes" } })],
    ["site/home.html", pageSteps({ DynamicPage: { CompressionEnabled: "yes" }, CompressOutput: {} })],
    ["entities/1/1-60.json", componentSteps({ DynamicComponent: {}, CompressOutput: {} }, DYNAMIC)],
  ])("settings are found in a compressed %s", async (path, steps) => {
    const settings = tag("settings", tags({ name: "mapsApiKey", value: "not-for-visitors" }));
    const { diagnostics } = await publishDd4t([
      story(1, settings, { root: "GeneralConfiguration", schema: undefined }),
      steps,
    ]);
    expect(diagnostics).toMatchObject([{ code: "SETTINGS_PUBLISHED", message: expect.stringContaining(path) }]);
  });

  test.each([
    "@@RenderComponentPresentation('tcm:1-1', 'tcm:1-60-32')@@",
    '<tcdl:ComponentPresentation type="Dynamic" componentURI="tcm:1-1" templateURI="tcm:1-60-32"/>',
  ])("a JSON model that %s puts in markup holds no tags", async (source) => {
    const text = "<script>x()</script><tcdl:Comment>a</tcdl:Comment>";
    const site = await publishDd4t([
      story(1, tag("text", text.replaceAll("<", "&lt;"))),
      { "design/Design.xml": design(source) },
      pageSteps({ Design: {} }),
    ]);
    expect(site.text("site/home.html")).not.toContain("<");
    expect(JSON.parse(site.text("site/home.html")).Component.Fields.text.Values).toEqual([text]);
  });

  test("an R2 model stays one through DXA 1.x's finish actions", async () => {
    const steps = componentSteps({ EntityModel: {}, PublishBinariesComponent: {}, ResolveRichText: {} });
    const { presentation, codes } = await publishDd4t([steps]);
    expect(JSON.parse(presentation.RenderedContent).Content).toEqual({ text: "Hello" });
    expect(codes).toEqual([]);
  });

  test("markers and index data around a model are taken off, but editors' text is not touched", async () => {
    const comment = "<!-- INDEX-DATA-START:<a/>:INDEX-DATA-END -->";
    const wrap = defineBlock({
      name: "Wrap",
      run: (pkg) => void pkg.push("Output", "text", `<tcdl:X a="1">${pkg.value("Output", "text")}${comment}</tcdl:X>`),
    });
    const parts = [{ "design/Wrap.xml": block("Acme.Wrap") }, componentSteps({ DynamicComponent: {}, Wrap: {} })];
    const wrapped = await publishDd4t(parts, { templates: { ports: { Wrap: wrap } } });
    expect(wrapped.presentation).toMatchObject({ RenderedContent: comment, Component: { Fields: { text: {} } } });
    const text = `<tcdl:Link>${comment}`;
    const { presentation } = await publishDd4t([story(1, tag("text", text.replaceAll("<", "&lt;")))]);
    expect(presentation).toMatchObject({ RenderedContent: "", Component: { Fields: { text: { Values: [text] } } } });
  });

  test("a missing component is left out, and a missing template only named", async () => {
    const { model, codes } = await publishDd4t([
      home({
        components: [
          ["tcm:1-9", "tcm:1-60-32"],
          ["tcm:1-1", "Gone.xml"],
        ],
      }),
    ]);
    expect(model.ComponentPresentations).toMatchObject([
      { Component: { Fields: { text: {} } }, ComponentTemplate: { Title: "Gone" } },
    ]);
    expect(codes).toEqual(["MISSING_ITEM", "MISSING_ITEM"]);
  });

  test("compressed text goes to the page's own URL, and to entities/ as a JSON string", async () => {
    const site = await publishDd4t([
      pageSteps({ DynamicPage: { CompressionEnabled: "yes" }, InheritMetadataPage: {}, PreviewPage: {} }),
      componentSteps({ DynamicComponent: { CompressionEnabled: "yes" } }, DYNAMIC),
    ]);
    expect(site.model).toBeUndefined();
    expect(JSON.parse(unpacked(site.text("site/home.html"))).ComponentPresentations[0].IsDynamic).toBe(true);
    expect(JSON.parse(unpacked(site.json("entities/1/1-60.json"))).Fields.text.Values).toEqual(["Hello"]);
  });

  test("a block that cannot read Output, or run a .NET class, warns", async () => {
    const { codes } = await publishDd4t([
      { "design/Design.xml": design("text") },
      componentSteps({ CompressOutput: {}, Design: {}, PublishBinariesComponent: {} }),
      pageSteps({ DynamicPage: { BinaryPathProvider: "Acme.Paths" }, MinimizeXML: {} }),
    ]);
    expect(codes.toSorted()).toEqual(["BAD_OUTPUT", "BAD_OUTPUT", "IGNORED_PARAMETER", "MISSING_PACKAGE_ITEM"]);
  });
});

describe("inherited metadata", () => {
  const container = (type, path, number, fields) => ({
    [`${path}/container.xml`]: item(
      type,
      fields ? described(fields) : tag("Title", path),
      `tcm:1-${number}-${type === "Folder" ? 2 : 4}`,
    ),
  });
  const folders = [
    container("Folder", ".", 11, "<region>root</region>"),
    container("Folder", "a", 12, "<text>outer</text><size>1.5</size><size>2.7</size><note>outer</note>"),
    container("Folder", "a/gap", 13),
    container("Folder", "a/gap/b", 14, "<text>own</text><text>inner</text><note>inner</note>"),
    story(5, "", { folder: "a/gap/b", metadata: "<text>own</text><size>1.2</size><note>own</note>" }),
    home({ components: [["tcm:1-5", "tcm:1-60-32"]] }),
  ];
  const merged = ["own", "inner", "outer"];

  test.each([
    ["1.x", "", ["own"], [1.2], ["own"]],
    ["1.x", "Replace", ["outer"], [1.5, 2.7], ["outer"]],
    ["1.x", "Merge", merged, [1.2, 2], merged],
    ["1.x", "MergeMultiValueSkipSingleValue", merged, [1.2, 2], ["own"]],
    ["1.x", "MergeMultiValueReplaceSingleValue", merged, [1.2, 2], ["outer"]],
    ["2.x", "Skip", merged, [1.2, 2], merged],
  ])("in %s with MergeAction %j", async (generation, MergeAction, text, size, note) => {
    const first = generation === "1.x" ? { Old: {} } : { DynamicComponent: {} };
    const { component } = await publishDd4t([
      ...folders,
      { "design/Old.xml": block("DD4T.Extensions.DynamicDelivery.Templates.DynamicComponent") },
      componentSteps({ ...first, InheritMetadataComponent: { MergeAction } }),
    ]);
    expect(Object.keys(component.MetadataFields)).toEqual(["text", "size", "note"]);
    expect(component.MetadataFields).toMatchObject({
      text: { Values: text },
      size: { NumericValues: size },
      note: { Values: note },
    });
  });

  test("a folder may link to the very component that inherits from it", async () => {
    const { component } = await publishDd4t([
      container("Folder", "content", 12, next(1)),
      componentSteps({ InheritMetadataComponent: { LinkLevels: 0 } }),
    ]);
    expect(component.MetadataFields.next.LinkedComponentValues[0].MetadataFields).toEqual({});
  });

  test("a page inherits from the root too, and the block builds the model if it comes first", async () => {
    const site = await publishDd4t([
      container("StructureGroup", "web", 11, "<note>root</note>"),
      container("StructureGroup", "web/news", 12, next(1)),
      home({}, "web/news/page", "tcm:1-51-64"),
      pageSteps({ InheritMetadataPage: { LinkLevels: 2 } }),
    ]);
    const { url } = site.json("sites/1/index.json").pages.find(({ id }) => id === "tcm:1-51-64");
    const { note, next: links } = site.page(url).MetadataFields;
    expect(note.Values).toEqual(["root"]);
    expect(note).not.toHaveProperty("XPath");
    expect(links.LinkedComponentValues[0].Fields.text.XPath).toBe("tcm:Content/custom:Story/custom:text");
  });
});

describe("Add Target Groups", () => {
  const group = (number, conditions) => ({
    [`design/g${number}.xml`]: item(
      "TargetGroup",
      tags({ Title: `G${number}`, Conditions: conditions }),
      `tcm:1-${number}-256`,
    ),
  });
  const inner = (number) =>
    `<TargetGroupCondition Type="Exclude">${link("TargetGroup", `tcm:1-${number}-256`)}</TargetGroupCondition>`;
  const condition = `<Conditions><Condition Negate="true">${link("TargetGroup", "tcm:1-31-256")}</Condition></Conditions>`;
  const parts = [
    { "home.xml": home()["home.xml"].replace("</ComponentPresentation>", `${condition}$&`) },
    pageSteps({ DynamicPage: {}, AddTargetGroups: {} }),
    keyword(41, "Oslo"),
    group(
      31,
      `<KeywordCondition Operator="=">${link("Keyword", "tcm:1-41-1024")}<Value>3</Value></KeywordCondition>${inner(32)}`,
    ),
  ];

  test("gives the conditions inside the groups", async () => {
    const browser = `<CustomerCharacteristicCondition Operator="equals">${tags({ Title: "Browser", Value: "Lynx" })}</CustomerCharacteristicCondition>`;
    expect((await publishDd4t([...parts, group(32, browser)])).presentation.Conditions).toMatchObject([
      { Keyword: { Title: "Oslo" }, Operator: 0, Value: 3, Negate: true },
      {
        TargetGroup: {
          Title: "G32",
          PublicationId: "tcm:0-1-1",
          Conditions: [{ Name: "Browser", Operator: 4, Value: "Lynx", Negate: false }],
        },
        Negate: true,
      },
    ]);
  });

  test("refuses groups that contain each other", async () => {
    expect((await publishDd4t([...parts, group(32, inner(31))])).codes).toEqual(["EMBED_CYCLE"]);
  });
});

describe("native regions", () => {
  const components = [["tcm:1-1", "tcm:1-60-32"]];
  const regions = [
    {
      name: "Main",
      schema: "tcm:1-81-8",
      metadata: "<note>n</note>",
      components,
      regions: [{ name: "Aside", components }],
    },
  ];

  test("DXA's page block and DD4T 1.x's warn that they leave them out, unless a later block lists them", async () => {
    const page = home({ components: [], regions });
    const { model, codes } = await publishDd4t([page, pageSteps({ DxaPage: {} })]);
    expect([model.ComponentPresentations, codes]).toEqual([[], ["REGIONS_IGNORED"]]);
    expect((await publishDd4t([page, OLD])).codes).toEqual(["REGIONS_IGNORED"]);
    const listed = await publishDd4t([page, pageSteps({ DxaPage: {}, RegionsToCTMetadata: {} })]);
    expect([listed.model.ComponentPresentations.length, listed.codes]).toEqual([2, []]);
  });

  test.each([
    ["<regionView>V</regionView>", "Main"],
    ["<region>R</region>", "Meta"],
  ])("RegionsToCTMetadata names the region in a template with %s", async (fields, name) => {
    const { model } = await publishDd4t([
      home({ components: [], regions }),
      componentSteps({ DynamicComponent: {} }, described(fields)),
      pageSteps({ DynamicPage: {}, RegionsToCTMetadata: {} }),
    ]);
    const valuesIn = ({ ComponentTemplate }) =>
      Object.values(ComponentTemplate.MetadataFields).map(({ Name, Values }) => `${Name}=${Values}`);
    expect(model.ComponentPresentations.map(valuesIn)).toEqual([[`region=${name}`, "note=n"], ["region=Aside"]]);
  });
});

describe("Resources", () => {
  const labels = story(
    1,
    '<resource><key>a"</key><value>&lt;b</value></resource><part><text>c</text><body>d</body></part>',
    {
      schema: undefined,
    },
  );

  test.each([
    ["1.x", [OLD], '<root><data name="a&quot;"><value>&lt;b</value></data></root>'],
    ["2.x", [], '<root><data name="c"><value>d</value></data></root>'],
  ])("in %s", async (_, parts, expected) => {
    const steps = pageSteps({ Resources: { EmbeddedFieldName: "part", KeyFieldName: "text", ValueFieldName: "body" } });
    expect((await publishDd4t([labels, steps, ...parts])).text("site/home.html")).toBe(expected);
  });

  test("needs its parameters in 2.x", async () => {
    expect((await publishDd4t([labels, pageSteps({ Resources: {} })])).codes).toEqual(["BAD_PARAMETER"]);
  });
});

describe("with the rest of Blockpress", () => {
  test("only the pages that read a changed item are redone", async () => {
    const site = await publishDd4t([
      story(1, next(2)),
      story(2, ""),
      story(3, ""),
      home({ components: [["tcm:1-3", "tcm:1-60-32"]] }, "other", "tcm:1-51-64"),
    ]);
    expect(await site.again()).toMatchObject({ published: 0, unchanged: 2 });
    const edited = await site.again(story(2, "", { title: "New" }));
    expect(edited).toMatchObject({ published: 1, unchanged: 1 });
    expect(edited.text("pages/site/home.json")).toContain('"Title":"New"');
    const older = await site.again({
      "design/parameters.xml": schema({ id: "tcm:1-89-8", fields: { LinkLevels: "number" } }),
    });
    expect([older.has("pages/site/home.json"), older.has("site/home.html")]).toEqual([false, true]);
  });

  test("inspect shows the blocks, and check reports only a site's own subclass", async () => {
    const content = folderWith(dd4tContent());
    const inspected = await runCommand(["inspect", content, "/site/home", "--pipeline", "templates"]);
    expect(inspected.stdout).toMatch(/Generate Dynamic Page.*Generate Dynamic Presentation/s);
    const check = (folder) => runCommand(["check", folder, "--pipeline", "templates"]);
    expect((await check(content)).code).toBe(0);
    const subclassed = await check(folderWith(dd4tContent({ "design/DynamicPage.xml": block("Acme.DynamicPage") })));
    expect(subclassed.stdout + subclassed.stderr).toContain("Acme.DynamicPage has no port");
  });
});
