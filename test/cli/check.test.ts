import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { showing, xslt } from "../blocks/templates/xslt/support.ts";
import { runCommand } from "../support/command.ts";
import { folderWith, snapshot, writeFiles } from "../support/files.ts";
import { component, item, link, page, pageTemplate, publication, schema, tag } from "../support/items.ts";
import { CORPUS, describeCorpus } from "../support/needs.ts";

async function check(cwd, ...args) {
  const { code, stdout } = await runCommand(["check", "content", "--json", ...args], { cwd });
  const report = JSON.parse(stdout);
  return { code, ...report, codes: report.diagnostics.map((each) => each.code) };
}

const WARNED = { "content/index.xml": page({ components: ["gone.xml"] }) };

test("it reports broken links, region breaches, URL clashes and missing items", async () => {
  const rules = tag("ComponentPresentationConstraints", tag("OccurrenceConstraint", tag("MaxOccurs", 0)));
  const report = await check(
    folderWith({
      "content/index.xml": page({ regions: [{ name: "Main", schema: "full.xml", components: ["a.xml", "gone.xml"] }] }),
      "content/full.xml": schema({ purpose: "Region", more: tag("RegionDefinition", rules) }),
      "content/a.xml": component('<body><p><a xlink:href="unplaced.xml">link</a></p></body>'),
      "content/unplaced.xml": component("<text>x</text>"),
      "content/one.xml": page({ fileName: "same" }),
      "content/two.xml": page({ fileName: "same" }),
    }),
  );
  expect(report).toMatchObject({ code: 1, passed: 2, failed: 1 });
  expect(report.codes).toEqual(["PATH_CLASH", "MISSING_ITEM", expect.stringContaining("REGION"), "UNRESOLVED_LINK"]);
});

test("a warning fails only with --strict", async () => {
  const cwd = folderWith(WARNED);
  expect((await check(cwd)).code).toBe(0);
  expect((await check(cwd, "--strict")).code).toBe(1);
});

test("it writes nothing, and an existing store makes no difference", async () => {
  const cwd = folderWith(WARNED);
  const env = { BLOCKPRESS_CACHE: join(cwd, "cache") };
  const first = await runCommand(["check", "content", "--json"], { cwd, env });
  expect(snapshot(cwd)).toEqual(WARNED);
  expect(existsSync(env.BLOCKPRESS_CACHE)).toBe(false);

  await runCommand(["publish", "content"], { cwd, env });
  writeFiles(cwd, { "published/.blockpress": null, "published/pages/index.json": "foreign" });
  const before = snapshot(cwd);
  expect(await runCommand(["check", "content", "--json"], { cwd, env })).toEqual(first);
  expect(snapshot(cwd)).toEqual(before);
});

test("content with no pages still shows its publications, and exits with 2", async () => {
  const cwd = folderWith({ "content/_publication.xml": publication({ title: "Only Content" }) });
  expect(await check(cwd)).toMatchObject({
    code: 2,
    codes: ["NO_PAGES"],
    publications: [{ title: "Only Content", pages: 0 }],
  });
  expect(await check(folderWith())).toMatchObject({ code: 2, codes: ["NO_CONTENT"] });
});

test("an unported block is listed, and is an error only in the pipeline that needs it", async () => {
  const invocation = tag("TemplateInvocation", link("Template", "banner.xml"));
  const compound = `<CompoundTemplate xmlns="http://www.tridion.com/ContentManager/5.3/CompoundTemplate" xmlns:xlink="http://www.w3.org/1999/xlink">${invocation}</CompoundTemplate>`;
  const source = (type, text) => tag("Type", type) + tag("Content", tag("PublisherScript", `<![CDATA[${text}]]>`));
  const cwd = folderWith({
    "content/index.xml": page({ template: "standard.xml" }),
    "content/standard.xml": pageTemplate({ title: "Standard", more: source("CompoundTemplate", compound) }),
    "content/banner.xml": item("TemplateBuildingBlock", tag("Title", "Banner") + source("CSharpTemplate", "Run();")),
  });
  const unported = [{ message: expect.stringContaining("Banner"), templates: ["Standard"], pages: ["/index"] }];
  expect(await check(cwd, "--strict")).toMatchObject({ code: 0, unported });
  expect((await runCommand(["check", "content"], { cwd })).stdout).toMatch(/^Building blocks to port.*\n.*"Banner"/m);
  expect(await check(cwd, "--pipeline", "templates")).toMatchObject({ code: 1, codes: ["UNPORTED_BLOCK"], unported });
});

test("a stylesheet that cannot run is listed, unless the config replaces it or its function", async () => {
  const script = '<ms:script xmlns:ms="urn:schemas-microsoft-com:xslt" implements-prefix="ext"/>';
  const designs = {
    Broken: showing("1 +"),
    Skipped: showing("1 +"),
    Scripted: script + showing("ext:Shout()", "ext:Shout()", "ext:Ported()", "ext:PublishBinary('')"),
    Guarded: showing("function-available('ext:Fast') and ext:Fast()"),
  };
  const files = Object.entries(designs).flatMap(([title, declarations]) => [
    [`content/${title}.xml`, page({ template: `${title}-design.xml` })],
    [`content/${title}-design.xml`, xslt(declarations, { kind: "PageTemplate", title })],
  ]);
  const config = 'export default { templates: { skip: ["Skipped"], functions: { Ported: () => "" } } };';
  const cwd = folderWith({ ...Object.fromEntries(files), "blockpress.config.mjs": config });
  const { code, unported } = await check(cwd, "--strict");
  expect(code).toBe(0);
  expect(unported.toSorted((a, b) => a.file.localeCompare(b.file))).toMatchObject([
    { message: expect.stringMatching(/^In the template "Broken", line 2: .*"1 \+"/), pages: ["/Broken"] },
    { message: expect.stringContaining("Shout is defined in msxsl:script"), pages: ["/Scripted"] },
  ]);
});

test("it says what will be public and what is kept back, even when --strict fails", async () => {
  const config = { pages: { exclude: ["/draft", "/drafs/**"] }, binaries: { exclude: ["**/*.psd"] } };
  const settings = tag("settings", tag("name", "a") + tag("value", "b"));
  const cwd = folderWith({
    ...WARNED,
    "blockpress.config.mjs": `export default ${JSON.stringify(config)};`,
    "content/draft.xml": page(),
    "content/layers.psd": "layers",
    "content/keys.xml": component(settings, { root: "GeneralConfiguration", title: "Keys" }),
    "content/words.xml": component(settings, { root: "GeneralConfiguration", title: "Shop Labels" }),
  });
  expect((await check(cwd, "--strict")).public).toEqual({
    files: expect.arrayContaining(["pages/index.json", "labels/1.json"]),
    labelSources: ["Shop Labels"],
    configuration: { titles: ["Keys"], values: "withheld" },
    excludedPages: ["/draft"],
    withheldBinaries: [expect.stringMatching(/^\/media\/layers/)],
    unmatchedGlobs: ["/drafs/**"],
  });
});

describeCorpus("on a real export", () => {
  test("it opens with the BluePrint, and takes no prose for a label", async () => {
    const { code, stdout } = await runCommand(["check", join(CORPUS, "test-site")]);
    expect(code).toBe(0);
    expect(stdout).toMatch(/^Publications\n {2}000 Empty .* 0 pages\n {2}└─ 100 Master/);
    expect(stdout).toMatch(/├─ 500 Automated Test Child +tcm:0-7-1 +92 pages · website at \/autotest-child/);
    expect(stdout).toMatch(/^What will be public\n {2}388 pages.*values are withheld:\n.*Localization Configuration/ms);
    expect(stdout).not.toContain("stays as typed");
  });
});
