import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { dwt, writeOutput } from "../../../../index.ts";
import { folderWith, writeFiles } from "../../../support/files.ts";
import { component, labelComponent, page } from "../../../support/items.ts";
import { examplesOf } from "../../../support/manual.ts";
import { publishSite, runCli } from "../../../support/publishing.ts";
import { dotNet, home, repeat, SITE } from "../builders.ts";

const fileWith = (source) => join(folderWith({ "own.dwt": source }), "own.dwt");
const chainOf = (block) => ({ chains: { default: (chain) => chain.append(block, writeOutput) } });

test("the manual's example runs, and a later process redoes only what an edit touches", async () => {
  const cwd = folderWith({
    ...examplesOf("dreamweaver.md"),
    "content/a.xml": component('<headline>Hello</headline><related xlink:href="a.xml"/>'),
    "content/home.xml": page({ title: "Home", regions: [{ name: "Main", components: ["a.xml"] }] }),
    "content/empty.xml": page({}),
    "content/labels.xml": labelComponent({ readMore: "More &amp; more" }),
    "content/system/labels.xml": page({ components: ["../labels.xml"] }),
  });
  const publish = async () => JSON.parse((await runCli(["publish", "content", "--json"], { cwd })).stdout);
  const html = () => readFileSync(join(cwd, "published/print/home.html"), "utf8").replace(/\s*\n\s*/g, "");
  expect(await publish()).toMatchObject({ published: 3, diagnostics: [] });
  expect(html()).toBe(
    '<h1>Home</h1><section id="Main"><h2>Hello</h2><a href="/home.html">More &amp; more</a></section>',
  );
  expect(await publish()).toMatchObject({ published: 0 });
  writeFiles(cwd, { "component.dwt": "changed" });
  expect(await publish()).toMatchObject({ published: 1 });
  expect(html()).toContain("changed");
}, 60_000);

test("component templates of the content run as they are, and Windows line ends make no difference", async () => {
  const file = fileWith(`\uFEFF@@Model.url@@\r\n${repeat("Components", "@@RenderComponentPresentation()@@")}`);
  expect((await publishSite(SITE, chainOf(dwt(file)))).text("home.html")).toBe("/home\nA");
});

test("an error gives the file, line and column", async () => {
  const file = fileWith("one\r\n  @@Nope()@@");
  const { diagnostics } = await publishSite(SITE, chainOf(dwt(file)));
  expect(diagnostics).toMatchObject([{ code: "DWT_UNKNOWN_FUNCTION", file, line: 2, column: 3, block: "own.dwt" }]);
});

test("a file can be the port of a block", async () => {
  const ports = { Razor: dwt(fileWith("<@@headline@@>")) };
  expect(await home({ "design.xml": dotNet("Acme.Razor") }, { templates: { ports } })).toBe("<Hello>");
});

test("relativeLinks changes only the addresses that start at the root", async () => {
  const others = '<a href="//example.com/a"></a><a href="b.html"></a><a href="#c"></a>';
  const file = fileWith(`<a href="/home.html?to=/x#y"></a><img src='/print/a.png'><a href="/"></a>${others}`);
  const write = writeOutput.with({ path: "print/{url}.html", relativeLinks: true });
  const site = await publishSite(SITE, { chains: { default: (chain) => chain.append(dwt(file), write) } });
  expect(site.text("print/home.html")).toBe(
    `<a href="../home.html?to=/x#y"></a><img src="a.png"><a href="../"></a>${others}`,
  );
});

test("as a port, a file has the config's functions, and its own come first", async () => {
  const ports = { Razor: dwt(fileWith("@@A()@@ @@B()@@"), { functions: { B: () => "own" } }) };
  const templates = { ports, functions: { A: () => "a", B: () => "b" } };
  expect(await home({ "design.xml": dotNet("Acme.Razor") }, { templates })).toBe("a own");
});

test("in a chain, a file has the config's functions, and its own come first", async () => {
  const block = dwt(fileWith("@@A()@@ @@B()@@"), { functions: { B: () => "own" } });
  const templates = { functions: { A: () => "a", B: () => "b" } };
  expect((await publishSite(SITE, { ...chainOf(block), templates })).text("home.html")).toBe("a own");
});
