import { describe, expect, test } from "vitest";
import { unportedBlocks } from "../../../../blocks/templates/index.ts";
import { stylesheetOf } from "../../../../blocks/templates/xslt/stylesheets.ts";
import { defineBlock, defineSiteBlock } from "../../../../index.ts";
import { component, item, page } from "../../../support/items.ts";
import { examplesOf } from "../../../support/manual.ts";
import { publishSite } from "../../../support/publishing.ts";
import { design, multimedia, template } from "../builders.ts";
import { asComponent, asPage, componentTemplate, forRoot, params, showing, textOf, xslt } from "./support.ts";

const unescaped = (expression) => textOf(expression).replace("/>", ' disable-output-escaping="yes"/>');

describe("a template", () => {
  test("takes the component if there is one, and otherwise the page", async () => {
    expect((await asComponent(showing("name(*)", "//t:headline"))).html).toBe("tcm:Component|Hello");
    expect((await asPage(showing("name(*)"))).html).toBe("tcm:Page");
  });

  test("of the old kind is a component template by itself", async () => {
    const declarations =
      params("tcm:Page", "tcm:ComponentTemplate") + showing("$tcm:Page/*/@ID", "$tcm:ComponentTemplate/*/@ID");
    const old = xslt(declarations, { kind: "ComponentTemplate", type: "XSLT", id: "tcm:1-30-32" });
    expect((await asComponent("", { "ct.xml": old })).html).toBe("tcm:1-20-64|tcm:1-30-32");
  });

  test("has no page when it is published on its own", async () => {
    const more = "<IsRepositoryPublishable>true</IsRepositoryPublishable>";
    const options = { kind: "ComponentTemplate", id: "tcm:1-30-32", more };
    const site = await asComponent("", {
      "ct.xml": xslt(params("tcm:Page") + showing("$tcm:Page = 'default'"), options),
    });
    expect([site.html, site.json("entities/1/10-30.json")]).toEqual(["false", true]);
  });

  test("counts as runnable, and gives way to a port or a skip", async () => {
    const unported = [];
    const list = defineSiteBlock({
      name: "List",
      run: (site) => void unported.push(unportedBlocks(site, site.pages())),
    });
    await asPage(forRoot("a"), {}, { chains: { templates: (chain) => chain.append(list) } });
    expect(unported).toEqual([[]]);
    const port = defineBlock({ name: "Port", run: (pkg) => void pkg.push("Output", "html", "ported") });
    expect((await asPage("<broken", {}, { templates: { ports: { Sheet: port } } })).html).toBe("ported");
    expect((await asPage("<broken", {}, { templates: { skip: ["Sheet"] } })).html).toContain('no text item "Output"');
  });

  test.each([
    ['<?xsltmediator InputItemName="Output" outputitemname="Data" outputContentType="text/xml"?>', { InputItem: "No" }],
    ["", { InputItem: "Output", OutputItem: "Data", outputType: "xml" }],
  ])("reads and writes other items, as %j and %j say", async (instruction, parameters) => {
    const { html } = await asComponent(params("Data") + showing("$Data/n"), {
      "first.xml": design(`<p>@@RenderComponentField("headline", 0)@@<a href="tcm:1-10">!</a></p>`),
      "second.xml": xslt(instruction + forRoot(`<n>${textOf("p")}</n>`)),
      ...componentTemplate("first.xml", ["second.xml", parameters], "design.xml"),
    });
    expect(html).toBe("Hello!");
  });

  test.each([
    ["Output", "XSLT_FAILED"],
    ["Absent", "MISSING_PACKAGE_ITEM"],
  ])("names an input %s that it cannot read", async (InputItem, code) => {
    const steps = componentTemplate("first.xml", ["design.xml", { InputItem }]);
    const site = await asComponent("", { "first.xml": design("<p><br></p>"), ...steps });
    expect([site.codes, site.html]).toEqual([[code], expect.stringContaining(`"${InputItem}"`)]);
  });
});

test("the manual's menu lists the pages beside it", async () => {
  const template = "design/menu.xml";
  const pages = { "b.xml": page({ title: "Boats", template }), "a.xml": page({ title: "Tides", template }) };
  const site = await publishSite({ ...examplesOf("templates.md", "XSLT"), ...pages }, { pipeline: "templates" });
  expect(site.text("a.html")).toBe('<a href="/b.html">Boats</a><a href="/a.html">Tides</a>');
});

describe("parameters", () => {
  test("come from the Package and the render, into included stylesheets too", async () => {
    const names = ["Component", "Absent", "Short", "TEMPLATE_URI", "tcm:ResolvedItem", "tcm:XsltTemplate"];
    const { html } = await asComponent(
      `<xsl:include href="tcm:1-40-2048"/><xsl:variable name="Fixed" select="1"/>${params(...names)}` +
        showing(
          "$Text",
          "$Fixed",
          "$Component/*/@ID",
          "$Absent",
          "$Short",
          "$TEMPLATE_URI",
          "$tcm:ResolvedItem/*/@ID",
          "$tcm:XsltTemplate/*/*/tcm:Title",
        ),
      {
        "part.xml": xslt(params("Text"), { id: "tcm:1-40-2048", title: "Part" }),
        ...componentTemplate(["design.xml", { Text: "&lt;b/>", Fixed: "2", parPrefix: "p_", p_Short: "s" }]),
      },
    );
    expect(html).toBe("&lt;b/&gt;|1|tcm:1-10|default|s|tcm:1-30-32|tcm:1-10|Sheet");
  });

  test("hold presentations as a page spells them", async () => {
    const presentation = "$Components/tcm:ComponentPresentations/tcm:ComponentPresentation";
    const shown = showing(
      `${presentation}/tcm:Component/@xlink:title`,
      `${presentation}/tcm:ComponentTemplate/@xlink:href`,
    );
    expect((await asPage(params("Components") + shown)).html).toBe("A|tcm:1-30-32");
  });
});

describe("functions", () => {
  const files = {
    "m.xml": multimedia("m.png", "tcm:1-13"),
    "m.png": "1".repeat(2048),
    "news/group.xml": item("StructureGroup", "<Title>News</Title>", "tcm:1-5-4"),
    "news/1.xml": page({ title: "b", template: "../pt.xml" }),
    "news/2.xml": page({ title: "A", template: "../pt.xml" }),
    "news/secret.xml": page({ title: "Secret" }),
  };

  test.each([
    ["ext:RenderComponentPresentation('tcm:1-10', //tcm:ComponentTemplate/@xlink:href | /..)", "A"],
    ["ext:PublishBinary('tcm:1-13')", "/media/m_tcm1-13.png"],
    ["concat(ext:GetMultimediaInfo('tcm:1-13')/*/@type, ext:GetMultimediaInfo('tcm:1-13')/*/size)", "image/png2KB"],
    ["ext:getFormatedDate('2031-03-04T17:05:00', 'd MMM HH:mm')", "4 Mar 17:05"],
    ["concat(count(ext:getListItems('tcm:1-5-4')/*/*), ext:getListItems('tcm:1-5-4')/*/*[@Type = 64]/@Title)", "2A"],
    ["ext:StringLength(//tcm:Title) + 1", "5"],
    ["concat(ext:Next(), ext:Next(), ext:Later(//tcm:Title), ext:GetComponentTitle('x'))", "12home!own"],
    [
      "concat(function-available('ext:Next'), function-available('ext:PublishBinary'), function-available('ext:No'))",
      "truetruefalse",
    ],
  ])("%s", async (expression, expected) => {
    let count = 0;
    const functions = {
      Next: () => (count++ % 2) + 1,
      Later: async (_, text) => `${text.toLowerCase()}!`,
      GetComponentTitle: () => "own",
    };
    const declarations = forRoot(`<xsl:if test="*/@ID = 'tcm:1-20-64'">${unescaped(expression)}</xsl:if>`);
    const options = { templates: { functions }, pages: { exclude: ["/news/secret"] } };
    expect((await asPage(declarations, files, options)).html).toBe(expected);
  });
});

describe("a fault", () => {
  const script = '<ms:script xmlns:ms="urn:schemas-microsoft-com:xslt" implements-prefix="ext"/>';
  const loop = '<xsl:template name="a" match="/"><xsl:call-template name="a"/></xsl:template>';

  test.each([
    [showing("1 +"), "XSLT_SYNTAX", '"1 +"'],
    [script + showing("ext:Shout()"), "XSLT_UNSUPPORTED", "scripts do not run. Port it in templates.functions."],
    [showing("ext:Shout()"), "XSLT_UNKNOWN_FUNCTION", "ext:Shout"],
    [showing("ext:Throw()"), "XSLT_FAILED", "Out of order"],
    [showing("ext:Reject()"), "XSLT_FAILED", "Out of order"],
    [showing("ext:RenderComponentPresentation('tcm:1-99', 'tcm:1-30-32')"), "XSLT_FAILED", "tcm:1-99"],
    [showing("ext:PublishBinary('tcm:1-10')"), "XSLT_BAD_REFERENCE", "tcm:1-10"],
    [loop, "XSLT_FAILED", "10,000 deep"],
    [forRoot('<xsl:message terminate="yes">Halt</xsl:message>'), "XSLT_FAILED", "Halt"],
    [forRoot("<xsl:message>Note</xsl:message>"), "XSLT_MESSAGE", "Note"],
    ['<xsl:include href="tcm:1-40-2048"/>', "TEMPLATE_CYCLE", '"Part", which includes "Part"'],
    ['<xsl:import href="design.xml"/>', "XSLT_BAD_REFERENCE", "design.xml"],
    ['<xsl:include href="tcm:1-10"/>', "XSLT_BAD_REFERENCE", "tcm:1-10"],
    ...["a.xml", "/a.xml", "file:a.xml", "tcm:1-99", "/webdav/Site/../a.xml"].map((address) => [
      showing(`document('${address}')`),
      "XSLT_BAD_REFERENCE",
      address,
    ]),
  ])("names the included template and its line: %s", async (declarations, code, text) => {
    const fail = () => {
      throw new Error("Out of order");
    };
    const { diagnostics } = await asComponent(
      '<xsl:include href="tcm:1-40-2048"/>',
      { "part.xml": xslt(`\n${declarations}`, { id: "tcm:1-40-2048", title: "Part" }) },
      { templates: { functions: { Throw: fail, Reject: async () => fail() } } },
    );
    expect(diagnostics[0]).toMatchObject({ code, line: 5, file: expect.stringMatching(/part\.xml$/) });
    expect(diagnostics[0].message).toMatch(/^In the template "Part", line 3: /);
    expect(diagnostics[0].message).toContain(text);
  });

  test("of a stylesheet written as elements says what to do", async () => {
    const source = template("TemplateBuildingBlock", "XsltTemplate", "%").replace("%", "<stylesheet/>");
    expect((await asComponent("", { "design.xml": source })).html).toContain("CDATA");
  });
});

describe("an edit", () => {
  const part = (text) => xslt(`<xsl:variable name="part" select="'${text}'"/>`, { id: "tcm:1-40-2048" });
  const office = (text) => component(`<phone>${text}</phone>`, { id: "tcm:1-11" });
  const pageOf = (name, declarations) => ({
    [`${name}.xml`]: page({ template: `${name}-template.xml` }),
    [`${name}-template.xml`]: xslt(declarations, { kind: "PageTemplate" }),
  });
  const files = {
    "part.xml": part("old"),
    "office.xml": office("old"),
    "docs/folder.xml": item("Folder", "", "tcm:1-5-2"),
    ...pageOf("includes", `<xsl:include href="tcm:1-40-2048"/>${showing("$part")}`),
    ...pageOf("reads", showing("document('tcm:1-11')//t:phone")),
    ...pageOf("lists", showing("ext:getListItems('tcm:1-5-2')//@Title")),
    ...pageOf("passes", showing("false() and document('tcm:1-11')")),
    "includes-too.xml": page({ template: "includes-template.xml" }),
  };

  test.each([
    ["nothing", {}, []],
    ["an included stylesheet", { "part.xml": part("new") }, ["/includes", "/includes-too"]],
    ["a document", { "office.xml": office("new") }, ["/reads"]],
    ["a listed folder", { "docs/1.xml": component("", { title: "new" }) }, ["/lists"]],
  ])("to %s redoes just the pages that used it", async (_, changes, redone) => {
    const later = await (await asPage("", files)).again(changes);
    expect(later.changes.map(({ page: url }) => url).sort()).toEqual(redone);
    for (const url of redone) expect(later.text(`${url}.html`)).toBe("new");
  });

  test("compiles a stylesheet again only if it changes its source or that of an include", async () => {
    const compiled = new Set();
    const Note = ({ context }) => void compiled.add(stylesheetOf(context.item("tcm:1-41-128"), context));
    const layout = `<xsl:include href="tcm:1-40-2048"/>${showing("ext:Note()", "document('tcm:1-11')")}`;
    const own = { "includes-template.xml": xslt(layout, { kind: "PageTemplate", id: "tcm:1-41-128" }) };
    const site = await asPage("", { ...files, ...own }, { templates: { functions: { Note } } });
    expect((await site.again({ "office.xml": office("new") })).changes).toContainEqual(
      expect.objectContaining({ page: "/includes" }),
    );
    expect(compiled.size).toBe(1);
    await site.again({ "part.xml": part("new") });
    expect(compiled.size).toBe(2);
  });
});
