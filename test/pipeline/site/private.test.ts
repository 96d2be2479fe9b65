import { describe, expect, test } from "vitest";
import { defineBlock } from "../../../index.ts";
import { matchesBinary, matchesPage } from "../../../pipeline/site/url-globs.ts";
import { compound, design, repeat, SITE } from "../../blocks/templates/builders.ts";
import { snapshot } from "../../support/files.ts";
import {
  component,
  componentTemplate,
  item,
  labelComponent,
  link,
  page,
  pageTemplate,
  tag,
} from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";

/** The published files that have a text in their name or content. */
const filesWith = (site, text) =>
  Object.entries(snapshot(site.out))
    .filter(([path, content]) => !path.startsWith(".blockpress") && `${path}\n${content}`.includes(text))
    .map(([path]) => path);

const general = (title, values, more) =>
  component(
    Object.entries(values)
      .map(([name, value]) => tag("settings", tag("name", name) + tag("value", value)))
      .join(""),
    { root: "GeneralConfiguration", title, ...more },
  );

const shopModule = (isActive, ...hrefs) =>
  component(
    tag("name", "Shop") + tag("isActive", isActive) + hrefs.map((href) => link("furtherConfiguration", href)).join(""),
    { root: "ModuleConfiguration" },
  );

const RICHEST = { html: true, modules: ["core"], target: "staging", baseUrl: "https://example.com/" };

describe("settings", () => {
  const CONTENT = {
    "index.xml": page({ components: ["article.xml", "general.xml", "own.xml", ["list.xml", "list-view.xml"]] }),
    "system/settings.xml": page({ components: ["../module.xml"], metadata: link("more", "../general.xml") }),
    "article.xml": component(
      `${link("related", "own.xml")}<body><p><span xlink:href="general.xml">x</span><img src="own.xml"/></p></body>`,
    ),
    "list.xml": component("<headline>All</headline>", { root: "ContentQuery" }),
    "list-view.xml": componentTemplate({ metadata: tag("controller", "List") }),
    "module.xml": shopModule("Yes", "general.xml", "own.xml"),
    "general.xml": general("Shop Settings", { apiKey: "hush-1" }, { metadata: tag("note", "hush-2") }),
    "own.xml": component("<headline>hush-3</headline><apiKey>hush-4</apiKey>", { root: "Payment" }),
  };

  test.each([{}, RICHEST])("reach no file, whether presented, linked, embedded or listed: %j", async (options) => {
    const richText = { embedSchemas: ["GeneralConfiguration"] };
    const open = await publishSite(CONTENT, { ...options, richText, publishConfiguration: true });
    expect(filesWith(open, "hush")).toEqual(expect.arrayContaining(["pages/index.json", "sites/1/catalog.json"]));
    const site = await open.again({}, { publishConfiguration: undefined });
    expect(site.failed).toBe(0);
    expect(filesWith(site, "hush")).toEqual([]);
    expect(site.page("/index").regions[0].entities).toHaveLength(4);
  });

  test("stay private when their module is switched off", async () => {
    const site = await publishSite({ ...CONTENT, "module.xml": shopModule("No", "own.xml") });
    expect(filesWith(site, "hush")).toEqual([]);
  });

  test("are not taken for labels by a word in their title", async () => {
    const site = await publishSite({
      "index.xml": page(),
      "a.xml": general("Translation Settings", { a: "hush" }),
      "b.xml": general("Dictionary API", { b: "hush" }),
      "c.xml": general("Translations", { c: "Hello" }),
    });
    expect(site.json("labels/1.json")).toEqual({ c: "Hello" });
  });

  test("can be read by a block, while their module is active", async () => {
    const reader = defineBlock({
      name: "Read",
      run(_pkg, context) {
        if (context.outline.url !== "/index") return;
        const keys = ["shop.apiKey", "shop.headline", "shop.none", "apiKey"];
        context.emit("read.json", JSON.stringify(keys.map((key) => context.getConfigValue(key))));
      },
    });
    const site = await publishSite(CONTENT, { chains: { default: (chain) => [...chain.steps, reader] } });
    expect(site.json("read.json")).toEqual(["hush-1", "hush-3", null, null]);
    await site.again({ "module.xml": shopModule("No", "general.xml") });
    expect(site.json("read.json")).toEqual([null, null, null, null]);
  });

  test("the design's archives are withheld wherever they are linked, but not its favicon or other archives", async () => {
    const content = {
      "index.xml": page({ components: ["article.xml"] }),
      "system/design.xml": page({ components: ["../design.xml"] }),
      "article.xml": component(link("a", "sources.zip") + link("b", "press.zip")),
      "design.xml": component(`${link("design", "sources.zip")}${link("favicon", "icon.ico")}<code>hush</code>`, {
        root: "HtmlDesignConfig",
      }),
      "sources.zip": "hush",
      "press.zip": "press kit",
      "icon.ico": "icon bytes",
    };
    const site = await publishSite(content, RICHEST);
    expect([...filesWith(site, "hush"), ...filesWith(site, "media/sources")]).toEqual([]);
    expect([...filesWith(site, "press kit"), ...filesWith(site, "icon bytes")]).toHaveLength(2);
    expect(filesWith(await site.again({}, { publishConfiguration: true }), "hush")).toContainEqual(
      expect.stringMatching(/^media\/sources/),
    );
  });
});

describe("the templates pipeline", () => {
  const CONTENT = {
    ...SITE,
    "a.xml": general("Maps", { apiKey: "hush-hush" }),
    "design.xml": design(repeat("settings", "@@Field.value@@")),
    "quiet.xml": page({ template: "pt.xml", components: [["a.xml", "quiet-ct.xml"]] }),
    "quiet-ct.xml": compound("ComponentTemplate", ["title.xml"]),
    "title.xml": design("@@Component.Title@@"),
  };

  test("publishes settings, and names the files once unless the config accepts it", async () => {
    const site = await publishSite(CONTENT, { pipeline: "templates" });
    expect(filesWith(site, "hush-hush")).toEqual(["home.html"]);
    expect(site.diagnostics).toMatchObject([
      { code: "SETTINGS_PUBLISHED", message: expect.stringContaining(" in home.html.") },
    ]);
    expect((await site.again({}, { publishConfiguration: true })).codes).toEqual([]);
  });

  test("names the flags that it has no use for", async () => {
    const options = { pipeline: "templates", publishConfiguration: true, html: true, modules: ["core"] };
    const { diagnostics } = await publishSite(CONTENT, options);
    expect(diagnostics.map(({ message }) => message.split(" ")[0])).toEqual(["--html", "--module"]);
  });
});

describe("excluded pages", () => {
  const redirect = { template: "redirect-view.xml", metadata: tag("redirect", link("internalLink", "plan.xml")) };
  const CONTENT = {
    "index.xml": page({ template: "layout.xml", components: ["welcome.xml", ["list.xml", "list-view.xml"]] }),
    "go.xml": page(redirect),
    "redirect-view.xml": pageTemplate({ metadata: tag("view", "RedirectPage") }),
    "layout.xml": pageTemplate({ metadata: tag("includes", "hush-area/deep/index") }),
    "hush-area/_structure-group.xml": item("StructureGroup", tag("Title", "010 hush group")),
    "hush-area/deep/index.xml": page({
      title: "hush page",
      components: ["../../plan.xml", "../../shared.xml", "../../logo.png", "../../resources.xml"],
    }),
    "other.xml": page({ components: ["shared.xml"] }),
    "welcome.xml": component(
      `${link("a", "plan.xml")}${link("b", "shared.xml")}${link("c", "logo.png")}${link("d", "hush-area/deep/index.xml")}<body><p><a xlink:href="plan.xml">the plan</a></p></body>`,
    ),
    "plan.xml": component(`<headline>hush text</headline>${link("chart", "chart.png")}`, { title: "hush title" }),
    "shared.xml": component("<headline>For all</headline>"),
    "resources.xml": general("Board Resources", { a: "hush label" }),
    "list.xml": component("<headline>All</headline>", { root: "ContentQuery" }),
    "list-view.xml": componentTemplate({ metadata: tag("controller", "List") }),
    "chart.png": "hush picture",
    "logo.png": "logo bytes",
  };

  test.each([
    [{ exclude: ["/hush-area/**"] }, {}],
    [{ include: ["/", "/go", "/other.html"] }, RICHEST],
  ])("leave no trace, also in a store that had them: %j", async (pages, options) => {
    const open = await publishSite(CONTENT, options);
    expect(filesWith(open, "hush")).toEqual(expect.arrayContaining(["pages/index.json", "sites/1/navigation.json"]));
    const site = await open.again({}, { pages });
    expect(site).toMatchObject({ failed: 0, removed: 1 });
    expect(site.codes).toContain("UNRESOLVED_LINK");
    expect(filesWith(site, "hush")).toEqual([]);
    expect(site.text("pages/index.json")).toMatch(/For all.*media\/logo.*the plan/s);
    expect(filesWith(site, "logo bytes")).toHaveLength(1);
  });

  test("a component comes back to the links to it when a published page presents it", async () => {
    const site = await publishSite(CONTENT, { pages: { exclude: ["/hush-area/**"] } });
    await site.again({ "other.xml": page({ components: ["plan.xml"] }) });
    expect(site.page("/index").regions[0].entities[0].fields.a.fields.headline).toBe("hush text");
  });

  test("an excluded label page still gives the labels", async () => {
    const site = await publishSite(
      {
        "index.xml": page(),
        "system/labels.xml": page({ components: ["../words.xml"] }),
        "words.xml": labelComponent({ more: "More" }),
      },
      { pages: { exclude: ["/system/**"] } },
    );
    expect(site.has("pages/system/labels.json")).toBe(false);
    expect(site.json("labels/1.json")).toEqual({ more: "More" });
  });

  test("a glob that no URL could match is refused", async () => {
    await expect(publishSite(CONTENT, { pages: { exclude: ["internal/**"] } })).rejects.toThrow(/starts with \//);
  });
});

test.each([{}, RICHEST])("an excluded binary has no file and no URL: %j", async (options) => {
  const content = {
    "index.xml": page({ components: ["a.xml", "layers.psd", ["list.xml", "list-view.xml"]] }),
    "go.xml": page({ template: "redirect-view.xml", metadata: tag("redirect", link("internalLink", "layers.psd")) }),
    "redirect-view.xml": pageTemplate({ metadata: tag("view", "RedirectPage") }),
    "a.xml": component(
      `${link("image", "layers.psd")}<body><p><a href="layers.psd">source</a><img src="layers.psd"/></p></body>`,
    ),
    "list.xml": component("<headline>All</headline>", { root: "ContentQuery" }),
    "list-view.xml": componentTemplate({ metadata: tag("controller", "List") }),
    "layers.psd": "hush",
  };
  const open = await publishSite(content, options);
  expect(filesWith(open, "hush")).toHaveLength(1);
  const site = await open.again({}, { binaries: { exclude: ["**/*.PSD"] } });
  expect(site.failed).toBe(0);
  expect([...filesWith(site, "hush"), ...filesWith(site, "layers_tcm")]).toEqual([]);
});

test.each([
  ["/a/**", "/a/index", true],
  ["/a/**", "/a/b/.c", true],
  ["/a/**", "/ab", false],
  ["/a/*", "/a/b/c", false],
  ["/a/*", "/a/index", true],
  ["/a", "/a/index", true],
  ["/a/", "/a/index", true],
  ["/a", "/a/b", false],
  ["/", "/index", true],
  ["/", "/a", false],
  ["/**", "/index", true],
  ["**", "/a/b", true],
  ["**/draft-*", "/draft-1", true],
  ["/**/internal/**", "/internal/a", true],
  ["/**/internal/**", "/fr/internal/a", true],
  ["/a**", "/ab/c/d", true],
  ["/a/**.html", "/a/b/c", true],
  ["/A/B.html", "/a/b", true],
  ["/{a,b}/c", "/b/c", true],
  ["/old (1)/[x]+!", "/old (1)/[x]+!", true],
  ["/[ab]", "/a", false],
  ["/caf%C3%A9/*", "/café/a", true],
])("the glob %s and the page %s: %s", (glob, url, expected) => {
  expect(matchesPage(glob, { url, extension: "html" })).toBe(expected);
});

test("a binary's glob may leave out the id", () => {
  expect(matchesBinary("/media/plan.pdf", "/media/plan_tcm5-78.pdf")).toBe(true);
  expect(matchesBinary("/media/plan.pdf", "/media/plans_tcm5-78.pdf")).toBe(false);
});
