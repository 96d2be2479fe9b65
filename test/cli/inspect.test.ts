import { expect, test } from "vitest";
import { runCommand } from "../support/command.ts";
import { folderWith, listFiles } from "../support/files.ts";
import { page } from "../support/items.ts";

const FILES = {
  "content/index.xml": page({ title: "Home" }),
  "content/bad.xml": page(),
  "blockpress.config.js": `import { defineBlock } from "blockpress";
const mine = defineBlock({ name: "Mine", run(pkg, context) {
  console.log("noise");
  pkg.push("Note", "text", "\\u001b[2Jhello");
  pkg.model.title = "Changed";
  if (context.outline.url === "/bad") throw new Error("boom");
} });
export default { content: "content", chains: { default: (chain) => chain.before("Write Page JSON", mine) } };`,
};

const inspect = (...args) => runCommand(["inspect", ...args], { cwd: folderWith(FILES) });

test("it shows what a block changed, keeps control characters off the terminal, and writes nothing", async () => {
  const cwd = folderWith(FILES);
  const { code, stdout } = await runCommand(["inspect", "/"], { cwd });
  expect(code).toBe(0);
  expect(stdout).toMatch(
    /^Mine .*\n {2}changed +Model \(model\)\n +- "title": "Home",\n +\+ "title": "Changed",\n {2}pushed +Note/m,
  );
  expect(stdout).not.toContain("\u001b");
  expect(listFiles(cwd)).toEqual(Object.keys(FILES).sort());
});

test("a failing block is shown with its line and the Package so far", async () => {
  const { code, stdout } = await inspect("content", "bad");
  expect(code).toBe(1);
  expect(stdout).toMatch(/^Mine .* failed$/m);
  expect(stdout).toContain("blockpress.config.js:6");
  expect(stdout.split("The Package so far")[1]).toContain("Note (text)");
  expect(stdout).not.toContain("Write Page JSON");
});

test("--item and --json keep standard output to themselves", async () => {
  expect(JSON.parse((await inspect("/", "--item", "Output")).stdout).title).toBe("Changed");
  expect(JSON.parse((await inspect("/", "--item", "regions/index.json")).stdout)).toEqual({});
  const { blocks } = JSON.parse((await inspect("/", "--json")).stdout);
  expect(blocks.find(({ name }) => name === "Mine").changes).toMatchObject([
    { name: "Model", change: "changed", diff: ['-  "title": "Home",', '+  "title": "Changed",'] },
    { name: "Note", change: "pushed" },
  ]);
});

test.each([
  [[], "Name a page"],
  [["/bda"], 'Did you mean "/bad"?'],
  [["/", "--item", "Ouptut"], 'Did you mean "Output"?'],
  [["/", "--html", "content"], "UNWRITABLE_FILE"],
  [["/", "--html"], "BAD_USAGE"],
])("inspect %j exits with 2", async (args, hint) => {
  expect(await inspect(...args)).toMatchObject({ code: 2, stderr: expect.stringContaining(hint) });
});
