import { describe, expect, test } from "vitest";
import { defineBlock, xml } from "../../../index.ts";
import { component, item, page, schema } from "../../support/items.ts";
import { compound, design, dotNet, home, multimedia, publishTemplates, repeat } from "./builders.ts";

const vendors = (name) => dotNet(`Tridion.ContentManager.Templating.Templates.${name}Template`, "Renamed");
const pageTemplate = (...steps) => ({ "pt.xml": compound("PageTemplate", steps) });

/** Runs blocks on an `Output` that no Dreamweaver template has touched. */
function publishText(text, steps, files) {
  const ports = { Layout: defineBlock({ name: "Layout", run: (pkg) => void pkg.push("Output", "html", text) }) };
  const all = { "layout.xml": dotNet("Own.Layout"), ...pageTemplate("layout.xml", ...steps), ...files };
  return publishTemplates(all, { templates: { ports } });
}

test("Extract Binaries from Html marks each file for the finishing blocks, however often it runs", async () => {
  const site = await publishText(
    '<img src="tcm:1-13"><a href="tcm:1-13">a</a><img src="/logo.png">',
    ["extract.xml", "extract.xml", "finish.xml"],
    { "extract.xml": vendors("ExtractBinariesFromHtml"), "m.xml": multimedia("m.png", "tcm:1-13"), "m.png": "1" },
  );
  const url = "/media/m_tcm1-13.png";
  expect(site.text("home.html")).toBe(`<img src="${url}"><a href="${url}">a</a><img src="/logo.png">`);
  expect(site.text(url)).toBe("1");
});

test.each([
  ["ImageResizer", ["IMAGE_NOT_RESIZED"]],
  ["ActivateTracking", []],
])("%s leaves the output as it is", async (name, codes) => {
  const site = await publishText("a", ["block.xml"], { "block.xml": vendors(name) });
  expect([site.text("home.html"), site.codes]).toEqual(["a", codes]);
});

describe("Convert Html to Xml", () => {
  const convert = (text, parameters) =>
    publishText(text, [["to-xml.xml", parameters]], { "to-xml.xml": vendors("ConvertHtmlToXhtml") });

  test.each([
    ["<P ID=a>&eacute; & <BR><p><input checked>", '<p id="a">é &amp; <br /></p><p><input checked="" /></p>'],
    ['<a tridion:targetAttribute=src a"b=1></a><!--a--b-->', '<a tridion:targetAttribute="src"></a><!--a- -b-->'],
    ["<tr><tcdl:Odd A='1'/><td>a", "<tr><tcdl:Odd A='1'/><td>a</td></tr>"],
    ["<tcdl:Odd><p>a</tcdl:Odd>", "<tcdl:Odd><p>a</p></tcdl:Odd>"],
    ["<script>a<b</script>", "<script>/*<![CDATA[*/a<b/*]]>*/</script>"],
    ['<script type="application/ld+json">"&"</script>', '<script type="application/ld+json">"\\u0026"</script>'],
    ["<svg viewbox=1><path/></svg>", '<svg viewBox="1" xmlns="http://www.w3.org/2000/svg"><path></path></svg>'],
    ["<?php a ?><!--?><b>?-->", "<?php a ?><!--?><b>?-->"],
  ])("writes the fragment %s as XML", async (html, expected) => {
    const text = (await convert(html, { CreateHTMLFragment: "True" })).text("home.html");
    expect(text).toBe(expected);
    expect(xml.parse(`<r xmlns:tcdl="a" xmlns:tridion="b">${text}</r>`, "result", 9).name).toBe("r");
  });

  test.each([
    ["", /^<!DOCTYPE html><html/],
    ["Omit", /^<html xmlns="http:\/\/www.w3.org\/1999\/xhtml"><head><\/head><body>a<\/body><\/html>$/],
    ["Strict", /^<!DOCTYPE html PUBLIC "-\/\/W3C\/\/DTD XHTML 1.0 Strict\/\/EN" "\S+strict.dtd"><html/],
    ["Loose", /^<!DOCTYPE html PUBLIC "-\/\/W3C\/\/DTD XHTML 1.0 Transitional/],
  ])("writes a whole document of type %j", async (TargetDocumentType, expected) => {
    expect((await convert("<!doctype html>a", { TargetDocumentType })).text("home.html")).toMatch(expected);
  });

  test("refuses an unknown type", async () => {
    expect((await convert("a", { TargetDocumentType: "HTML6" })).codes).toEqual(["BAD_PARAMETER"]);
  });
});

describe("Component Query", () => {
  const trip = (title, price, root) =>
    component(`<price>${price}</price>`, { title, root, schema: root && "../s.xml" });
  const files = (parameters, name = "Components") => ({
    "query.xml": vendors("ComponentQuery"),
    "s.xml": schema({ id: "tcm:1-6-8", root: "Trip", fields: { price: "number" } }),
    "trips/folder.xml": item("Folder", "<Title>Trips</Title>", "tcm:1-5-2"),
    "trips/1.xml": trip("seals", 100, "Trip"),
    "trips/2.xml": trip("Caves", 9, "Trip"),
    "trips/3.xml": trip("Wrecks", 9),
    "trips/old/4.xml": trip("Below", 1),
    "page.xml": design(`[${repeat(name, "@@RenderComponentPresentation()@@ ")}]`),
    ...pageTemplate(
      ["query.xml", { folder_Folder: "tcm:1-5-2", ComponentTemplateURI: "tcm:9-30-32", ...parameters }],
      "page.xml",
    ),
  });

  test.each([
    [{}, "[Caves seals Wrecks ]"],
    [{ schema_Schema: "tcm:1-6-8" }, "[Caves seals ]"],
    [{ Filter: "Component.Fields.price > 9" }, "[seals ]"],
    [{ Filter: "false" }, "[]"],
    [{ SortBy: "price" }, "[Caves Wrecks seals ]"],
    [{ SortBy: "@@price@@", SortDirection: "Descending", Limit: 2 }, "[seals Caves ]"],
    [{ TargetItemName: "Trips", Limit: 1 }, "[Caves ]"],
  ])("with %j", async (parameters, expected) => {
    expect(await home(files(parameters, parameters.TargetItemName))).toBe(expected);
  });

  test.each([
    { folder_Folder: "" },
    { folder_Folder: "tcm:1-10" },
    { Limit: "many" },
    { SortDirection: "Up" },
    { Filter: "price >" },
    { SortBy: "Unknown()" },
  ])("refuses %j", async (parameters) => {
    const [{ code, message }] = (await publishTemplates(files(parameters))).diagnostics;
    expect([code, message]).toEqual(["BAD_PARAMETER", expect.stringContaining(Object.keys(parameters)[0])]);
  });

  test("sees a new component, but none that only an excluded page shows", async () => {
    const secret = { "secret.xml": page({ components: ["trips/1.xml"] }) };
    const site = await publishTemplates({ ...files({}), ...secret }, { pages: { exclude: ["/secret"] } });
    expect((await site.again({ "trips/5.xml": trip("Auks", 1) })).text("home.html")).toBe("[Auks Caves Wrecks ]");
  });
});

describe("the inline editing blocks", () => {
  const files = (forContent, forPage, layout = "<body>%</body>") => ({
    "for-content.xml": dotNet("Tridion.SiteEdit.Templating.EnableInlineEditingUI", "One"),
    "for-page.xml": dotNet("Tridion.SiteEdit.Templating.EnableUI", "Two"),
    "design.xml": design("@@RenderComponentField('headline', 0)@@"),
    "page.xml": design(layout.replace("%", repeat("Components", "@@RenderComponentPresentation()@@"))),
    "ct.xml": compound("ComponentTemplate", ["design.xml", ["for-content.xml", forContent]]),
    ...pageTemplate("from-page.xml", "page.xml", "for-content.xml", ["for-page.xml", forPage]),
  });
  const staged = async (all, options) =>
    (await home(all, { target: "staging", ...options })).replace(/: \{.*?\} /g, "");

  test("take their elements from parameters, and mark everything once", async () => {
    expect(await staged(files({ CPHtmlTag: "section", FieldHtmlTag: "em" }, {}, "<!--SITE_EDIT_INIT-->%"))).toBe(
      "<!-- Page Settings--><section><!-- Start Component Presentation--><em><!-- Start Component Field-->Hello</em></section>",
    );
  });

  test.each([
    [undefined, "https://cms.example/Edit/Views/Bootstrap/Bootstrap.aspx?mode=js"],
    [{ cmsUrl: "https://other.example" }, "https://other.example/WebUI/Editors/SiteEdit/Views/"],
  ])("take the script from SiteEditURL, unless the config has %j", async (xpm, url) => {
    expect(await staged(files({}, { SiteEditURL: "https://cms.example/Edit" }), { xpm })).toContain(`src="${url}`);
  });

  test("refuse what is no element's name", async () => {
    const site = await publishTemplates(files({ CPHtmlTag: "div onclick=x" }, {}), { target: "staging" });
    expect(site.codes).toEqual(["BAD_PARAMETER"]);
  });
});
