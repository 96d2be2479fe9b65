import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { unsupportedNode } from "../../support/system-limits.ts";
import { folderWith, writeFiles } from "../support/files.ts";
import { page } from "../support/items.ts";
import { CLI, runCli } from "../support/publishing.ts";
import { installedCopy } from "../workers/queue/installed-copy.ts";

test("the supported versions of Node are those that can require an ES module", () => {
  const versions = ["18.20.4", "20.18.3", "20.19.0", "21.7.3", "22.0.0", "22.11.0", "22.12.0", "23.0.0", "24.1.0"];
  expect(versions.filter((each) => !unsupportedNode(each))).toEqual(["20.19.0", "22.12.0", "23.0.0", "24.1.0"]);
});

test("another Node is told what to install", async () => {
  const pretend = 'data:text/javascript,Object.defineProperty(process.versions,"node",{value:"22.11.0"})';
  const { code, stderr } = await runCli(["--help"], { nodeArgs: ["--import", pretend] });
  expect(code).toBe(2);
  expect(stderr).toContain("does not run on Node 22.11.0. Install Node 22.12");
});

test("--version is that of Blockpress, wherever its dependencies are", async () => {
  const copy = installedCopy();
  writeFiles(copy, { "package.json": '{"type":"module","version":"7.8.9"}' });
  expect((await runCli(["--version"], { cli: join(copy, "dist/cli.js") })).stdout).toBe("7.8.9\n");
});

test.skipIf(process.platform === "win32")("a low limit on open files is named", () => {
  const command = ["-c", 'ulimit -n 100 && exec "$@"', "sh", process.execPath, CLI, "publish", ".", "--html"];
  const config = 'import { openSync } from "node:fs"; for (;;) openSync("index.xml");';
  const cwd = folderWith({ "index.xml": page(), "blockpress.config.mjs": config });
  const { status, stderr } = spawnSync("sh", command, { cwd, encoding: "utf8" });
  expect(status).toBe(2);
  expect(stderr).toMatch(/^error OPEN_FILE_LIMIT\n.*ulimit.*\n+$/);
});
