import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as blockpress from "../../index.ts";
import * as models from "../../models.ts";
import * as client from "../../packages-store/client/index.ts";
import * as testing from "../../testing.ts";
import { folderWith, ROOT } from "../support/files.ts";
import { page } from "../support/items.ts";
import { textOf } from "../support/manual.ts";
import { runCli } from "../support/publishing.ts";

const namesIn = (text) => [...text.matchAll(/`(\w+)[^`]*`/g)].map(([, name]) => name);
const firstColumn = (text) => namesIn(text.match(/^\|[^|]+/gm).join(""));

/** The members that an object offers, less those that its classes' source marks as internal. */
function membersOf(object, ...files) {
  const source = files.map((file) => readFileSync(join(ROOT, file), "utf8")).join("");
  const hidden = [...source.matchAll(/@internal \*\/\s+(\w+)/g)].map(([, name]) => name);
  const names = new Set();
  for (let each = object; each !== Object.prototype; each = Object.getPrototypeOf(each)) {
    for (const name of Object.getOwnPropertyNames(each)) names.add(name);
  }
  return [...names].filter((name) => name !== "constructor" && !hidden.includes(name)).sort();
}

test("api.md names exactly the members of the context and of the Package", async () => {
  const keep = blockpress.defineBlock({
    name: "Keep",
    run: (pkg, context) => void pkg.push("Context", "data", context),
  });
  const { pkg } = await testing.runBlock(keep);
  const context = pkg.value("Context", "data");
  expect(firstColumn(textOf("api.md", "The context")).sort()).toEqual(
    membersOf(context, "pipeline/site/site.ts", "pipeline/context.ts"),
  );
  expect(firstColumn(textOf("api.md", "The Package").split("| Item")[0]).sort()).toEqual(membersOf(pkg));
});

test("api.md names every export, and lists none that does not exist", () => {
  const named = namesIn(textOf("api.md", "Exports") + textOf("api.md", "The default blocks"));
  const exported = [blockpress, blockpress.xml, models, testing, client].flatMap(Object.keys);
  expect(exported.filter((name) => !named.includes(name))).toEqual([]);
  const listed = firstColumn(textOf("api.md", "Exports").split("| Other entry")[0]);
  expect(listed.filter((name) => !(name in blockpress))).toEqual([]);
});

test("api.md has the default chain's page blocks in order", async () => {
  const cwd = folderWith({
    "content/index.xml": page(),
    "blockpress.config.mjs": 'export default { html: true, modules: ["core"], richText: { pluginsAfterLinks: [] } };',
  });
  const { stdout } = await runCli(["inspect", "content", "/", "--views", "--json"], { cwd });
  const exported = { ...blockpress };
  const listed = firstColumn(textOf("api.md", "The default blocks")).map((name) => exported[name].name);
  expect(JSON.parse(stdout).blocks.map(({ name }) => name)).toEqual(["Start", ...listed]);
});

test("the first example of api.md pushes a headline", async () => {
  const run = new Function("pkg", "context", /```ts\n(.*?)```/s.exec(textOf("api.md"))[1]);
  const entities = [{ id: "tcm:5-289", fields: { headline: "Launch" } }];
  const { pkg } = await testing.runBlock(blockpress.defineBlock({ name: "Example", run }), { entities });
  expect(pkg.value("Headline", "text")).toBe("Launch");
});
