// Only a real process can hang, so each of these takes the time limit and its grace.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { folderWith, ROOT } from "../support/files.ts";
import { page } from "../support/items.ts";
import { runCli } from "../support/publishing.ts";

function projectWith(body, files = {}) {
  const pages = Array.from({ length: 8 }, (_, n) => [`content/p${n}.xml`, page()]);
  const config = `import { isMainThread } from "node:worker_threads";
import { defineBlock } from "blockpress";
const wait = defineBlock({ name: "Wait", run: () => new Promise((done) => setTimeout(done, 5)) });
const spin = defineBlock({ name: "Spin", async run(_, { outline }) { await null;
${body}
} });
export default { content: "content", timeout: 1000, chains: { default: (chain) => chain.append(wait).append(spin) } };`;
  return folderWith({ ...Object.fromEntries(pages), "blockpress.config.mjs": config, ...files });
}

const NAMED = { block: "Spin", page: "/p3" };

test.each([
  ["after an await", 'if (outline.url === "/p3") for (;;);', [], { ...NAMED, line: 5 }],
  ["over awaits", 'if (outline.url === "/p3") for (;;) await null;', [], NAMED],
  ["in a timer", "await new Promise(() => setTimeout(() => { for (;;); }));", [], { line: 5 }],
  ["in a worker thread", "if (!isMainThread) for (;;);", ["--workers", "2"], { block: "Spin" }],
])("a loop %s stops the command", async (_, body, args, expected) => {
  const cwd = projectWith(body);
  const { code, stdout, stderr } = await runCli(["publish", "--json", ...args], { cwd });
  expect(JSON.parse(stdout).diagnostics).toMatchObject([{ code: "BLOCK_TIMEOUT", ...expected }]);
  expect(code).toBe(2);
  expect(stderr).not.toContain("debugger");
  expect(readdirSync(cwd, { recursive: true }).filter((path) => path.includes("lock-"))).toEqual([]);
});

test("pages that each keep within the limit may hold the thread for longer together", async () => {
  const cwd = projectWith("Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 450);");
  expect(await runCli(["publish"], { cwd })).toMatchObject({ code: 0 });
});

test("a program's publish rejects, and the program goes on", async () => {
  const cwd = projectWith('if (outline.url === "/p3" && !globalThis.isCalm) for (;;);', {
    "program.mjs": `import { publish } from "${pathToFileURL(join(ROOT, "dist/index.js"))}";
      const run = () => publish({ configFile: "blockpress.config.mjs" });
      const { diagnostic } = await run().catch((error) => error);
      globalThis.isCalm = true;
      console.log(diagnostic.block, (await run()).published);`,
  });
  expect(await runCli([], { cwd, cli: "program.mjs" })).toMatchObject({ code: 0, stdout: "Spin 8\n" });
});
