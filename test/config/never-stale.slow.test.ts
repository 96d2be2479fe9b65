import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { loadConfig } from "../../config/load.ts";
import { folderWith, ROOT, readJson, snapshot, writeFiles } from "../support/files.ts";
import { page } from "../support/items.ts";
import { runCli } from "../support/publishing.ts";

const configWith = (start, inChain = "") => `${start}
export default { content: "content", chains: { default(chain) { ${inChain}
  return chain.before("Write Page JSON", defineBlock({ name: "Stamp", run({ model }) { model.meta.stamp = word; } }));
} } };
import { defineBlock } from "blockpress";`;

function projectWith(files) {
  const cwd = folderWith({ "content/index.xml": page(), ...files });
  const publish = async (env) => {
    const { published } = JSON.parse((await runCli(["publish", "--json"], { cwd, env })).stdout);
    return [published, readJson(cwd, "published/pages/index.json").meta.stamp];
  };
  return { cwd, publish };
}

test("a variable that a chain is built from redoes the pages, no other does, and its value is kept nowhere", async () => {
  const { cwd, publish } = projectWith({
    "blockpress.config.ts": configWith("const { WORD_KEY } = process.env;", "const word = process.env.WORD;"),
  });
  const env = { WORD_KEY: "hush-hush", BLOCKPRESS_CACHE: join(cwd, "cache") };
  expect(await publish({ ...env, WORD: "one" })).toEqual([1, "one"]);
  expect(await publish({ ...env, WORD: "one", UNREAD: "1" })).toEqual([0, "one"]);
  expect(await publish({ ...env, WORD: "two" })).toEqual([1, "two"]);
  expect(JSON.stringify(snapshot(cwd))).not.toContain("hush-hush");
  expect(JSON.stringify(snapshot(join(cwd, "published")))).not.toContain("WORD");
});

test.each([
  ["process.env.WORD"],
  ['"WORD" in process.env'],
  ["{ ...process.env }"],
  ['(await import("node:process")).env.WORD'],
])("%s reads a variable, also for a later load that finds the module cached", async (expression) => {
  const folder = folderWith({
    "word.mjs": `process.env.WORD = "set"; export const word = ${expression};`,
    "config.mjs": 'import "./word.mjs"; export default {};',
  });
  const before = process.env;
  for (const _ of ["first", "second"])
    expect((await loadConfig(join(folder, "config.mjs"))).loaded.variables).toContain("WORD");
  expect(process.env).toBe(before);
  delete process.env.WORD;
});

test("a package counts with all that it depends on, and a package of blocks with all that it imports", async () => {
  const installed = {
    "blocks/package.json": '{"main":"index.cjs","dependencies":{"a":"1"},"peerDependencies":{"blockpress":"*"}}',
    "blocks/index.cjs": 'require("./inner.cjs");',
    "blocks/inner.cjs": "",
    "blocks/node_modules/a/package.json": '{"exports":{},"optionalDependencies":{"@b/b":"1","native":"1","gone":"1"}}',
    "@b/b/package.json": '{"peerDependencies":{"blocks":"1"}}',
  };
  const others = { "a/package.json": "{}", "native/package.json": '{"os":["linux"],"cpu":["x64"]}' };
  const folder = folderWith({ "config.mjs": 'import "blocks"; export default {};' });
  writeFiles(join(folder, "node_modules"), { ...installed, ...others });
  const { files } = (await loadConfig(join(folder, "config.mjs"))).loaded;
  const expected = ["config.mjs", ...Object.keys(installed).map((path) => `node_modules/${path}`)];
  expect(Object.keys(files).sort()).toEqual(expected.sort());
});

const EDIT = `writeFileSync("word.mjs", 'export const word = "new";');`;
test.each([
  ["code that an earlier publish loaded", `await run(); ${EDIT}`, "OUTDATED_CODE"],
  ["code that it imported itself", `await import("./word.mjs"); ${EDIT}`, ""],
  ["a variable", 'await run(); process.env.WORD = "new";', "OUTDATED_CODE"],
])("a long-lived program leaves nothing stale after a change to %s", async (_, change, said) => {
  const { cwd, publish } = projectWith({
    "blockpress.config.mjs": configWith('import { word } from "./word.mjs";'),
    "word.mjs": 'export const word = process.env.WORD ?? "old";',
    "program.mjs": `import { writeFileSync } from "node:fs";
      import { publish } from "${pathToFileURL(join(ROOT, "dist/index.js"))}";
      const run = () => publish({ configFile: "blockpress.config.mjs" });
      ${change}
      process.stdout.write((await run()).diagnostics.map(({ code }) => code).join());`,
  });
  expect(execFileSync(process.execPath, ["program.mjs"], { cwd, encoding: "utf8" })).toBe(said);
  expect(await publish({ WORD: "new" })).toEqual([1, "new"]);
});
