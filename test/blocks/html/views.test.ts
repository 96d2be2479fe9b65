import { join } from "node:path";
import { defineModule, h } from "blockpress";
import { defineModel, property, SCHEMA_ORG } from "blockpress/models";
import { describe, expect, test } from "vitest";
import { folderWith, listFiles } from "../../support/files.ts";
import { component, componentTemplate, labelComponent, page, pageTemplate, schema, tag } from "../../support/items.ts";
import { examplesOf } from "../../support/manual.ts";
import { publishSite } from "../../support/publishing.ts";
import { nodesIn } from "../../support/static-host.ts";

const Section = defineModel({ name: "Section", properties: { text: property.text() } });
const Offer = defineModel({
  name: "Offer",
  entities: [{ name: "Offer" }, { name: "Offer", vocabulary: SCHEMA_ORG, prefix: "s", public: true }],
  properties: {
    name: property.text("s:name", "title"),
    tags: property.text().list(),
    note: property.text(),
    firstText: property.text("text"),
    sections: property.model(Section).list(),
  },
});

const CONTENT = {
  "index.xml": page({
    id: "tcm:1-10-64",
    template: "page.xml",
    regions: [
      { name: "Main", regions: [{ name: 'Aside --> "x"', components: [["offer.xml", "view.xml"]] }] },
      { name: "Empty" },
    ],
  }),
  "page.xml": pageTemplate({ metadata: tag("view", "Test:Page") + tag("includes", "footer") }),
  "footer.xml": page({ title: "Footer", components: ["small.xml"] }),
  "small.xml": component(tag("text", "Small print")),
  "view.xml": componentTemplate({ metadata: tag("view", "Test:Offer") }),
  "section.xml": schema({ root: "Section", purpose: "Embedded", fields: { text: "text" } }),
  "schema.xml": schema({
    root: "Offer",
    fields: { title: "text", tag: "text*", note: "text", section: "embedded:section.xml*" },
  }),
  "offer.xml": component(
    "<title>&lt;b&gt; --&gt;</title><tag>a</tag><tag/><tag>c</tag><section><text>one</text></section><section><text>two</text></section>",
    { root: "Offer", schema: "schema.xml" },
  ),
  "labels.xml": page({ components: ["words.xml"] }),
  "words.xml": labelComponent({ Hello: "Hello, {0}" }),
};

const offerView = (offer, html) =>
  h(
    "article",
    html.field(offer, "name", "h1"),
    html.field(offer, "tags", (text) => h("img", { alt: text })),
    html.field(offer, "note", "em"),
    html.field(offer, "firstText", "p"),
    html.field(offer, "sections", (section) => html.field(section, "text", "q")),
  );

function publishWith({ page = (_, html) => html.regions(), offer = offerView, ...region }, options = {}) {
  const views = {
    page: { Page: { render: page } },
    region: Object.fromEntries(Object.entries(region).map(([name, render]) => [name, { render }])),
    entity: { Offer: { model: Offer, render: offer }, Short: { render: (model) => h("b", model.tags.join()) } },
  };
  return publishSite(CONTENT, { html: true, modules: [defineModule({ name: "Test", views })], ...options });
}

const bodyOf = (site) => /<body>(.*)<\/body>/s.exec(site.text("index.html"))[1];

describe("a view", () => {
  test("shows fields with their RDFa, and text stays text", async () => {
    expect(bodyOf(await publishWith({}))).toContain(
      '<article prefix="s: http://schema.org/" typeof="s:Offer"><h1 property="s:name">&lt;b> --></h1>' +
        '<img alt="a"><img alt="c"><p>one</p><q>one</q><q>two</q></article>',
    );
  });

  test("shows a region by its path and with another view, an entity with another view, and a label", async () => {
    const site = await publishWith({
      page: (_, html) => [false, html.label("Hello", "you"), html.region('Main\\Aside --> "x"', "Test:Brief")],
      Brief: (_, html) => h("aside", html.entity(html.self.entities[0], "Test:Short")),
    });
    expect(bodyOf(site)).toMatch(/^Hello, you<aside typeof="Region" resource="[^"]+"><b [^>]+>a,c<\/b><\/aside>$/);
  });

  test("for the default region stands in for a region view that is missing", async () => {
    const site = await publishWith({ Region: (_, html) => h("i", html.self.name) });
    expect(bodyOf(site).replace(/ typeof.*?>/g, ">")).toBe("<i>Main</i><i>Empty</i><i>Footer</i>");
  });

  test("may write its own head, which gets only the tags that it lacks", async () => {
    const site = await publishWith({ page: () => h("html", h("head", h("title", "Mine")), h("body.home")) });
    const text = site.text("index.html");
    expect(text.match(/<title>.*?<\/title>/g)).toEqual(["<title>Mine</title>"]);
    expect(text).toMatch(/^<!doctype html>\n<html><head><meta charset="utf-8">.*<body class="home">/s);
    expect(text).not.toContain("stylesheet");
  });

  test("may share nodes between pages, and link to files of its own", async () => {
    const shared = h("a", { href: "/footer" }, h("img", { src: "/a.png", srcSet: "/a.png 1x, /b.png 2x" }));
    const before = structuredClone(shared);
    const site = await publishWith({ page: () => shared });
    expect(bodyOf(site)).toBe('<a href="footer.html"><img src="a.png" srcset="a.png 1x, b.png 2x"></a>');
    expect(shared).toEqual(before);
  });

  test.each([
    ["names no view", (offer, html) => html.entity(offer, "Test:Shrot"), "MISSING_VIEW", /"Test:Shrot"/],
    ["shows itself", (offer, html) => html.entity(offer), "VIEW_CYCLE", /"Test:Offer"/],
    ["is async", async () => h("p"), "BLOCK_FAILED", /cannot be async/],
    ["gives a model as markup", (offer) => h("p", "", offer), "BLOCK_FAILED", /html\.field/],
  ])("that %s fails its page, and says why", async (_, offer, code, message) => {
    const site = await publishWith({ offer });
    expect(site.failed).toBe(1);
    expect(site.diagnostics[0]).toMatchObject({ code, page: "/index", message: expect.stringMatching(message) });
  });
});

describe("on staging", () => {
  const staging = { target: "staging", xpm: { cmsUrl: "https://cms.example/" } };
  const commentsOf = (site) => nodesIn(site.text("index.html")).filter(({ nodeName }) => nodeName === "#comment");
  const xpathsOf = (site) =>
    commentsOf(site).flatMap(({ data }) => /custom:Offer\/(.*)"/.exec(data)?.[1].replaceAll("custom:", "") ?? []);

  test("each comment is the first child of an element of its own", async () => {
    const comments = commentsOf(await publishWith({}, staging));
    expect(comments.slice(0, -1).filter((comment) => comment.parentNode.childNodes[0] !== comment)).toEqual([]);
    expect(comments.flatMap(({ data }) => /^ Start Region: \{title: (".*?[^\\]"),/.exec(data)?.[1] ?? [])).toEqual([
      '"Main"',
      '"Aside --\\u003e \\"x\\""',
      '"Empty"',
      '"Main"',
    ]);
    expect(comments.filter(({ data }) => data.includes("Start Component Presentation"))).toHaveLength(2);
  });

  test("fields have their true XPaths, the empty one too", async () => {
    expect(xpathsOf(await publishWith({}, staging))).toEqual([
      "title[1]",
      "tag[1]",
      "tag[3]",
      "note[1]",
      "section[1]/text[1]",
      "section[1]",
      "section[1]/text[1]",
      "section[2]",
      "section[2]/text[1]",
    ]);
  });

  test("so have those of an entity with no view", async () => {
    const site = await publishSite(CONTENT, { html: true, ...staging });
    expect(xpathsOf(site).toSorted()).toEqual([
      "section[1]",
      "section[1]/text[1]",
      "section[2]",
      "section[2]/text[1]",
      "tag[1]",
      "tag[3]",
      "title[1]",
    ]);
  });

  test("the page ends with its settings and the script, and an include can be edited", async () => {
    const site = await publishWith({}, staging);
    expect(bodyOf(site)).toMatch(
      /<!-- Page Settings: \{"PageID":"tcm:1-10-64",[^>]*--><script type="text\/javascript" language="javascript" defer="defer" src="https:\/\/cms.example\/WebUI[^>]*id="tridion.siteedit"><\/script>$/,
    );
    expect(bodyOf(site)).toContain('<div class="xpm-button"><a href="footer.html" title="Edit Footer">');
    expect(site.text("footer.html")).toContain("history.back()");
    expect(site.has("se_blank.html")).toBe(true);
  });

  test("but not on live, where no file has a trace of it", async () => {
    const site = await publishWith({}, { xpm: staging.xpm });
    const traces = listFiles(site.out).filter((path) => /<!--|xpm|siteedit|se_blank/i.test(site.text(path)));
    expect(traces).toEqual([]);
  });
});

test("an entity with no view is shown by the types of its fields", async () => {
  const fields = { name: "text", summary: "text", body: "richText", launched: "date", weightInGrams: "number" };
  const site = await publishSite(
    {
      "index.xml": page({ components: ["pot.xml"] }),
      "schema.xml": schema({
        fields: { ...fields, photo: "MultimediaLink", manual: "MultimediaLink", site: "ExternalLink" },
      }),
      "pot.svg": "<svg/>",
      "manual.pdf": "%PDF",
      "pot.xml": component(
        `<name>Teapot</name><summary>Round.</summary><body><p>Pours <em>well</em>.</p></body>
        <launched>2020-03-01T23:30:00</launched><weightInGrams>450</weightInGrams>
        <photo xlink:href="pot.svg"/><manual xlink:href="manual.pdf"/><site xlink:href="https://example.com/"/>`,
        { schema: "schema.xml" },
      ),
    },
    { html: true },
  );
  expect(/<article.*<\/article>/s.exec(site.text("index.html"))[0].replace(/_tcm[\d-]+/g, "")).toBe(
    '<article class="entity"><h1>Teapot</h1><p class="text">Round.</p><div class="rich"><p>Pours <em>well</em>.</p></div>' +
      '<img src="media/pot.svg" alt=""><span class="file"><a href="media/manual.pdf">manual</a> <small>(PDF, 4 B)</small></span>' +
      '<p><a href="https://example.com/">https://example.com/</a></p><dl class="facts">' +
      '<dt>Launched</dt><dd><time datetime="2020-03-01T23:30:00">March 1, 2020</time></dd>' +
      "<dt>Weight in grams</dt><dd>450</dd></dl></article>",
  );
});

test("the manual's JSX views run with nothing installed", async () => {
  const folder = folderWith({
    ...examplesOf("html.md", "Writing views"),
    "content/index.xml": page({ template: "page.xml", components: [["offer.xml", "offer-view.xml"]] }),
    "content/page.xml": pageTemplate({ metadata: tag("view", "Shop:Page") }),
    "content/offer-view.xml": componentTemplate({ metadata: tag("view", "Shop:Offer") }),
    "content/offer.xml": component(
      "<headline>Sale</headline><body><p>Today</p></body><perk>Tea</perk><perk>Cake</perk>",
    ),
  });
  const site = await publishSite(join(folder, "content"), { configFile: join(folder, "blockpress.config.ts") });
  expect(site.codes).toEqual([]);
  expect(site.text("index.html")).toContain(
    '<article class="offer"><h1>Sale</h1><div class="rich"><p>Today</p></div><ul><li>✓ Tea</li><li>✓ Cake</li></ul></article>',
  );
  expect(site.text("index.html")).toContain('<link rel="stylesheet" href="assets/shop.css">');
});
