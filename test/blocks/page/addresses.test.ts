import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { inertUrl, replaceAddresses, replaceCssUrls } from "../../../support/addresses.ts";
import { component, item, page, tag } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";
import { multimedia } from "../templates/builders.ts";

const FILES = {
  "prices.xml": page({ id: "tcm:1-21-64" }),
  "shop/index.xml": page({ id: "tcm:1-22-64" }),
  "images/boats/hull.xml": multimedia("hull.svg", "tcm:1-70"),
  "images/boats/hull.svg": "<svg/>",
  "images/odd.xml": multimedia("it's (1).svg", "tcm:1-71"),
  "images/it's (1).svg": "<svg/>",
};
const HULL = "/media/hull_tcm1-70.svg";
const external = (address) =>
  item("Component", tag("MultimediaFilename", address) + tag("IsExternalMultimediaFile", true), "tcm:1-72");

async function publishing(body, options, { more = "", files } = {}) {
  const text = component(`<body><p xmlns="http://www.w3.org/1999/xhtml">${body}</p></body>${more}`);
  const site = await publishSite(
    { ...FILES, "a/b.xml": page({ components: ["../text.xml"] }), "text.xml": text, ...files },
    { html: true, ...options },
  );
  const { fields } = site.page("/a/b").regions[0].entities[0];
  return { ...site, fields, json: fields.body.html, html: site.text("a/b.html") };
}

describe("the syntax of addresses", () => {
  const marking = (address) => (address.startsWith("tcm:") ? `/${address.slice(4)}` : address);

  test.each([
    ["url(tcm:1-2) URL( 'tcm:1-3' )", "url(/1-2) URL( '/1-3' )"],
    ['@import "tcm:1-2";', '@import "/1-2";'],
    [
      'image-set("tcm:1-2" 1x, url(tcm:1-3) type("tcm:1-9"), "tcm:1-4" 3x); font: a, "tcm:1-5"',
      'image-set("/1-2" 1x, url(/1-3) type("tcm:1-9"), "/1-4" 3x); font: a, "tcm:1-5"',
    ],
    ["url(&quot;tcm:1-2&quot;)", "url(&quot;/1-2&quot;)"],
    [String.raw`"url(\"tcm:1-2\")" url(tcm\:1-3)`, String.raw`"url(\"/1-2\")" url(/1-3)`],
    [`"url('tcm:1-2?w=" + w + "')"`, `"url('/1-2?w=" + w + "')"`],
    [String.raw`url("tcm:1-2?\");alert(1)")`, 'url("/1-2?%22%29;alert%281%29")'],
    ['new URL("tcm:1-2")', 'new URL("tcm:1-2")'],
  ])("in CSS: %s", (css, expected) => expect(replaceCssUrls(css, marking)).toBe(expected));

  test.each([
    ["tcm:1-2,tcm:1-3 2x", "/1-2, /1-3 2x"],
    ["data:image/png;base64,AA 1x,tcm:1-2?w=1,2 2x", "data:image/png;base64,AA 1x, /1-2?w=1,2 2x"],
    [" a.png 1x,b.png 2x", " a.png 1x,b.png 2x"],
  ])("in srcset: %s", (value, expected) => expect(replaceAddresses(value, "srcset", marking)).toBe(expected));

  test("an inert URL can end nothing, even once its character references are read", () => {
    const url = fc.array(fc.constantFrom(..."\"'`()<>\\ \n;=#a&", "&quot", "&#39", "&amp;", "${", "*/"));
    const isInert = (parts) => !/["'`()<>\\\s{*]|&#|&quot(?![\w=])/.test(inertUrl(parts.join("")));
    fc.assert(fc.property(url, isInert), { seed: 16 });
  });
});

describe("an address in rich text", () => {
  test.each([
    ['<a href="tcm:1-21-64?a=1#b">x</a>', 'href="/prices?a=1#b"', 'href="../prices.html?a=1#b"'],
    ['<a xlink:href="prices.xml" href="tcm:1-21-64?a=1">x</a>', 'href="/prices?a=1"', 'href="../prices.html?a=1"'],
    ['<form action="prices.xml"/>', 'action="/prices"', 'action="../prices.html"'],
    ['<iframe src="tcm:1-21-64"/>', 'src="/prices"', 'src="../prices.html"'],
    ['<q cite="/prices">x</q>', 'cite="/prices"', 'cite="../prices.html"'],
    ['<video poster="tcm:1-70"/>', `poster="${HULL}"`, `poster="..${HULL}"`],
    ['<object data="images/boats/hull.xml"/>', `data="${HULL}"`, `data="..${HULL}"`],
    ['<b data-src="tcm:1-70" data-id="tcm:1-70"/>', `"${HULL}" data-id="tcm:1-70"`, `data-src="..${HULL}"`],
    [
      '<img src="tcm:1-70#bow" srcset="tcm:1-70 2x"/>',
      `srcset="${HULL} 2x"`,
      `srcset="..${HULL} 2x" src="..${HULL}#bow"`,
    ],
    ['<b style="background: url(tcm:1-71)"/>', "url(/media/it%27s%20%281%29_", "url(../media/it%27s%20%281%29_"],
    ['<style>b { background: url("tcm:1-70") }</style>', `url("${HULL}")`, `url("..${HULL}")`],
  ])("resolves: %s", async (body, inJson, inHtml) => {
    const site = await publishing(body);
    expect([site.json, site.html, site.codes]).toEqual([
      expect.stringContaining(inJson),
      expect.stringContaining(inHtml),
      [],
    ]);
    expect(site.has(HULL)).toBe(inJson.includes(HULL));
  });

  test("goes, with a warning, if its item has no file or is not in the content", async () => {
    const site = await publishing(
      '<source srcset="tcm:1-99 1x, tcm:1-70 2x"/><b style="background: url(tcm:1-21-64)"/>',
    );
    expect(site.json).toBe(`<p><source srcset="${HULL} 2x"><b style="background: url()"></b></p>`);
    expect(site.codes.sort()).toEqual(["MISSING_ITEM", "UNRESOLVED_LINK"]);
  });

  test("stays, with a warning, if it is the action of a form that nothing here serves", async () => {
    const site = await publishing('<form action="/api/send"/>');
    expect([site.html, site.codes]).toEqual([expect.stringContaining('action="/api/send"'), ["DEAD_LINK"]]);
  });

  test("is reported if a plugin writes it as a TCM URI after links are resolved", async () => {
    const late = () => (tree) => {
      tree.children[0].children[0].properties.href = "tcm:1-70?a";
    };
    const site = await publishing("<a>x</a>", { richText: { pluginsAfterLinks: [late] } });
    expect(site.codes).toEqual(["UNRESOLVED_URI"]);
    // The HTML resolves whatever views and plugins name.
    expect([site.html, site.has(HULL)]).toEqual([expect.stringContaining(`href="..${HULL}?a"`), true]);
  });
});

test("markup that is added to the HTML may name items", async () => {
  const late = () => (tree) => {
    const body = tree.children.at(-1).children.at(-1);
    const properties = { href: "tcm:1-22-64?a", style: "background: url(tcm:1-71)" };
    body.children.push({ type: "element", tagName: "a", properties, children: [] });
  };
  const site = await publishing("x", { html: { plugins: [late] }, links: { trailingSlash: true } });
  expect(site.html).toContain('<a href="../shop/?a" style="background: url(../media/it%27s%20%281%29_tcm1-71.svg)">');
  expect([site.has("media/it's (1)_tcm1-71.svg"), site.codes]).toEqual([true, []]);
});

test("a link field keeps its query string", async () => {
  const site = await publishing(
    "x",
    {},
    { more: '<more xlink:href="tcm:1-21-64?a=1"/><file xlink:href="tcm:1-70#b"/>' },
  );
  expect(JSON.stringify(site.fields)).toMatch(/"\/prices\?a=1".*"\/media\/hull_tcm1-70.svg#b"/);
  expect([site.has(HULL), site.codes]).toEqual([true, []]);
});

describe("a binary", () => {
  test("has its URL on binaries.baseUrl, in the index too, until the option goes", async () => {
    const site = await publishing('<img src="tcm:1-70"/>', { binaries: { baseUrl: "https://cdn.example/x/" } });
    const urlInIndex = ({ text }) => JSON.parse(text("sites/1/index.json")).binaries[0].url;
    for (const text of [site.json, site.html, urlInIndex(site)]) expect(text).toContain(`https://cdn.example/x${HULL}`);
    const later = await site.again({}, { binaries: {} });
    expect([urlInIndex(later), later.text("a/b.html").includes("cdn."), site.has(HULL)]).toEqual([HULL, false, true]);
  });

  test("keeps its folders, and moves with its component", async () => {
    const site = await publishing('<img src="tcm:1-70"/>', { binaries: { keepFolders: true } });
    expect(site.json).toContain('"/media/images/boats/hull_tcm1-70.svg"');
    const later = await site.again({ "images/boats/_folder.xml": item("Folder", tag("Title", "../aux?")) });
    expect(later.text("a/b.html")).toContain('"../media/images/_.._aux_/hull_tcm1-70.svg"');
    expect(later.has("media/images/boats/hull_tcm1-70.svg")).toBe(false);
  });

  test("that a glob withholds stays withheld in its folders", async () => {
    const site = await publishing('<img src="tcm:1-70"/>', {
      binaries: { keepFolders: true, exclude: ["/media/*.svg"] },
    });
    expect([site.json, site.has("media")]).toEqual(["<p></p>", false]);
  });

  test.each([
    ["https://photos.example/it's.jpg?w=1", '<p><a href="https://photos.example/it%27s.jpg?w=1&amp;h=2">x</a></p>', []],
    ["javascript:alert(1)", "<p>x</p>", ["EXTERNAL_MEDIA"]],
  ])("that is external at %s", async (address, json, codes) => {
    const site = await publishing('<a href="tcm:1-72?h=2">x</a>', {}, { files: { "far.xml": external(address) } });
    expect([site.json, site.codes, site.has("media")]).toEqual([json, codes, false]);
  });
});

test("a redirect keeps its target's query string, publishes its file, and never leads to itself", async () => {
  const entries = { "/a": "tcm:1-21-64?a=1", "/b": "tcm:1-70#b", "/c": "/c/?a=1" };
  const list = Object.entries(entries).map(([from, to]) => tag("redirect", tag("from", from) + tag("to", to)));
  const site = await publishSite(
    { ...FILES, "list.xml": component(list.join("")), "system/redirects.xml": page({ components: ["../list.xml"] }) },
    { html: true },
  );
  expect(site.json("sites/1/redirects.json").map(({ to }) => to)).toEqual(["/prices?a=1", `${HULL}#b`]);
  expect([site.has(HULL), site.codes]).toEqual([true, ["BAD_REDIRECT"]]);
  expect(site.text("b/index.html")).toContain(`url=..${HULL}#b`);
});
