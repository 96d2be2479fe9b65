import { expect, test } from "vitest";
import { folderWith } from "../support/files.ts";
import { page } from "../support/items.ts";
import { runCli } from "../support/publishing.ts";

// The block moves the clock that the profile reads, so the ranking owes nothing to the machine's speed.
const CONFIG = `import { defineBlock } from "blockpress";
let skipped = 0;
const now = performance.now.bind(performance);
performance.now = () => now() + skipped;
const slow = defineBlock({ name: "Slow", run(_, context) { if (context.outline.url === "/b") skipped += 1e6; } });
const outer = defineBlock({ name: "Outer", run: (pkg, context) => context.run([slow], pkg) });
export default { content: "content", concurrency: 1, workers: 1, chains: { default: (chain) => chain.append(outer) } };`;

test("--profile ranks blocks by their own time, and pages, of what was redone", async () => {
  const pages = Object.fromEntries(["a", "b", "c"].map((name) => [`content/${name}.xml`, page()]));
  const cwd = folderWith({ ...pages, "blockpress.config.js": CONFIG });
  const profiled = async () => JSON.parse((await runCli(["publish", "--profile", "--json"], { cwd })).stdout).profile;

  const { blocks, pages: ranked } = await profiled();
  expect(blocks.filter(({ milliseconds }) => milliseconds >= 1e6)).toEqual([blocks[0]]);
  expect(blocks[0]).toMatchObject({ name: "Slow", runs: 3 });
  expect(ranked).toMatchObject([{ url: "/b" }, {}, {}]);
  expect(await profiled()).toEqual({ blocks: [], pages: [] });
});
