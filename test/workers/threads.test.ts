import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, listFiles } from "../support/files.ts";
import { page } from "../support/items.ts";
import { runCli } from "../support/publishing.ts";

// The main thread waits for the worker's first page, so that it cannot take them all.
const CONFIG = `
import { existsSync, writeFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { isMainThread } from "node:worker_threads";
import { defineBlock } from "blockpress";

const bytes = new Uint8Array([0, 128, 255, 0]);
const emit = defineBlock({
  name: "Emit Bytes",
  async run(_pkg, context) {
    if (isMainThread) while (!existsSync("started")) await setTimeout(10);
    else writeFileSync("started", "");
    bytes[3] = Number(context.outline.url.slice(2));
    context.emit(\`bytes\${context.outline.url}.bin\`, bytes.subarray(1));
  },
});
export default { content: "content", workers: 2, chains: { default: (chain) => chain.append(emit) } };
`;

test("bytes come back whole from a worker thread, though the block reuses its buffer", async () => {
  const numbers = Array.from({ length: 40 }, (_, n) => n);
  const pages = Object.fromEntries(numbers.map((n) => [`content/p${n}.xml`, page()]));
  const cwd = folderWith({ "blockpress.config.mjs": CONFIG, ...pages });
  expect(await runCli(["publish"], { cwd })).toMatchObject({ code: 0 });
  expect(listFiles(cwd)).toContain("started");
  for (const n of numbers) expect([...readFileSync(join(cwd, `published/bytes/p${n}.bin`))]).toEqual([128, 255, n]);
});
