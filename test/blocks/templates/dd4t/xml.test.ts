import { describe, expect, test } from "vitest";
import { link, tag } from "../../../support/items.ts";
import { design } from "../builders.ts";
import { xhtml } from "../dxa/content.ts";
import {
  block,
  componentSteps,
  DYNAMIC,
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

const DECLARATION = '<?xml version="1.0" encoding="utf-8"?>';
const unindented = (text) => text.replace(/\n */g, "");

async function pageXml(...parts) {
  const site = await publishDd4t([OLD, componentSteps({ DynamicComponent: {} }), ...parts]);
  expect(site.diagnostics).toEqual([]);
  return site.text("site/home.html");
}

describe("which generation", () => {
  const CONVERTERS = ["ConvertToLowerCase", "ConvertXmlToJava", "MinimizeXML"];
  const noConverters = Object.fromEntries(CONVERTERS.map((name) => [`design/${name}.xml`, block("Acme.Other")]));
  const page = (...given) => ({ "design/DynamicPage.xml": block(...given) });

  test.each([
    ["an old namespace", [page("Tridion.Extensions.DynamicDelivery.Templates.DynamicPage")], true],
    ["a parameter schema without CompressionEnabled", [OLD, noConverters], true],
    ["no parameter schema, and a converter", [page("DD4T.Templates.DynamicPage", "")], true],
    ["no parameter schema, and no converter", [page("DD4T.Templates.DynamicPage", ""), noConverters], false],
  ])("%s", async (_, parts, isXml) => {
    const site = await publishDd4t(parts);
    expect([site.has("site/home.html"), site.has("pages/site/home.json")]).toEqual([isXml, !isXml]);
  });

  test("2.x writes its own model as XML, and a later block keeps that form", async () => {
    const steps = pageSteps({ DynamicPage: { SerializationFormat: "xml" }, PublishBinariesPage: {} });
    expect((await publishDd4t([steps])).text("site/home.html")).toMatch(/<KeywordValues \/>.*<OrderOnPage>0</s);
    expect((await publishDd4t([steps, home({ components: [] })])).text("site/home.html")).toContain("<Regions />");
  });
});

describe("DD4T 1.x", () => {
  test("a component", async () => {
    const site = await publishDd4t([
      OLD,
      story(1, `<size>4</size>${place(41)}`),
      keyword(41, "Oslo", described("<note>n</note>")),
      componentSteps(
        { DynamicComponent: { LinkLevels: 3, OmitValueLists: "yes", CompressionEnabled: "yes" } },
        DYNAMIC,
      ),
    ]);
    const text = site.json("entities/1/1-60.json");
    const publication = "<Id>tcm:0-1-1</Id><Title>Site</Title>";
    const folder = (title) =>
      `<Folder><Id>id</Id><Title>${title}</Title><PublicationId>tcm:0-1-1</PublicationId></Folder>`;
    const oslo =
      '<Keywords><Keyword Description="" Key="" TaxonomyId="tcm:1-40-512" Path="\\All Places\\Oslo"><Id>tcm:1-41-1024</Id><Title>Oslo</Title><MetadataFields /></Keyword></Keywords>';
    expect(text).toMatch(/^<Component>\n {2}<Id>.*\n {2}<Title>.*\n {2}<Publication>\n {4}<Id>/);
    // Loose folders have made-up numbers.
    expect(unindented(text).replace(/(?<=<Folder><Id>)[^<]+/g, "id")).toBe(
      unindented(`<Component><Id>tcm:1-1</Id><Title>C1</Title>
      <Publication>${publication}</Publication><OwningPublication>${publication}</OwningPublication>
      <LastPublishedDate>0001-01-01T00:00:00</LastPublishedDate><RevisionDate>0001-01-01T00:00:00</RevisionDate>
      <Schema><Id>tcm:1-80-8</Id><Title>Story</Title><Publication>${publication}</Publication>${folder("design")}<RootElementName>Story</RootElementName></Schema>
      <Fields><item><key><string>size</string></key><value>
        <Field FieldType="Number" XPath="tcm:Content/custom:Story/custom:size">
        <Name>size</Name><Values><string>4</string></Values><NumericValues><double>4</double></NumericValues>
        <DateTimeValues /><LinkedComponentValues /><Keywords /></Field></value></item>
      <item><key><string>place</string></key><value>
        <Field FieldType="Keyword" CategoryName="All Places" CategoryId="tcm:1-40-512" XPath="tcm:Content/custom:Story/custom:place">
        <Name>place</Name><Values><string>Oslo</string></Values><NumericValues />
        <DateTimeValues /><LinkedComponentValues />${oslo}</Field></value></item></Fields>
      <MetadataFields /><ComponentType>Normal</ComponentType>${folder("content")}
      <Categories><Category><Id>tcm:1-40-512</Id><Title>All Places</Title>${oslo}</Category></Categories>
      <Version>1</Version></Component>`),
    );
  });

  test("a page lacks what 2.x added, and at level 0 its metadata", async () => {
    const text = await pageXml(home({ metadata: "<note>n</note>" }), pageSteps({ DynamicPage: { LinkLevels: 0 } }));
    expect(text).not.toMatch(/Regions|OrderOnPage|RenderedContent|note/);
    expect(text.match(/<OwningPublication>/g)).toHaveLength(2);
  });

  test("binaries wait for Publish binaries, which gives a link src", async () => {
    const fields = link("photo", "tcm:1-3") + tag("body", xhtml('<a xlink:href="tcm:1-3">a</a> <p>b</p>'));
    const parts = [story(1, fields), media(3, "a.png")];
    const stored = await pageXml(...parts);
    expect(stored).not.toContain("/site/Images");
    expect(stored).toContain("&lt;/a&gt; &lt;p");
    const published = await pageXml(...parts, componentSteps({ DynamicComponent: {}, PublishBinariesComponent: {} }));
    expect(published).toContain(' src="/site/Images/a_tcm1-3.png"&gt;a&lt;/a&gt;&lt;p');
    expect(unindented(published)).toContain("<Multimedia><Url>/site/Images/a_tcm1-3.png</Url>");
  });

  test("after any other output, the page builds the component at level 1", async () => {
    const text = await pageXml(
      story(1, next(1)),
      { "design/Design.xml": design("<b/>") },
      componentSteps({ Design: {} }),
      pageSteps({ DynamicPage: { LinkLevels: 3 } }),
    );
    expect(text).toContain("<RenderedContent>&lt;b/&gt;</RenderedContent>");
    expect(text.match(/<Component>/g)).toHaveLength(2);
  });
});

describe("converters", () => {
  const converted = (steps) =>
    pageXml(
      story(1, "<part><text>Values</text></part>"),
      componentSteps({ DynamicComponent: {}, ...steps }),
      pageSteps({ DynamicPage: {}, ...steps }),
    );

  test("Convert to lower case changes names and nothing else", async () => {
    const lowered = (await converted({})).replace(/(?<=<\/?)[A-Z]|(?<= )[A-Z](?=\w*=")/g, (first) =>
      first.toLowerCase(),
    );
    expect(await converted({ ConvertToLowerCase: {} })).toBe(lowered);
  });

  test("Convert XML to Java", async () => {
    const text = await converted({ ConvertXmlToJava: {} });
    expect(text.startsWith(`${DECLARATION}\n<page>\n  <id>`)).toBe(true);
    expect(text).toMatch(/<fileName>home<.*<metadata \/>/s);
    expect(text).not.toContain("embeddedSchema");
    expect(unindented(text)).toMatch(
      /<fieldSet><fields><item><string>text<\/string><field fieldType="Text" [^>]*><name>text<\/name><textValues><string>Values<.*<\/fields><schema><id>tcm:1-82-8<.*<rootElement>Part<\/rootElement><\/schema><\/fieldSet>/,
    );
  });

  test.each([
    ["", 6],
    ["Remove PUBLICATION", 1],
  ])("Minimize XML with the settings %j leaves %i publications", async (MinimizeSettings, count) => {
    const text = await converted({ MinimizeXML: { MinimizeSettings } });
    expect(text.startsWith(`${DECLARATION}<Page><Id>`)).toBe(true);
    expect(text).not.toMatch(/\n|\/>/);
    expect(text.match(/<Publication>/g)).toHaveLength(count);
  });

  test("they run for a dynamic presentation", async () => {
    const site = await publishDd4t([OLD, componentSteps({ DynamicComponent: {}, ConvertToLowerCase: {} }, DYNAMIC)]);
    expect(site.json("entities/1/1-60.json")).toMatch(/^<component>/);
  });
});
