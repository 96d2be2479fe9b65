import { describe, expect, test } from "vitest";
import { defineBlock } from "../../../pipeline/index.ts";
import { component, page } from "../../support/items.ts";
import { compound, design, dotNet, multimedia, publishTemplates } from "./builders.ts";

const HULL = "/media/hull_tcm1-70.svg";
const FILES = {
  "shop/index.xml": page({ id: "tcm:1-22-64", template: "../pt.xml" }),
  "hull.xml": multimedia("hull.svg", "tcm:1-70"),
  "hull.svg": "<svg/>",
};

async function publishing(source, options, files) {
  const site = await publishTemplates({ ...FILES, "design.xml": design(source, "Design"), ...files }, options);
  return { ...site, html: site.has("home.html") && site.text("home.html") };
}

test.each([
  ['<a href="tcm:1-22-64?a=1&amp;b=2#c">x</a>', '<a href="/shop/index.html?a=1&amp;b=2#c">x</a>'],
  ['<a tridion:href="tcm:1-22-64?a=1#c" tridion:anchor="d">x</a>', '<a href="/shop/index.html?a=1#d">x</a>'],
  ['<tcdl:Link destination="tcm:1-22-64?a=1">x</tcdl:Link>', '<a href="/shop/index.html?a=1">x</a>'],
  ['<tcdl:Link destination="https://example.com/">x</tcdl:Link>', '<a href="https://example.com/">x</a>'],
  ['<a class="b" tridion:href="terms.html">x</a>', '<a class="b" href="terms.html">x</a>'],
  ['<form action="tcm:1-22-64"></form>', '<form action="/shop/index.html"></form>'],
  ['<iframe src="tcm:1-22-64"></iframe>', '<iframe src="/shop/index.html"></iframe>'],
  ['<video src="tcm:1-70" poster="tcm:1-70"></video>', `<video src="${HULL}" poster="${HULL}"></video>`],
  ['<i data-srcset="tcm:1-70 2x" id="tcm:1-70"></i>', `<i data-srcset="${HULL} 2x" id="tcm:1-70"></i>`],
  [
    '<meta http-equiv="refresh" content="0; url=tcm:1-22-64">',
    '<meta http-equiv="refresh" content="0; url=/shop/index.html">',
  ],
  ['<meta property="og:image" content="tcm:1-70">', `<meta property="og:image" content="${HULL}">`],
  [`<i style="background: url('tcm:1-70')"></i>`, `<i style="background: url('${HULL}')"></i>`],
  ['<script>f("url(tcm:1-70)", "tcm:1-70")</script>', `<script>f("url(${HULL})", "tcm:1-70")</script>`],
])("a template's address resolves: %s", async (source, html) => {
  const site = await publishing(source);
  expect([site.html, site.codes, site.has(HULL)]).toEqual([html, [], html.includes(HULL)]);
});

test.each([
  '<a tridion:href="@@Component.Fields.headline@@">x</a>',
  '<tcdl:Link destination="@@Component.Fields.headline@@">x</tcdl:Link>',
  '<a tridion:href="https://a/" tridion:type="Multimedia" tridion:targetattribute="onclick">x</a>',
])("a plain address never becomes a script: %s", async (source) => {
  const site = await publishing(source, {}, { "a.xml": component("<headline> Java&#9;Script:alert(1)</headline>") });
  expect([site.html, site.codes]).toEqual(["x", ["UNSAFE_RICH_TEXT"]]);
});

test("links follow links.trailingSlash, the base path and the media host", async () => {
  const source = '<a href="tcm:1-22-64" style="background: url(/a.png)"><img src="tcm:1-70"></a>';
  const binaries = { baseUrl: "https://cdn.example" };
  const site = await publishing(source, { links: { trailingSlash: true }, baseUrl: "https://a.example/b/", binaries });
  expect(site.html).toBe(
    `<a href="/b/shop/" style="background: url(/b/a.png)"><img src="https://cdn.example${HULL}"></a>`,
  );
});

test("a TCM URI that is left where an address belongs is reported, and an id is not", async () => {
  const site = await publishing(
    '<!-- <a href="tcm:1-10"> --><video poster="tcm:1-70" data-id="tcm:1-10"></video>',
    {},
    { "finish.xml": compound("TemplateBuildingBlock", ["cleanup.xml"]) },
  );
  expect(site.diagnostics).toMatchObject([{ code: "UNRESOLVED_URI", message: expect.stringContaining('"tcm:1-70"') }]);
});

describe("two files at one path", () => {
  const plainNames = defineBlock({
    name: "Plain Names",
    run(pkg) {
      for (const { properties } of pkg.ofType("binary")) properties.FileNameSuffix = "";
    },
  });
  const options = { templates: { ports: { PlainNames: plainNames } } };
  const files = {
    "other/hull.xml": multimedia("hull.svg", "tcm:1-71"),
    "other/hull.svg": "<svg></svg>",
    "plain.xml": dotNet("PlainNames"),
    "finish.xml": compound("TemplateBuildingBlock", ["plain.xml", "binaries.xml", "links.xml"]),
  };
  const clash = { code: "PATH_CLASH", message: expect.stringMatching(/tcm:1-70.*tcm:1-71/) };

  test("fail the page that wants both", async () => {
    const site = await publishing('<img src="tcm:1-70"><img src="tcm:1-71">', options, files);
    expect([site.diagnostics, site.html, site.has("shop/index.html")]).toMatchObject([[clash], false, true]);
  });

  test("fail the second of two pages, on every run until one is renamed", async () => {
    const site = await publishing('<img src="@@Component.Fields.headline@@">', options, {
      ...files,
      "a.xml": component("<headline>tcm:1-70</headline>", { id: "tcm:1-10" }),
      "b.xml": component("<headline>tcm:1-71</headline>"),
      "later.xml": page({ id: "tcm:1-23-64", template: "pt.xml", components: [["b.xml", "ct.xml"]] }),
    });
    expect([site.diagnostics, site.has("later.html"), site.text("media/hull.svg")]).toMatchObject([
      [clash],
      false,
      "<svg/>",
    ]);
    expect((await site.again()).codes).toEqual(["PATH_CLASH"]);
    const renamed = await site.again({
      "other/hull.xml": multimedia("keel.svg", "tcm:1-71"),
      "other/keel.svg": "<g/>",
    });
    expect([renamed.codes, renamed.text("later.html")]).toEqual([[], '<img src="/media/keel.svg">']);
  });
});
