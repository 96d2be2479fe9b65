import { parse } from "parse5";
import { describe, expect, test } from "vitest";
import { component, item, link, page, publication, schema } from "../../../support/items.ts";
import { publishSite } from "../../../support/publishing.ts";
import { multimedia } from "../builders.ts";
import { asComponent, asPage, forRoot, showing, textOf, xslt } from "./support.ts";

const withFields = (fields, more) => ({ "a.xml": component(fields, { id: "tcm:1-10", title: "A", ...more }) });

describe("an item as a document", () => {
  test("has its place, and what a loose page leaves out", async () => {
    const site = await asPage(
      showing(
        "*/tcm:Context/tcm:Publication/@xlink:title",
        "//tcm:OrganizationalItem/@xlink:title",
        "//tcm:Path",
        "//tcm:WebDAVURL",
        "//tcm:PublishLocationUrl",
        "//tcm:FileName",
        "count(//tcm:Data/tcm:ComponentPresentations/*)",
        "count(document(*/@ID) | /)",
        "document(//tcm:OrganizationalItem/@xlink:href)//tcm:PublishLocationUrl",
      ),
      {
        "site.xml": publication({ id: "tcm:0-1-1", title: "Harbour" }),
        "boats/v1.2.xml": item(
          "Page",
          `${link("PageTemplate", "../pt.xml")}<ComponentPresentation>${link("Component", "../a.xml")}</ComponentPresentation>`,
        ),
      },
    );
    expect(site.diagnostics).toEqual([]);
    expect(site.text("boats/v1.2.html")).toMatch(
      /^Harbour\|boats\|\\Harbour.*\\boats\|\/webdav\/Harbour.*\/boats\/v1%2E2\.tpg\|\/boats\/v1\.2\.html\|v1\.2\|1\|1\|\/boats$/,
    );
  });

  test("has what the vendor's sample design tests of a component, and no indentation", async () => {
    const shown = showing(
      "//tcm:MultimediaType/@xlink:href",
      "//tcm:IsBasedOnTridionWebSchema",
      "count(//t:Article/node())",
      "name(//t:Article)",
    );
    expect((await asComponent(shown, withFields("\n  <a>1</a>\n  <b> </b>\n"))).html).toBe("tcm:0-0-0|true|2|Article");
  });

  test("has TCM URIs and titles in its links, in rich text too", async () => {
    const fields = `${link("photo", "m.xml")}${link("gone", "gone.xml")}${link("web", "https://example.org/")}
      <body><p><a xlink:href="home.xml#top">a</a> <img src="m.xml"/><a href="help.html">b</a></p></body>`;
    const site = await asComponent(
      showing(
        "//t:photo/@xlink:href",
        "//t:photo/@xlink:title",
        "//t:gone/@xlink:href",
        "count(document(//t:gone/@xlink:href))",
        "//t:web/@xlink:href",
        "//h:a/@xlink:href",
        "//h:img/@src",
        "//h:a/@href",
        "//h:p",
      ),
      { ...withFields(fields), "m.xml": multimedia("m.png", "tcm:1-13", "Buoy"), "m.png": "" },
    );
    expect(site.html).toBe("tcm:1-13|Buoy|tcm:0-0-0|0|https://example.org/|tcm:1-20-64#top|tcm:1-13|help.html|a b");
    expect(site.codes).toEqual(["MISSING_ITEM"]);
  });

  test("is the version of the publication being published, as is an include", async () => {
    const part = (text) => xslt(`<xsl:variable name="part" select="'${text}'"/>`, { id: "tcm:1-40-2048" });
    const layout = `<xsl:include href="tcm:1-40-2048"/>${showing("$part", "document('tcm:1-11')//t:phone", "document('tcm:1-11')/*/@ID")}`;
    const site = await publishSite(
      {
        "en/site.xml": publication({ id: "tcm:0-1-1", title: "En", url: "/en" }),
        "en/part.xml": part("shared"),
        "en/office.xml": component("<phone>1</phone>", { id: "tcm:1-11" }),
        "en/layout.xml": xslt(layout, { kind: "PageTemplate" }),
        "en/start.xml": page({ template: "layout.xml" }),
        "nl/site.xml": publication({ id: "tcm:0-2-1", title: "Nl", url: "/nl", parents: ["tcm:0-1-1"] }),
        "nl/part.xml": part("localized").replace("tcm:1-", "tcm:2-"),
        "nl/office.xml": component("<phone>2</phone>", { id: "tcm:2-11" }),
      },
      { pipeline: "templates" },
    );
    expect([site.text("en/start.html"), site.text("nl/start.html")]).toEqual([
      "shared|1|tcm:1-11",
      "localized|2|tcm:2-11",
    ]);
  });
});

describe("editors' scripts", () => {
  const BODY = `<p onclick="x()">a<script>x()</script><a href="javascript:x()">b</a><a xlink:href="javascript:x()">c</a></p>
    <textarea/><!--</textarea><script>x()</script>--><style/><style>&lt;/noscript>&lt;script>x()&lt;/script></style>
    <p title="&lt;script>x()&lt;/script>">&lt;img src=a onerror=x()> &lt;<b/>script>x()</p>`;
  const REBUILD = `<xsl:template match="*" mode="plain"><xsl:element name="{local-name()}"><xsl:copy-of select="@*"/>
    <xsl:for-each select="@xlink:href"><xsl:attribute name="href">${textOf(".")}</xsl:attribute></xsl:for-each>
    <xsl:apply-templates mode="plain"/></xsl:element></xsl:template>`;
  const REBUILT = '<xsl:apply-templates select="//t:body/*" mode="plain"/>';
  const unescaped = (expression) => `<xsl:value-of select="${expression}" disable-output-escaping="yes"/>`;
  const scriptsIn = ({ nodeName, attrs = [], childNodes = [] }) => [
    ...(nodeName === "script" ? [nodeName] : []),
    ...attrs.filter(({ name, value }) => name.startsWith("on") || value.startsWith("javascript:")),
    ...childNodes.flatMap(scriptsIn),
  ];

  test.each([
    ["copied as XML", forRoot('<xsl:copy-of select="//t:body/node()"/>')],
    ["rebuilt as HTML", `<xsl:output method="html"/>${REBUILD}${forRoot(`<noscript>${REBUILT}</noscript>${REBUILT}`)}`],
    ["written unescaped", forRoot(unescaped("//t:body") + unescaped("//@title"))],
    ["written as text", `<xsl:output method="text"/>${showing("//t:body")}`],
    ["in a link field", forRoot('<a href="{//t:site/@xlink:href}">a</a>')],
  ])("do not reach the output when they are %s, unless they are trusted", async (_, declarations) => {
    const files = withFields(`<body>${BODY}</body>${link("site", "javascript:x()")}`);
    const site = await asComponent(declarations, files);
    expect([site.failed, scriptsIn(parse(site.html))]).toEqual([0, []]);
    expect(site.codes).toContain("UNSAFE_RICH_TEXT");
    expect(
      scriptsIn(parse((await asComponent(declarations, files, { richText: { trusted: true } })).html)),
    ).not.toEqual([]);
  });

  test("are dropped from a field that its schema calls plain, and from a region's metadata", async () => {
    const files = {
      ...withFields("<body><script>x()</script>a</body>", { schema: "s.xml" }),
      "s.xml": schema({ fields: { body: "text" } }),
      "home.xml": page({
        template: "pt.xml",
        components: ["a.xml"],
        regions: [{ name: "Main", metadata: "<body>b<script>x()</script></body>" }],
      }),
    };
    const copy = `<xsl:copy-of select="document('tcm:1-10')//t:body/node()"/><xsl:copy-of select="//t:body/node()"/>`;
    expect((await asPage(forRoot(copy), files)).html).toBe("ab");
  });

  const OWN_LINKS = `<a href="javascript:print()"/><a href="{concat('javascript:show(', //tcm:Title, ')')}"/>`;

  test.each([
    ["javascript:x()", '<a href="{//t:a}"/>'],
    [" Java&#9;Script:x('é')", '<a><xsl:attribute name="href"><xsl:value-of select="//t:a"/>?a</xsl:attribute></a>'],
    ["Go|javascript:x()|now", `<a href="{substring-before(substring-after(//t:a, '|'), '|')}"/>`],
  ])("a plain field %j makes no link, while the author's scripts stay", async (text, body) => {
    const declarations = `<xsl:output method="html"/>${forRoot(body + OWN_LINKS)}`;
    const files = withFields(`<a>${text}</a><b>JavaScript: a primer</b>`);
    const site = await asComponent(declarations, files);
    expect(site.html).toBe('<a href=""></a><a href="javascript:print()"></a><a href="javascript:show(A)"></a>');
    expect(site.codes).toEqual(["UNSAFE_RICH_TEXT"]);
    expect((await asComponent(declarations, files, { richText: { trusted: true } })).html).not.toContain('""');
  });

  test.each([
    ["<a>java</a><b>script:x()</b>", '<iframe src="{//t:a}{//t:b}"/>', '<iframe src=""></iframe>'],
    ["<a>&lt;/SCRIPT>&lt;hr></a>", `<script>"${textOf("//t:a")}"</script>`, '<script>"<\\/SCRIPT><hr>"</script>'],
    ["<a>>&lt;hr></a>", `<xsl:comment>${textOf("//t:a")}</xsl:comment>`, "<!-- ><hr>-->"],
    ["<a>->&lt;hr></a>", `<xsl:comment>${textOf("//t:a")}</xsl:comment>`, "<!--- ><hr>-->"],
  ])("plain fields %j stay in their place", async (fields, body, html) => {
    expect((await asComponent(`<xsl:output method="html"/>${forRoot(body)}`, withFields(fields))).html).toBe(html);
  });

  test("a plain field adds no handler to a tcdl:Link, while the author's stays", async () => {
    const attributes = "onclick='track()' title='{//t:a}'";
    const body = `<tcdl:Link xmlns:tcdl="urn:tcdl" destination="tcm:1-10" linkAttributes="${attributes}">a</tcdl:Link>`;
    const site = await asComponent(forRoot(body), withFields("<a>b' onfocus='x()' onclick='x()</a>"));
    expect(site.html).toBe(`<a href="/home.html" onclick='track()' title='b'>a</a>`);
    expect(site.codes).toContain("UNSAFE_RICH_TEXT");
  });

  test("a plain field may be written as HTML, but never as TCDL", async () => {
    const files = withFields("<code>&lt;hr>&lt;tcdl:Comment>a&lt;/TCDL:Comment></code>");
    expect((await asComponent(forRoot(unescaped("//t:code")), files)).html).toBe(
      "<hr>&lt;tcdl:Comment>a&lt;/TCDL:Comment>",
    );
  });
});
