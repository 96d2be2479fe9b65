import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { generateModels } from "../../cli/models/generate.ts";
import { openProject } from "../../config/project.ts";
import { linkTo, multimedia } from "../blocks/view-models/support.ts";
import { compilerErrors, projectWith } from "../support/compiler.ts";
import { folderWith, listFiles } from "../support/files.ts";
import { component, componentTemplate, item, link, page, schema, tag } from "../support/items.ts";
import { CORPUS, describeCorpus } from "../support/needs.ts";
import { publishSite, runCli } from "../support/publishing.ts";

const generate = async (content, options = {}) =>
  generateModels(await openProject({ configFile: undefined, options: { content, ...options } }));

/** Generates a module for some content, and publishes that content with it. */
async function roundTrip(input, options) {
  const content = typeof input === "string" ? input : folderWith(input);
  const { source } = await generate(content, options);
  const config = `import type { Config } from "blockpress";
import module from "./models.ts";
export default { modules: [module] } satisfies Config;`;
  const folder = projectWith({ "models.ts": source, "site.config.ts": config });
  const site = await publishSite(content, { configFile: join(folder, "site.config.ts"), ...options });
  return { ...site, source, folder, entities: () => site.page("/index").regions[0].entities };
}

const view = (name, more) => componentTemplate({ metadata: tag("view", name), more });

const ODD_FIELDS = {
  "first-name": "text",
  firstName: "text",
  Headline: "text",
  class: "text",
  constructor: "text",
  ["__proto__"]: "text",
  _all: "text",
  größe: "number",
  tag: "text",
  tags: "text*",
  menu: "embedded:menu.xml",
  related: "ComponentLink*",
  colour: "category:Colours",
  body: "richText",
};

const ODD = {
  "odd.xml": schema({
    root: "Odd",
    title: '3 */ "odd"\u2028// @ts-expect-error',
    fields: ODD_FIELDS,
    metadata: { tag: "text" },
  }).replace("<xsd:annotation>", "$&<xsd:documentation>*/ throw 1;\n/* @jsx</xsd:documentation>"),
  "menu.xml": schema({
    root: "Menu",
    title: "Object",
    purpose: "Embedded",
    fields: { label: "text", rank: "number", child: "embedded:menu.xml*" },
  }),
  "news.xml": schema({ id: "tcm:1-10-8", root: "Content", title: "News item", fields: { headline: "text" } }),
  "news2.xml": schema({ id: "tcm:1-11-8", root: "Other", title: "News-item [old]", fields: { lead: "text" } }),
  "file.xml": schema({ root: "", title: "Media", purpose: "Multimedia", metadata: { url: "text" } }),
  "paint.xml": schema({ root: "Paint", purpose: "Metadata", metadata: { title: "text" } }),
  "unused.xml": schema({ root: "Unused" }),
  "colours/red.xml": item(
    "Keyword",
    tag("Title", "Red") +
      link("MetadataSchema", "../paint.xml") +
      tag("Metadata", tag("Metadata", tag("title", "Rot"))),
  ),
  "a.xml": component(tag("headline", "A"), { root: "Content", schema: "news.xml" }),
  "b.xml": component(tag("lead", "B"), { root: "Other", schema: "news2.xml" }),
  "logo.svg": "<svg/>",
  "logo.xml": multimedia("logo.svg", link("Schema", "file.xml") + tag("Metadata", tag("Metadata", tag("url", "own")))),
  "thing.xml": component(
    `<first-name>1</first-name><firstName>2</firstName><Headline>3</Headline><class>4</class>
    <constructor>5</constructor><__proto__>6</__proto__><größe>7</größe><tag>8</tag><tags>9</tags>
    <menu><label>top</label><child><label>in</label><child><rank>3</rank></child></child></menu>
    ${linkTo("related", "a.xml")}${linkTo("related", "b.xml")}${linkTo("colour", "colours/red.xml")}
    <body><p><img xlink:href="logo.xml"/></p></body>`,
    { root: "Odd", schema: "odd.xml" },
  ),
  "views/odd.xml": view("Shop:Odd"),
  "views/any.xml": view("__proto__"),
  "views/spare.xml": view('Not "used"'),
  "index.xml": page({
    components: [
      ["thing.xml", "views/odd.xml"],
      ["a.xml", "views/any.xml"],
      ["b.xml", "views/any.xml"],
    ],
  }),
};

describe("models for awkward schemas", () => {
  let site;
  beforeAll(async () => {
    site = await roundTrip(ODD);
  });

  test("map every field, with no warning", () => {
    expect(site.diagnostics).toEqual([]);
    expect(site.entities()[0].model).toMatchObject({
      firstName: "1",
      firstName2: "2",
      Headline: "3",
      class: "4",
      constructor2: "5",
      proto: "6",
      größe: 7,
      tag: "8",
      tags: ["9"],
      menu: { $type: "Menu", label: "top", child: [{ label: "in", child: [{ $type: "Menu", rank: 3 }] }] },
      related: [
        { $type: "NewsItem", headline: "A" },
        { $type: "Other", lead: "B" },
      ],
      colour: { $type: "Paint", title: "Red", title2: "Rot" },
      body: { fragments: ["<p>", { model: { $type: "Media2", fileName: "logo.svg", url2: "own" } }, "</p>"] },
    });
  });

  test("give each schema of a shared view its own model", () => {
    expect(site.entities().map(({ model }) => model.$type)).toEqual(["Schema3OddTsExpectError", "NewsItem", "Other"]);
  });

  test("name what they leave out, and cover unused templates but no unused schema", () => {
    expect(site.source).toMatch(/"_all" is left out.*"tag" is left out.*"Not \\"used\\"": \{/s);
    expect(site.source).not.toContain("Unused");
  });

  test("pass tsc --strict", () => {
    expect(compilerErrors(site.folder, "--skipLibCheck", "site.config.ts")).toBe("");
  });

  test("leave its fields to a component whose schema came later", async () => {
    const later = await site.again({ "b.xml": component(tag("text", "New"), { root: "Later" }) });
    const [thing, , added] = later.page("/index").regions[0].entities;
    expect([later.codes, added.fields, thing.model.related[1].$type]).toEqual([[], { text: "New" }, "AnyComponent"]);
  });
});

test("content with no schema gets one model for all the fields that its components have", async () => {
  const site = await roundTrip({
    "a.xml": component("<body>Plain</body><topic>One</topic>"),
    "b.xml": component("<body><p>Rich</p></body><topic>Two</topic><topic>Three</topic><by><who>Ann</who></by>"),
    "index.xml": page({ components: ["a.xml", "b.xml"] }),
  });
  expect([site.diagnostics, ...site.entities().map(({ model }) => model)]).toEqual([
    [],
    { $type: "Article", body: { html: "Plain" }, topic: ["One"] },
    { $type: "Article", body: { html: "<p>Rich</p>" }, topic: ["Two", "Three"], by: { $type: "By", who: "Ann" } },
  ]);
});

test("an unreadable component is a warning, and content with no page is an error", async () => {
  const files = { "a.xml": component("<x>1</x>"), "b.xml": component("<x>") };
  const content = folderWith({ ...files, "index.xml": page({ components: ["a.xml", "b.xml"] }) });
  expect(await generate(content)).toMatchObject({
    modelCount: 1,
    diagnostics: [{ severity: "warning", file: expect.stringMatching(/b\.xml$/) }],
  });
  await expect(generate(folderWith({ "a.xml": files["a.xml"] }))).rejects.toThrow("No page is publishable");
});

test("the command overwrites a file only with --force", async () => {
  const cwd = folderWith({
    "a.xml": component("<x>1</x>"),
    "index.xml": page({ components: ["a.xml"] }),
    "m.ts": "mine",
  });
  const written = () => readFileSync(join(cwd, "m.ts"), "utf8");
  const refused = await runCli(["models", ".", "--out", "m.ts"], { cwd });
  expect([refused.code, refused.stderr, written()]).toEqual([2, expect.stringContaining("--force"), "mine"]);
  expect((await runCli(["models", ".", "--out", "m.ts", "--force"], { cwd })).code).toBe(0);
  expect(written()).toContain("export const Article");
});

describeCorpus("models for the real exports", () => {
  test.each([
    ["example-site", {}],
    ["test-site", { publications: [6] }],
  ])("of %s pass tsc --strict, and map every presented component", async (name, options) => {
    const site = await roundTrip(join(CORPUS, name), options);
    expect(site.codes.filter((code) => /UNKNOWN_VIEW|MAPPING_FAILED|UNMATCHED_PROPERTY/.test(code))).toEqual([]);
    const within = ({ entities = [], regions }) => [...entities, ...regions.flatMap(within)];
    const pages = listFiles(site.out).filter((path) => path.startsWith("pages/"));
    const entities = pages.flatMap((path) => within(site.json(path)));
    expect(entities.length).toBeGreaterThan(50);
    expect(entities.filter(({ model }) => !model)).toEqual([]);
    expect(compilerErrors(site.folder, "models.ts")).toBe("");
  });
});
