import { describe, expect, test } from "vitest";
import { defineChain, dwt, renderOf, writeOutput } from "../../../index.ts";
import { folderWith } from "../../support/files.ts";
import { component, page } from "../../support/items.ts";
import { compound, design, dotNet, multimedia, publishTemplates, template } from "./builders.ts";

const dynamic = (source, id) =>
  template("ComponentTemplate", "DreamweaverTemplate", source, {
    id,
    more: "<IsRepositoryPublishable>true</IsRepositoryPublishable>",
  });
const show = (componentId, templateId = "tcm:1-31-32") =>
  `<tcdl:ComponentPresentation type="Dynamic" componentURI="${componentId}" templateURI="${templateId}"/>`;
const link = (attributes, destination = "tcm:1-11") =>
  `<tcdl:Link destination="${destination}" ${attributes}>go</tcdl:Link>`;

const FILES = {
  "b.xml": component("<headline>B</headline>", { title: "B", id: "tcm:1-11" }),
  "alone.xml": component("", { title: "Alone", id: "tcm:1-12" }),
  "fees.xml": multimedia("fees.txt", "tcm:1-13"),
  "fees.txt": "1",
  "banner.xml": dynamic("<b>@@Component.Title@@</b>", "tcm:1-31-32"),
  "plain.xml": template("PageTemplate", "DreamweaverTemplate", "-"),
  "near.xml": page({ id: "tcm:1-21-64", template: "plain.xml", components: ["a.xml", ["b.xml", "ct.xml"]] }),
  "far/one.xml": page({ id: "tcm:1-22-64", template: "../plain.xml", components: [["../b.xml", "../banner.xml"]] }),
};

async function publish(source, files, options) {
  const site = await publishTemplates({ ...FILES, "page.xml": design(source), ...files }, options);
  return { ...site, html: site.has("home.html") ? site.text("home.html") : undefined };
}

describe("a link", () => {
  test.each([
    ["to a component", link('type="Component" origin="tcm:0-0-0"'), '<a href="/near.html">go</a>'],
    ["from another page", link('origin="tcm:1-22-64"'), '<a href="/far/one.html">go</a>'],
    ["that excludes a template", link('templateURI="tcm:1-30-32"'), '<a href="/far/one.html">go</a>'],
    ["to a position", link('addAnchor="True"'), '<a href="/near.html#2">go</a>'],
    ["to a page", link("TYPE='page' addAnchor='top'", "tcm:1-22-64"), '<a href="/far/one.html#top">go</a>'],
    ["to a file", link("", "tcm:1-13"), '<a href="/media/fees_tcm1-13.txt">go</a>'],
    [
      "with more attributes",
      link('linkAttributes="class=&#34;x&quot; title=&quot;a &amp;amp; b&quot;"'),
      '<a href="/near.html" class="x" title="a &amp; b">go</a>',
    ],
    ["in an attribute", `<form action="${link('urlOnly="TRUE"')}">`, '<form action="/near.html">'],
    ["in any case", '<TCDL:LINK Destination="tcm:1-11">go</tcdl:link>', '<a href="/near.html">go</a>'],
  ])("%s", async (_, source, expected) => {
    expect(await publish(source)).toMatchObject({ html: expected, codes: [] });
  });

  test.each([
    ["", "tcm:1-12", "[go]"],
    ['textOnFail="False"', "tcm:1-12", "[]"],
    ['urlOnly="true"', "tcm:1-12", "[]"],
    ["", "tcm:1-99", "[go]"],
  ])("with no target warns: %s %s", async (attributes, destination, expected) => {
    const { html, codes } = await publish(`[${link(attributes, destination)}]`);
    expect(html).toBe(expected);
    expect(codes).toContain("UNRESOLVED_LINK");
  });

  test("to a file leads to where a presentation published it", async () => {
    const { html } = await publish('@@RenderComponentPresentation("tcm:1-10", "tcm:1-30-32")@@', {
      "far/_group.xml": '<StructureGroup xmlns="http://www.tridion.com/ContentManager/5.0" ID="tcm:1-5-4"/>',
      "design.xml": design(`<img src="tcm:1-13"/>${link('type="Binary"', "tcm:1-13")}`),
      "ct.xml": compound(
        "ComponentTemplate",
        ["design.xml", ["finish.xml", { sg_TargetStructureGroup: "tcm:1-5-4" }]],
        { id: "tcm:1-30-32" },
      ),
    });
    expect(html).toContain('<a href="/far/fees_tcm1-13.txt">');
  });
});

describe("a dynamic presentation", () => {
  test("is rendered, resolved in turn, published on its own, and redone after an edit", async () => {
    const site = await publish(show("tcm:1-12"), {
      "banner.xml": dynamic(`@@Component.Title@@ ${link("")}<tcdl:Comment>x</tcdl:Comment>`, "tcm:1-31-32"),
    });
    expect(site.html).toBe('Alone <a href="/near.html">go</a>');
    expect(site.json("entities/1/12-31.json")).toBe(site.html);
    const later = await site.again({ "alone.xml": component("", { title: "Edited", id: "tcm:1-12" }) });
    expect([later.published, later.text("home.html")]).toEqual([1, 'Edited <a href="/near.html">go</a>']);
  });

  test("outlives Cleanup Template and inline editing, inside another presentation", async () => {
    const { html } = await publish(
      '@@RenderComponentPresentation("tcm:1-10", "tcm:1-30-32")@@',
      {
        "design.xml": design(`(${show("tcm:1-12").replace("/>", "></tcdl:ComponentPresentation>")})`),
        "edit.xml": dotNet("Tridion.SiteEdit.Templating.EnableInlineEditingUI"),
        "ct.xml": compound("ComponentTemplate", ["design.xml", "edit.xml", "finish.xml"], { id: "tcm:1-30-32" }),
      },
      { target: "staging" },
    );
    expect(html).toMatch(/-->\(<b>Alone<\/b>\)<\/div>$/);
  });

  test.each(["tcm:1-99", "##componentUri##", "tcm:1-21-64"])("of %s leaves nothing, and says so", async (id) => {
    const { html, diagnostics } = await publish(`[${show(id)}]`);
    expect(html).toBe("[]");
    expect(diagnostics).toContainEqual(
      expect.objectContaining({ code: "MISSING_ITEM", message: expect.stringContaining(`"${id}" is no Component`) }),
    );
  });

  test("that shows itself fails the page", async () => {
    const site = await publish(show("tcm:1-12"), { "banner.xml": dynamic(show("tcm:1-12"), "tcm:1-31-32") });
    expect([site.html, site.codes[0]]).toEqual([undefined, "TEMPLATE_CYCLE"]);
  });
});

test.each([
  ["<tcdl:Region>a</tcdl:Region><tcdl:Field>b</tcdl:Field><tcdl:componentfield>c</tcdl:componentfield>", "abc", []],
  ["a<tcdl:Comment>b<tcdl:Odd/></tcdl:Comment><tcdl:ContentHeader/><tcdl:Dependency/><tcdl:PositionMarker/>", "a", []],
  [
    `<tcdl:query>a<tcdl:promotions><tcdl:itemTemplate>${show("##")}</tcdl:itemTemplate><tcdl:fallbackContent>b</tcdl:fallbackContent></tcdl:promotions></tcdl:query>`,
    "b",
    [],
  ],
  ["<tcdl:TargetGroup><tcdl:Conditions>a</tcdl:Conditions>b</tcdl:TargetGroup>", "b", ["TARGET_GROUPS_IGNORED"]],
  ['<tcdl:ContextProperty name="x" value="1"/>[<tcdl:ContextProperty name="x"/>]', "[1]", []],
  ['[<tcdl:ContextProperty name="x"/>]', "[]", ["UNRESOLVED_MARKUP"]],
  ["<tcdl:Region>a<tcdl:Comment>b</tcdl:Region>c", "abc", []],
])("%s", async (source, html, codes) => {
  expect(await publish(source)).toMatchObject({ html, codes });
});

test("each tag with no static meaning stays and is named", async () => {
  const site = await publish(`<tcdl:If test="x">${link("")}<tcdl:Eval/></tcdl:If>${show("tcm:1-12")}`, {
    "banner.xml": dynamic("<script><tcdl:Claim/></script>", "tcm:1-31-32"),
  });
  expect(site.html).toContain('<tcdl:If test="x"><a href="/near.html">go</a><tcdl:Eval/></tcdl:If>');
  const named = site.diagnostics.map(({ code, message }) => `${code} ${/<tcdl:(\w+)>/.exec(message)[1]}`);
  expect(named.sort()).toEqual(["Claim", "Eval", "If"].map((name) => `UNRESOLVED_MARKUP ${name}`));
});

test("so is one in a presentation that is only published on its own", async () => {
  const Publish = ({ pkg }) =>
    renderOf(pkg).publishPresentation({ componentId: "tcm:1-12", templateId: "tcm:1-31-32" });
  const files = { "banner.xml": dynamic("<tcdl:Claim/>", "tcm:1-31-32") };
  const site = await publish("@@Publish()@@", files, { templates: { functions: { Publish } } });
  expect([site.html, site.codes]).toEqual(["", ["UNRESOLVED_MARKUP"]]);
});

test("editors' text is no tag, and adds no attribute to a link", async () => {
  const { html } = await publish('@@RenderComponentPresentation("tcm:1-10", "tcm:1-30-32")@@', {
    "a.xml": component(
      `<headline>" onclick="x()</headline><body><p title="&lt;TCDL:Comment>">a<!--<Tcdl:Region>--></p></body>`,
      { id: "tcm:1-10" },
    ),
    "design.xml": design(`@@body@@${link('linkAttributes="title=&quot;@@headline@@&quot;"')}`),
  });
  expect(html).toBe(
    '<p title="&lt;TCDL:Comment>">a<!--&lt;Tcdl:Region>--></p><a href="/near.html" title="&quot; onclick&#61;&quot;x()">go</a>',
  );
});

test("a .dwt file in a chain of your own has its tags resolved too", async () => {
  const file = `${folderWith({ "page.dwt": link("") + show("tcm:1-12") })}/page.dwt`;
  const chains = { templates: () => defineChain("own", [dwt(file), writeOutput]) };
  expect((await publish("", {}, { chains })).html).toBe('<a href="/near.html">go</a><b>Alone</b>');
});
