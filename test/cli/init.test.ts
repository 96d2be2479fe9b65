import { join } from "node:path";
import { expect, test } from "vitest";
import { runCommand } from "../support/command.ts";
import { folderWith, readJson, snapshot } from "../support/files.ts";

test("a new project publishes with no warning, and says how", async () => {
  const parent = folderWith();
  const { code, stdout } = await runCommand(["init", "my site"], { cwd: parent });
  expect(code).toBe(0);
  expect(stdout).toContain('  cd "my site"\n  npx blockpress publish');

  const cwd = join(parent, "my site");
  expect(await runCommand(["publish", "--strict"], { cwd })).toMatchObject({ code: 0, stderr: "" });
  expect(readJson(cwd, "published/pages/index.json").readingMinutes).toBe(1);
  expect(snapshot(cwd)["published/index.html"]).toContain("Welcome to Blockpress");
  expect((await runCommand(["inspect", "index"], { cwd })).stdout).toContain('+ "readingMinutes": 1');
});

test("nothing is overwritten, and a JavaScript config is not put in the shade", async () => {
  const own = { "content/index.xml": "mine", ".gitignore": "", "blockpress.config.js": "mine too" };
  const cwd = folderWith(own);
  const { code, stdout } = await runCommand(["init"], { cwd });
  expect(code).toBe(0);
  expect(stdout).toMatch(/kept +blockpress\.config\.js/);
  const after = snapshot(cwd);
  expect(after).toMatchObject(own);
  expect(Object.keys(after)).toContain("blocks/reading-time.ts");
  expect(Object.keys(after)).not.toContain("blockpress.config.ts");

  expect((await runCommand(["init"], { cwd })).stdout).not.toContain("created");
  expect(snapshot(cwd)).toEqual(after);
});

test("a file in the folder's place is explained", async () => {
  const { code, stderr } = await runCommand(["init", "taken"], { cwd: folderWith({ taken: "" }) });
  expect(code).toBe(2);
  expect(stderr).toContain("UNWRITABLE_FILE");
});
