import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { unportedBlocks } from "../../../blocks/templates/index.ts";
import { defineBlock, defineSiteBlock, renderOf } from "../../../index.ts";
import { summarizeFaults } from "../../../pipeline/shared-faults.ts";
import { folderWith, listFiles } from "../../support/files.ts";
import { component, componentTemplate, page, publication } from "../../support/items.ts";
import { examplesOf } from "../../support/manual.ts";
import { publishSite, runCli } from "../../support/publishing.ts";
import { compound, design, dotNet, home, publishTemplates, repeat, SITE, template } from "./builders.ts";

const block = (steps, title) => compound("TemplateBuildingBlock", steps, { title });
const pageTemplate = (steps) => compound("PageTemplate", steps, { title: "PT" });
const port = (run, more) => defineBlock({ name: "Port", run, ...more });
const pushing = (text) => port((pkg) => void pkg.push("Output", "text", text));

function projectWith(content, files) {
  const inFolder = Object.entries({ ...SITE, ...content }).map(([path, text]) => [`content/${path}`, text]);
  return folderWith({ ...files, ...Object.fromEntries(inFolder) });
}

describe("compound templates", () => {
  test("parameters last for their invocation, reach inner blocks, and an empty one uncovers the outer", async () => {
    const seen = [];
    const files = {
      "note.xml": dotNet("Acme.Note"),
      "inner.xml": block(["note.xml", ["note.xml", { a: "inner", b: "" }], "note.xml"]),
      "pt.xml": pageTemplate([["inner.xml", { a: "outer", b: "kept" }], "note.xml", "page.xml"]),
      "page.xml": design("@@Left@@"),
    };
    const note = port((pkg) => {
      seen.push(`${pkg.get("a")?.value} ${pkg.get("b")?.value}`);
      pkg.push("Left", "text", `left ${seen.length}`);
    });
    expect(await home(files, { templates: { ports: { "Acme.Note": note } } })).toBe("left 4");
    expect(seen).toEqual(["outer kept", "inner kept", "outer kept", "undefined undefined"]);
  });

  test("a port's declared parameters are converted, and a wrong value is refused", async () => {
    const parameters = { depth: { type: "number", default: 0 }, on: { type: "boolean", default: false } };
    const show = port((pkg, _, values) => void pkg.push("Output", "text", JSON.stringify(values)), { parameters });
    const files = (depth) => ({ "p.xml": dotNet("A.P"), "pt.xml": pageTemplate([["p.xml", { depth, on: "Yes" }]]) });
    const options = { templates: { ports: { P: show } } };
    expect(await home(files("2"), options)).toBe('{"depth":2,"on":true}');
    expect((await publishTemplates(files("two"), options)).codes).toEqual(["BAD_PARAMETER"]);
  });

  test("a localized building block is used in its own publication", async () => {
    const master = Object.fromEntries(Object.entries(SITE).map(([path, text]) => [`master/${path}`, text]));
    const site = await publishSite(
      {
        ...master,
        "master/_publication.xml": publication({ id: "tcm:0-1-1", title: "Master", url: "/" }),
        "nl/_publication.xml": publication({ id: "tcm:0-2-1", title: "NL", url: "/nl", parents: ["tcm:0-1-1"] }),
        "nl/design.xml": design("Hallo @@Component.ID@@"),
      },
      { pipeline: "templates", publications: ["Master", "NL"] },
    );
    expect([site.text("home.html"), site.text("nl/home.html")]).toEqual(["A", "Hallo tcm:2-10"]);
  });

  test("a presentation has its own Package and a shallow copy of the context variables", async () => {
    const functions = {
      Start: ({ pkg }) => void renderOf(pkg).variables.set("shared", []),
      Count: ({ pkg }) => renderOf(pkg).variables.get("shared").push(1),
      Get: ({ pkg }, name) => renderOf(pkg).variables.get(name),
    };
    const render = "@@RenderComponentPresentation('tcm:1-10', 'tcm:1-30-32')@@";
    const files = {
      "page.xml": design(`@@Start()@@@@SetRenderContextVariable('v', 'page')@@${render}${render}@@Get('v')@@`),
      "design.xml": design("[@@Page.Title@@@@Get('v')@@@@SetRenderContextVariable('v', 'own')@@ @@Count()@@]"),
    };
    expect(await home(files, { templates: { functions } })).toBe("[page 1][page 2]page");
  });

  test("the newest Output is the result, and a json page goes to its own URL", async () => {
    const more = "<FileExtension>json</FileExtension>";
    const files = { "one.xml": design("1"), "two.xml": design("2") };
    const site = await publishTemplates({
      ...files,
      "pt.xml": compound("PageTemplate", ["one.xml", "two.xml"], { more }),
    });
    expect(site.text("home.json")).toBe("2");
    expect(site.json("index.json").sites[0].labels).toBe("labels/1.json");
  });

  test("a dynamic presentation is the same whichever page publishes it", async () => {
    const dynamic = port(async (pkg) => {
      await renderOf(pkg).publishPresentation(pkg.value("Page", "page").presentations[0]);
      pkg.push("Output", "text", "");
    });
    const files = {
      "p.xml": dotNet("A.P"),
      "pt.xml": pageTemplate(["p.xml"]),
      "design.xml": design('<a tridion:href="@@Component.ID@@">a</a>'),
      "other.xml": page({ id: "tcm:1-21-64", template: "pt.xml", components: [["a.xml", "ct.xml"]] }),
    };
    const site = await publishTemplates(files, { templates: { ports: { P: dynamic } } });
    expect([site.codes, site.json("entities/1/10-30.json")]).toEqual([[], '<a href="/other.html">a</a>']);
  });

  test("a Dreamweaver page inlines a dynamic presentation, and publishes it on its own too", async () => {
    const more = "<IsRepositoryPublishable>true</IsRepositoryPublishable>";
    const dynamic = compound("ComponentTemplate", ["design.xml", "finish.xml"], { id: "tcm:1-30-32", more });
    const embedded = await publishTemplates({ "design.xml": design("<p>@@headline@@</p>") });
    expect(listFiles(embedded.out).filter((path) => path.startsWith("entities/"))).toEqual([]);
    const site = await embedded.again({ "ct.xml": dynamic });
    expect([site.text("home.html"), site.json("entities/1/10-30.json")]).toEqual(["<p>Hello</p>", "<p>Hello</p>"]);
  });

  test("only the pages of an edited template are redone", async () => {
    const site = await publishTemplates({ "empty.xml": page({ template: "pt.xml" }) });
    expect(await site.again()).toMatchObject({ published: 0, unchanged: 2 });
    const edited = await site.again({ "design.xml": design("changed") });
    expect([edited.published, edited.text("home.html")]).toEqual([1, "changed"]);
  });

  test("a port's cacheKey counts", async () => {
    const cwd = projectWith(
      { "p.xml": dotNet("A.P"), "pt.xml": pageTemplate(["p.xml", "page.xml"]) },
      {
        "blockpress.config.ts": `import { defineBlock } from "blockpress";
          const P = defineBlock({ name: "P", cacheKey: () => process.env.KEY, run() {} });
          export default { pipeline: "templates", templates: { ports: { P } } };`,
      },
    );
    const published = [];
    for (const KEY of ["1", "1", "2"])
      published.push(
        JSON.parse((await runCli(["publish", "content", "--json"], { cwd, env: { KEY } })).stdout).published,
      );
    expect(published).toEqual([1, 0, 1]);
  }, 60_000);

  const doubling = Object.fromEntries(
    Array.from({ length: 40 }, (_, level) => [`l${level}.xml`, block(Array(2).fill(`l${level + 1}.xml`))]),
  );
  test.each([
    ["TEMPLATE_CYCLE", { "finish.xml": block(["b.xml"], "F"), "b.xml": block(["finish.xml"], "B") }, '"F" → "B" → "F"'],
    [
      "TEMPLATE_CYCLE",
      { "design.xml": design("@@RenderComponentPresentation(Component.ID, 'tcm:1-30-32')@@") },
      '"CT"',
    ],
    ["TEMPLATE_TOO_LARGE", { ...doubling, "pt.xml": pageTemplate(["l0.xml"]) }, "limits.linkExpansion"],
    ["NO_OUTPUT", { "pt.xml": pageTemplate(["from-page.xml"]) }, '"PT"'],
    ["NO_TEMPLATE", { "home.xml": page({}) }, "it has no template"],
    ["NO_TEMPLATE", { "ct.xml": componentTemplate({ title: "Bare" }) }, '"Bare" has no source'],
  ])("%s fails the page", async (code, files, text) => {
    const site = await publishTemplates(files);
    expect(site.diagnostics).toMatchObject([{ code, page: "/home", message: expect.stringContaining(text) }]);
    expect(site.failed).toBe(1);
  });
});

describe("blocks with no port", () => {
  const files = {
    "greet.xml": dotNet("Acme.Templates.AddGreeting", "Add Greeting"),
    "ping.xml": dotNet("Acme.Templates.PingSearch"),
    "banner.xml": template("TemplateBuildingBlock", "RazorTemplate", "@Page.Title", { title: "Old Razor Banner" }),
    "pt.xml": pageTemplate([["greet.xml", { word: "Hi" }], "ping.xml", "from-page.xml", "page.xml"]),
    "page.xml": design(`@@Greeting@@ ${repeat("Components", "@@RenderComponentPresentation()@@")}`),
    "ct.xml": compound("ComponentTemplate", ["banner.xml", "ping.xml", "design.xml"], { title: "CT" }),
    "design.xml": design("@@Shout(headline)@@"),
    "a.xml": component("<headline>a &amp; b</headline>"),
    "empty.xml": page({ template: "pt.xml" }),
    "plain.xml": template("PageTemplate", "DreamweaverTemplate", "fine"),
    "fine.xml": page({ template: "plain.xml" }),
  };

  test("each is reported once, with its templates, its pages and the config lines", async () => {
    const site = await publishTemplates(files);
    expect(site).toMatchObject({ failed: 2, published: 1 });
    expect(site.diagnostics.map(({ code, templates, pages, page }) => [code, templates, pages, page])).toEqual([
      ["UNPORTED_BLOCK", ["PT"], ["/empty", "/home"], undefined],
      ["UNPORTED_BLOCK", ["CT", "PT"], ["/empty", "/home"], undefined],
      ["UNPORTED_BLOCK", ["CT"], ["/home"], undefined],
    ]);
    const [greeting, , banner] = site.diagnostics.map(({ message }) => message);
    expect(greeting).toContain('AddGreeting has no port. 2 pages need it, through the template "PT".');
    expect(greeting).toContain('ports: { "Acme.Templates.AddGreeting": ');
    expect(banner).toContain('skip: ["Old Razor Banner"]');
  });

  test("the same list is had without running a template", async () => {
    let listed;
    const list = defineSiteBlock({
      name: "List",
      run(context) {
        listed = summarizeFaults(
          unportedBlocks(
            context,
            context.list("Page").map((id) => context.page(id)),
          ),
        );
      },
    });
    const site = await publishTemplates(files, { chains: { templates: (chain) => chain.append(list) } });
    expect(listed).toHaveLength(3);
    expect(listed).toEqual(expect.arrayContaining(site.diagnostics));
  });

  test("a block that the content lacks is one of them", async () => {
    const site = await publishTemplates({ "pt.xml": pageTemplate(["page.xml", "gone.xml"]) });
    expect(site.diagnostics).toMatchObject([{ message: expect.stringContaining('"gone.xml" is not in the content') }]);
  });

  test("a customer's class is not taken for the vendor's, and a port may replace the vendor's", async () => {
    const own = await publishTemplates({ "cleanup.xml": dotNet("Acme.Templates.CleanupTemplate") });
    expect(own.codes).toEqual(["UNPORTED_BLOCK"]);
    expect(await home({}, { templates: { ports: { cleanuptemplate: pushing("mine") } } })).toBe("mine");
  });

  test("a port that is no block is refused", async () => {
    await expect(publishTemplates({}, { templates: { ports: { P: () => {} } } })).rejects.toThrow("defineBlock");
  });

  test("the manual's config ports and skips them", async () => {
    const cwd = projectWith(files, examplesOf("templates.md"));
    expect(await runCli(["publish", "content"], { cwd })).toMatchObject({ code: 0 });
    expect(readFileSync(join(cwd, "published/home.html"), "utf8")).toBe("Hi A &amp; B");
  });
});
