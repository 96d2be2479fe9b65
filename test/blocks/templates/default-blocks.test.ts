import { describe, expect, test } from "vitest";
import { defineBlock } from "../../../index.ts";
import { component, item, page } from "../../support/items.ts";
import { compound, design, dotNet, home, multimedia, publishTemplates, rendered, repeat } from "./builders.ts";

const MAP = { "map.xml": multimedia("my map.png", "tcm:1-70", "Map"), "my map.png": "bytes" };
const URL = "/media/my%20map_tcm1-70.png";
const componentTemplate = (steps) => compound("ComponentTemplate", steps, { id: "tcm:1-30-32" });
const withPort = (run) => ({ templates: { ports: { P: defineBlock({ name: "P", run }) } } });

test("regions are listed parents first, each with its own presentations", async () => {
  const shown = (count) => Array(count).fill(["a.xml", "ct.xml"]);
  const regions = [
    { name: "2-Column", components: shown(2), regions: [{ name: "news", components: shown(1) }] },
    { name: "Page" },
    { name: "Field", components: shown(1) },
  ];
  const inner = repeat("@@Value@@", "@@RenderComponentPresentation()@@");
  const source = `${repeat("PageRegions", `@@Value@@:${inner} `)}@@CollectionLength('2-Column\\news')@@@@CollectionLength('Components')@@ @@Page.Title@@`;
  const files = { "home.xml": page({ title: "Home", template: "pt.xml", regions }), "page.xml": design(source) };
  expect(await home(files)).toBe("2-Column:AA 2-Column\\news:A Page: Field:A 10 Home");
});

describe("binaries", () => {
  test("an image in a presentation is published and gets its URL", async () => {
    const site = await publishTemplates({ ...MAP, "design.xml": design('<img src="tcm:1-70" alt="x"/>') });
    expect(site.text("home.html")).toBe(`<img src="${URL}" alt="x">`);
    expect(site.text(decodeURIComponent(URL).slice(1))).toBe("bytes");
  });

  test("a compound's structure group and an item's properties choose the path", async () => {
    const rename = withPort((pkg) => {
      const { properties } = pkg.get("tcm:1-70", "binary");
      Object.assign(properties, { FileNamePrefix: "a-", FileNameSuffix: "-z", FileNameExtension: "PNG" });
    });
    const files = {
      ...MAP,
      "p.xml": dotNet("A.P"),
      "assets/_group.xml": item("StructureGroup", "<Directory>assets</Directory>", "tcm:1-5-4"),
      "ct.xml": componentTemplate(["design.xml", "p.xml", ["finish.xml", { sg_TargetStructureGroup: "tcm:1-5-4" }]]),
    };
    expect(await rendered('<a href="tcm:1-70">m</a>', files, rename)).toBe('<a href="/assets/a-my%20map-z.PNG">m</a>');
  });

  test("a variant is chosen by its id, and an item that has a path keeps it", async () => {
    const thumbnail = withPort((pkg, context) => {
      pkg.push("Thumb", "binary", context.binary("tcm:1-70"), { TemplateURI: "thumb", PublishedPath: "/thumb.png" });
    });
    const files = {
      ...MAP,
      "p.xml": dotNet("A.P"),
      "ct.xml": componentTemplate(["design.xml", "p.xml", "finish.xml"]),
    };
    const link = (more) => `<a tridion:href="tcm:1-70" tridion:type="Binary"${more}>m</a>`;
    expect(await rendered(link(' tridion:variantid="thumb"') + link(""), files, thumbnail)).toBe(
      `<a href="/thumb.png">m</a><a href="${URL}">m</a>`,
    );
  });
});

describe("Link Resolver", () => {
  const files = {
    ...MAP,
    "b.xml": component("", { id: "tcm:1-11" }),
    "c.xml": component("", { id: "tcm:1-12" }),
    "news/index.xml": page({ id: "tcm:1-21-64", template: "../empty.xml", components: ["../b.xml"] }),
    "news.xml": page({ id: "tcm:1-22-64", template: "empty.xml" }),
    "empty.xml": compound("PageTemplate", ["page.xml"]),
  };
  test.each([
    ['<a class=x tridion:href="tcm:1-11"><b>t</b></a>', '<a class=x href="/news/index.html"><b>t</b></a>'],
    ["<a tridion:href='tcm:1-22-64' tridion:anchor='top'>t</a>", '<a href="/news.html#top">t</a>'],
    ['<a href="tcm:1-11#part">t</a>', '<a href="/news/index.html#part">t</a>'],
    ['<span tridion:href="tcm:1-11">t</span>', '<a href="/news/index.html">t</a>'],
    ['<a tridion:href="tcm:1-12">on <a name="n">no</a> page</a>', 'on <a name="n">no</a> page'],
    ['<a tridion:href="">empty</a>', "empty"],
    ['<a tridion:href="tcm:1-999">gone</a>', "gone"],
    ['<img src="tcm:1-999" alt="gone"/>', "gone"],
    [
      '<video tridion:href="tcm:1-70" tridion:href="tcm:1-70" tridion:type="Multimedia" tridion:targetattribute="poster"></video>',
      `<video poster="${URL}"></video>`,
    ],
    ['<!-- <a tridion:href="tcm:1-11"> -->', '<!-- <a tridion:href="tcm:1-11"> -->'],
  ])("%s", async (source, expected) => {
    expect(await rendered(source, files)).toBe(expected);
  });

  test("it works on the item that ItemName names", async () => {
    const steps = ["p.xml", ["links.xml", { ItemName: "Menu" }], "design.xml"];
    const menu = withPort((pkg) => void pkg.push("Menu", "html", '<a tridion:href="tcm:1-10">a</a>'));
    const own = { "p.xml": dotNet("A.P"), "ct.xml": componentTemplate(steps) };
    expect(await rendered("@@Menu@@", own, menu)).toBe('<a href="/home.html">a</a>');
  });

  test("a page that never runs it gets a warning, and no markers", async () => {
    const site = await publishTemplates({
      "pt.xml": compound("PageTemplate", ["from-page.xml", "page.xml"]),
      "ct.xml": componentTemplate(["design.xml"]),
      "design.xml": design('<a tridion:href="tcm:1-10">a</a>'),
    });
    expect([site.codes, site.text("home.html")]).toEqual([["UNRESOLVED_MARKUP"], '<a tridion:href="tcm:1-10">a</a>']);
  });
});

test.each([
  [
    '<p xmlns="http://www.w3.org/1999/xhtml" xmlns:tridion="x" xmlns:tcdl="y">a<br/><div id=a /></p>',
    "<p>a<br><div id=a></div></p>",
  ],
  [
    '<td title="a"" ><hr /><svg xmlns="http://www.w3.org/2000/svg"/>',
    '<td title="a"" ><hr><svg xmlns="http://www.w3.org/2000/svg"></svg>',
  ],
  [
    '<script src="a.js"/><script>a<b; "<i/>"</script><asp:Label />',
    '<script src="a.js"></script><script>a<b; "<i/>"</script><asp:Label />',
  ],
  ["<title>@@RenderComponentField('headline', 0)@@</title> 1 < 2 <b", "<title>Hello</title> 1 < 2 <b"],
])("Cleanup and Convert Xml to Html: %s", async (source, expected) => {
  expect(await rendered(source)).toBe(expected);
});

describe("inline editing", () => {
  const files = {
    "a.xml": component("<step><note>1</note></step><step><note>2</note></step><body><p>b</p></body>", {
      id: "tcm:1-10",
    }),
    "for-content.xml": dotNet("Tridion.SiteEdit.Content", "Enable inline editing for content"),
    "for-page.xml": dotNet("Tridion.SiteEdit.Page", "Enable inline editing for Page"),
    "pt.xml": compound("PageTemplate", ["from-page.xml", "page.xml", "for-page.xml", "finish.xml"]),
    "page.xml": design(`<body>${repeat("Components", "@@RenderComponentPresentation()@@")}</body>`),
    "design.xml": design(
      `<i title="@@RenderComponentField('step.note', 0)@@">@@RenderComponentField('Fields.step[1].note', 0)@@</i>` +
        "@@FieldStartMarker('Fields.body')@@@@FieldValueStartMarker(0)@@@@body@@@@FieldValueEndMarker()@@@@FieldEndMarker()@@",
    ),
  };
  const field = (path) => `<!-- Start Component Field: {"XPath":"tcm:Content/custom:Article/custom:${path}"} -->`;
  const expected =
    `<body><div><!-- Start Component Presentation --><i title="1"><span>${field("step[2]/custom:note[1]")}2</span></i>` +
    `<div>${field("body[1]")}<p>b</p></div></div><!-- Page Settings --></body>`;

  test.each([[["design.xml", "for-content.xml", "finish.xml"]], [["design.xml"]]])("after %s", async (steps) => {
    const all = { ...files, "ct.xml": componentTemplate(steps) };
    const html = await home(all, { target: "staging" });
    expect(html).toContain('"ComponentID":"tcm:1-10"');
    expect(html.replace(/(Presentation|Settings): \{.*?\}/g, "$1")).toBe(expected);
    expect(await home(all)).toBe('<body><i title="1">2</i><p>b</p></body>');
  });
});
