import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compound, design, dotNet } from "../blocks/templates/builders.ts";
import { folderWith, ROOT, readJson, writeFiles } from "../support/files.ts";
import { component, page, pageTemplate } from "../support/items.ts";
import { examplesOf } from "../support/manual.ts";
import { runCli } from "../support/publishing.ts";

const product = (sku) => ({
  [`content/${sku}.xml`]: page({ title: sku, template: "parts/product-page.xml", components: [`parts/${sku}.xml`] }),
  [`content/parts/${sku}.xml`]: component(`<sku>${sku}</sku>`),
});

function project() {
  const body = `<p>${"word ".repeat(400)}<a href="https://example.com/">out</a></p>`;
  return folderWith({
    ...examplesOf("blocks.md"),
    ...product("cup"),
    ...product("pot"),
    "content/index.xml": page({ title: "Home", components: ["parts/story.xml", "parts/cup.xml"] }),
    "content/parts/story.xml": component(`<body>${body}</body>`),
    "content/parts/product-page.xml": pageTemplate({ title: "Product Page" }),
    "prices.json": '{ "cup": 4, "pot": 20 }',
  });
}

async function publish(cwd, args = [], env = {}) {
  const { code, stdout, stderr } = await runCli(["publish", "--json", ...args], { cwd, env });
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

const pageOf = (cwd, name) => readJson(cwd, `published/pages/${name}.json`);
const fieldsOf = (cwd, name) => pageOf(cwd, name).regions[0].entities.at(-1).fields;
const SHOP = ["--config", "shop.config.ts"];

test("the first block adds the reading time, and warns of pages with no text", async () => {
  const cwd = project();
  const { diagnostics } = await publish(cwd);
  expect(pageOf(cwd, "index").readingMinutes).toBe(3);
  expect(diagnostics).toMatchObject(["/cup", "/pot"].map((page) => ({ code: "NO_TEXT", page, block: "Reading Time" })));
});

test("chains are edited, and chosen by page template or by name", async () => {
  const cwd = project();
  await publish(cwd, SHOP);
  expect(fieldsOf(cwd, "cup")).toEqual({ sku: "cup", price: 4 });
  expect(fieldsOf(cwd, "index")).toEqual({ sku: "cup" });
  expect(pageOf(cwd, "cup").meta.release).toBe("none");
  expect(existsSync(join(cwd, "published/regions"))).toBe(false);
  expect(readFileSync(join(cwd, "published/sites/1/urls.txt"), "utf8").split("\n").sort()).toEqual([
    "/",
    "/cup",
    "/pot",
  ]);

  await publish(cwd, [...SHOP, "--pipeline", "small"]);
  expect(fieldsOf(cwd, "index").sku).toBe("cup");
  expect(pageOf(cwd, "index").meta).toEqual({});
});

test("a fact redoes only the pages whose value changed, and a cacheKey those of its block", async () => {
  const cwd = project();
  await publish(cwd, SHOP);
  writeFiles(cwd, { "prices.json": '{ "cup": 4, "pot": 25 }' });
  const { changes } = await publish(cwd, [...SHOP, "--dry-run"]);
  expect(changes).toEqual([{ page: "/pot", reason: "price of pot changed" }]);
  expect(await publish(cwd, SHOP)).toMatchObject({ published: 1, unchanged: 2 });
  expect(fieldsOf(cwd, "pot").price).toBe(25);

  expect(await publish(cwd, SHOP, { RELEASE: "2" })).toMatchObject({ published: 3 });
  expect(pageOf(cwd, "index").meta.release).toBe("2");
  expect(await publish(cwd, SHOP, { RELEASE: "2" })).toMatchObject({ published: 0 });
});

test("the rehype plugin marks external links", async () => {
  const cwd = project();
  await publish(cwd, ["--config", "rehype.config.js"]);
  expect(pageOf(cwd, "index").regions[0].entities[0].fields.body.html).toContain('rel="external">out</a>');
});

test("the port runs where a template invokes its class", async () => {
  const cwd = folderWith({
    ...examplesOf("blocks.md"),
    "content/index.xml": page({ template: "pt.xml", components: ["story.xml"] }),
    "content/story.xml": component('<editor xlink:href="ada.xml"/>'),
    "content/ada.xml": component("<role>Editor</role>", { title: "Ada" }),
    "content/pt.xml": compound("PageTemplate", [["list.xml", { field: "editor" }], "design.xml"]),
    "content/list.xml": dotNet("Acme.ListAuthors"),
    "content/design.xml": design("By @@Authors@@"),
  });
  await publish(cwd, ["content", "--config", "ports.config.ts"]);
  expect(readFileSync(join(cwd, "published/index.html"), "utf8")).toBe("By Ada");
});

test("the examples compile, and their unit test passes", () => {
  const cwd = project();
  const compilerOptions = { strict: true, module: "preserve", allowImportingTsExtensions: true, noEmit: true };
  writeFiles(cwd, {
    "node_modules/.keep": "",
    "tsconfig.json": JSON.stringify({ compilerOptions: { ...compilerOptions, skipLibCheck: true, types: ["node"] } }),
  });
  symlinkSync(ROOT, join(cwd, "node_modules/blockpress"), "junction");
  for (const name of ["vitest", "@types"])
    symlinkSync(join(ROOT, "node_modules", name), join(cwd, "node_modules", name), "junction");
  const run = (script, ...args) =>
    spawnSync(process.execPath, [join(ROOT, "node_modules", script), ...args], { cwd, encoding: "utf8" });

  expect(run("typescript/bin/tsc")).toMatchObject({ stdout: "", status: 0 });
  const { stdout } = run("vitest/vitest.mjs", "run", "--reporter=json");
  expect(JSON.parse(stdout)).toMatchObject({ numPassedTests: 3, numFailedTests: 0 });
});
