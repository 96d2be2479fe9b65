import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { runCommand } from "../support/command.ts";
import { folderWith, readJson } from "../support/files.ts";
import { page } from "../support/items.ts";

const BLOCKS = `const stamp = defineBlock({
  name: "Stamp",
  reads: ["Model"],
  parameters: { text: { type: "string" }, size: { type: "string", default: "small", oneOf: ["small", "large"] } },
  run(pkg, _context, { text, size }) { pkg.model.meta.stamp = text + " " + size; },
});
const good = stamp.with({ text: "hello" });`;

async function publishWith(config, name = "blockpress.config.ts") {
  const cwd = folderWith({
    "content/index.xml": page(),
    [name]: `import { defineBlock, defineConfig } from "blockpress";\n${BLOCKS}\nexport default defineConfig({ content: "content", ${config} });`,
  });
  return { cwd, ...(await runCommand(["publish", "--json"], { cwd })) };
}

const edit = (call) => `chains: { default: (chain) => chain.${call} }`;

test.each(["ts", "mts", "js", "mjs"])("a block runs from blockpress.config.%s", async (extension) => {
  const { cwd, code } = await publishWith(edit('before("Write Page JSON", good)'), `blockpress.config.${extension}`);
  expect(code).toBe(0);
  expect(readJson(cwd, "published/pages/index.json").meta.stamp).toBe("hello small");
});

test("a block can take the place of a built-in one", async () => {
  const { cwd } = await publishWith(edit('replace("Resolve Links", good.with({ size: "large" }))'));
  expect(readJson(cwd, "published/pages/index.json").meta.stamp).toBe("hello large");
});

describe("a mistake is refused before anything is written", () => {
  test.each([
    ["an option", "pipline: 'x'", "BAD_CONFIG", 'Did you mean "pipeline"?'],
    ["a nested option", "links: { dept: 1 }", "BAD_CONFIG", 'Did you mean "depth"?'],
    ["a block's name", edit('after("Resolve Link", good)'), "UNKNOWN_BLOCK", 'Did you mean "Resolve Links"?'],
    ["a chain's name", 'pageTemplates: { Home: "defualt" }', "BAD_CONFIG", 'Did you mean "default"?'],
    ["a block's key", 'chains: { default: [defineBlock({ name: "A", read: [], run() {} })] }', "BAD_BLOCK", '"reads"?'],
    ["a step that is no block", edit("append(() => {})"), "BAD_BLOCK", "defineBlock"],
    [
      "an edit that is not returned",
      "chains: { default: (chain) => { chain.append(good); } }",
      "BAD_CONFIG",
      "returns",
    ],
    ["the order", edit('before("Build Page Model", good)'), "CHAIN_ORDER", 'Move it after "Build Page Model".'],
    ["removing what others need", edit('remove("Build Page Model")'), "CHAIN_ORDER", 'reads "Model"'],
    ["a missing parameter", edit("append(stamp)"), "BAD_PARAMETER", 'needs the parameter "text"'],
    ["a parameter's name", edit('append(good.with({ sise: "large" }))'), "BAD_PARAMETER", 'Did you mean "size"?'],
    ["a parameter's type", edit("append(good.with({ text: 3 }))"), "BAD_PARAMETER", "needs a string"],
    ["a parameter's value", edit('append(good.with({ size: "huge" }))'), "BAD_PARAMETER", "one of small, large"],
  ])("%s", async (_, config, expected, hint) => {
    const { cwd, code, stdout, stderr } = await publishWith(config);
    expect(code).toBe(2);
    expect(JSON.parse(stdout).diagnostics).toMatchObject([
      { code: expected, message: expect.stringContaining(hint), file: expect.stringContaining("blockpress.config.ts") },
    ]);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(existsSync(join(cwd, "published"))).toBe(false);
  });
});
