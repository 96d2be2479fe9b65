// biome-ignore-all lint/suspicious/noTemplateCurlyInString: `${}` is Dreamweaver syntax.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { defineBlock, dwt, writeOutput } from "../../../../index.ts";
import { folderWith } from "../../../support/files.ts";
import { component, page, pageTemplate, schema, tag } from "../../../support/items.ts";
import { publishSite } from "../../../support/publishing.ts";
import { compound, design, dotNet, home, publishTemplates, rendered, repeat } from "../builders.ts";

const PRESENTATION = "@@RenderComponentPresentation()@@";
const EDITING = {
  "editing.xml": dotNet("Tridion.SiteEdit.Templating.EnableInlineEditingForPage", "Enable Inline Editing for Page"),
};
const pageOf = (extension, ...steps) =>
  compound("PageTemplate", ["from-page.xml", "from-regions.xml", ...steps, "finish.xml"], {
    more: tag("FileExtension", extension),
  });

describe("a code page", () => {
  const CODE = `a > b && $("<div/>") \\ it's\nnext`;
  const TEXT = { "a.xml": component(tag("code", `<![CDATA[${CODE}]]>`), { title: "A" }) };
  const published = async (extension, source, options) => {
    const files = {
      ...TEXT,
      ...EDITING,
      "pt.xml": pageOf(extension, "page.xml", "editing.xml"),
      "design.xml": design(source),
    };
    return publishTemplates(files, options);
  };

  test.each(["css", "js", "TXT"])(
    "of the extension %s has text as it was written, on staging too",
    async (extension) => {
      const site = await published(extension, "@@code@@|@@RenderComponentField('code', 0)@@|@@'' + code@@", {
        target: "staging",
      });
      expect(site.text(`home.${extension}`)).toBe([CODE, CODE, CODE].join("|"));
    },
  );

  test.each(["aspx", "xml", "svg", "own"])("is not one of the extension %s", async (extension) => {
    expect((await published(extension, "@@code@@")).text(`home.${extension}`)).toContain(
      "a &gt; b &amp;&amp; $(&quot;&lt;div",
    );
  });

  test("keeps text inside the string in which the template has put it", async () => {
    const json = await published("json", `["it's", "@@code@@", "@@RenderComponentField('code', 0)@@"]`);
    expect(json.json("home.json")).toEqual(["it's", CODE, CODE]);
    const script = await published("js", "/* it's */ return ['@@code@@', \"@@code@@\"]");
    expect(new Function(script.text("home.js"))()).toEqual([CODE, CODE]);
  });

  test("is encoded wherever it is published as HTML", async () => {
    const folder = folderWith({ "code.dwt": "@@Page.Title@@", "markup.dwt": "<h1>@@Page.Title@@</h1>" });
    const files = {
      "pt.xml": pageTemplate({ extension: "txt" }),
      "a.xml": page({ title: "&lt;b>", template: "pt.xml" }),
    };
    const through = (name) => {
      const blocks = [dwt(join(folder, name)), writeOutput, writeOutput.with({ path: "print/{url}.html" })];
      return publishSite(files, { chains: { default: (chain) => chain.append(...blocks) } });
    };
    const code = await through("code.dwt");
    expect([code.text("a.txt"), code.text("print/a.html")]).toEqual(["<b>", "&lt;b&gt;"]);
    expect((await through("markup.dwt")).text("print/a.html")).toBe("<h1>&lt;b&gt;</h1>");
  });
});

test.each([
  ["html", "<META charset=windows-1252>é charset=latin1", "<META charset=utf-8>é charset=latin1"],
  [
    "htm",
    '<meta content="text/html; charset=ISO-8859-1" http-equiv="Content-Type"><meta name="a" content="charset=x">',
    '<meta content="text/html; charset=utf-8" http-equiv="Content-Type"><meta name="a" content="charset=x">',
  ],
  ["html", '<meta charset="UTF-8">', '<meta charset="UTF-8">'],
  ["xml", "<?xml version='1.0' encoding='UTF-16'?><a>é</a>", "<?xml version='1.0' encoding='utf-8'?><a>é</a>"],
  ["css", '@charset "iso-8859-15"; a::after {}', '@charset "utf-8"; a::after {}'],
  ["jsp", '<%@ page pageEncoding="ISO-8859-1" %>', '<%@ page pageEncoding="utf-8" %>'],
])("a %s page declares the character set that its file has: %s", async (extension, source, expected) => {
  const site = await publishTemplates({ "pt.xml": pageOf(extension, "page.xml"), "page.xml": design(source) });
  expect(site.text(`home.${extension}`)).toBe(expected);
});

describe("a double escape", () => {
  const SPELLINGS = [
    "${'$'}{'$'}{x}",
    "${'$'}{'${'$'}'}{x}",
    "@@'$'@@{'@@'$'@@'}{x}",
    '${"$"}{ "$" }{x}',
    "${'$'}{'$'}${'{'}x}",
    "${'@'}@'$'${'@'}@{x}",
    "${'$'}{'$'}{'$'}{x}",
    "${'$'}{'$'}{@@name@@}",
  ];

  test("in a component template prints the literal, and an editor's text stays as it is", async () => {
    const files = { "a.xml": component("<name>x</name><typed>${'$'}{x}</typed>") };
    const text = await rendered([...SPELLINGS, "${'['}@@typed@@"].join("|"), files);
    expect(text.split("|")).toEqual([...SPELLINGS.map(() => "${x}"), "[${'$'}{x}"]);
  });

  test("in a page template is evaluated once", async () => {
    expect(await home({ "page.xml": design(SPELLINGS[1]) })).toBe("${'$'}{x}");
  });
});

test("a repeat over an item that is no list is reported, with its place", async () => {
  const push = defineBlock({
    name: "Push",
    run(pkg) {
      pkg.push("Fleet", "text", "<ComponentPresentations/>");
      pkg.push("Boats", "data", { first: 1 });
      pkg.push("Crew", "data", ["Ann"]);
    },
  });
  const source = ["Fleet", "Boats", "Crew", "Absent", "Components"].map((name) => repeat(name, "")).join("\n");
  const site = await publishTemplates(
    { "push.xml": dotNet("Own.Push"), "pt.xml": pageOf("html", "push.xml", "page.xml"), "page.xml": design(source) },
    { templates: { ports: { "Own.Push": push } } },
  );
  expect(site.diagnostics).toMatchObject([
    { code: "DWT_NOT_A_LIST", message: expect.stringMatching(/line 1.*"Fleet" is a text item/) },
    { code: "DWT_NOT_A_LIST", message: expect.stringMatching(/line 2.*"Boats" is a data item/) },
  ]);
});

describe("a repeat over regions", () => {
  const components = [["a.xml", "ct.xml"]];
  const inner = { name: "R&amp;D", metadata: "<heading>Inner</heading>", components };
  const regions = [
    {
      name: "Body",
      schema: "band.xml",
      metadata: "<heading>A &amp; B</heading><tag>x</tag><tag>y</tag>",
      components,
      regions: [inner],
    },
    { name: "Spare" },
  ];
  const FILES = {
    ...EDITING,
    "band.xml": schema({ purpose: "Region", metadata: { heading: "text", tag: "text*" } }),
    "a.xml": component("<Region>North</Region><heading>Own</heading>", { title: "A" }),
    "pt.xml": pageOf("html", "page.xml", "editing.xml"),
    "home.xml": page({ template: "pt.xml", regions }),
  };
  const shown = (source, options) => home({ ...FILES, "page.xml": design(source) }, options);

  test("sets Region", async () => {
    const own = `[@@Value@@ @@Region.Name@@ @@Region.Metadata.heading@@ ${repeat("Region.Metadata.tag", "@@Field@@")}]`;
    expect(await shown(`${repeat("PageRegions", own)}@@Region.Name@@`)).toBe(
      "[Body Body A &amp; B xy][Body\\R&amp;D R&amp;D Inner ][Spare Spare  ]",
    );
    const nested = repeat("Body", `${repeat("Body\\R&D", "@@Region.Name@@")} @@Region.Name@@ @@Region@@`);
    expect(await shown(nested)).toBe("R&amp;D Body North");
  });

  test("marks each region once on staging, where its presentations are, and never in an attribute", async () => {
    const source = `<p title="${repeat("Spare", "")}">${repeat("Body", "@@Title@@")}</p>${repeat("PageRegions", repeat("@@Value@@", PRESENTATION))}`;
    const staging = await shown(source, { target: "staging" });
    expect(staging).toMatch(
      /^<p title="">A<\/p><div><!-- Start Region: \{title: "Body".*? --><div><!-- Start Component/,
    );
    const paths = [...staging.matchAll(/<div><!-- Start Region: .*?path: (".*?")/g)].map(([, path]) =>
      JSON.parse(path),
    );
    expect(paths).toEqual(["Body", "Body\\R&D", "Spare"]);
    expect(staging).not.toContain("tcdl:");
    expect(await shown(source)).toBe('<p title="">A</p>AA');
  });
});
