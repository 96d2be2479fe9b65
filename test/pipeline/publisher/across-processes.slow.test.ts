import { describe, expect, test } from "vitest";
import { folderWith, writeFiles } from "../../support/files.ts";
import { page } from "../../support/items.ts";
import { runCli } from "../../support/publishing.ts";

describe("with a config file, across processes", () => {
  const configWith = (block) => `import { defineBlock, defineConfig } from "blockpress";
    import { suffix } from "./suffix.ts";
    const block = defineBlock({ name: "Own", ${block} });
    export default defineConfig({ content: "content", chains: { default: (chain) => chain.before("Write Page JSON", block) } });`;

  async function project(block) {
    const cwd = folderWith({
      "content/a.xml": page(),
      "content/b.xml": page(),
      "suffix.ts": 'export const suffix = "one";',
      "price.txt": "1",
      "blockpress.config.ts": configWith(block),
    });
    const run = async (changes = {}, env = {}, ...flags) => {
      writeFiles(cwd, changes);
      return JSON.parse((await runCli(["publish", "--json", ...flags], { cwd, env })).stdout).published;
    };
    expect(await run()).toBe(2);
    return run;
  }

  test("redoes pages for changed code, a declared file and --force, and for nothing else", async () => {
    const run = await project(
      'run(pkg, context) { if (pkg.model.url === "/a") pkg.model.title = context.readFile("price.txt") + suffix; }',
    );
    expect(await run({ "unrelated.ts": "" })).toBe(0);
    expect(await run({ "price.txt": "2" })).toBe(1);
    expect(await run({ "suffix.ts": 'export const suffix = "two";' })).toBe(2);
    expect(await run({}, {}, "--force")).toBe(2);
    expect(await run({}, {}, "--target", "staging")).toBe(2);
  });

  test("redoes pages when a block's cache key changes", async () => {
    const run = await project('cacheKey: async () => process.env.STOCK ?? "", run() {}');
    expect([await run(), await run({}, { STOCK: "2" })]).toEqual([0, 2]);
  });

  test("always redoes the pages of a block that opts out", async () => {
    expect(await (await project("cacheKey: false, run() {}"))()).toBe(2);
  });
});
