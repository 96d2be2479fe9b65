import { expect, test } from "vitest";
import { runCommand } from "../support/command.ts";
import { folderWith } from "../support/files.ts";
import { startServing } from "./serving.ts";

test.each([
  [[], "usual"],
  [["other"], "other"],
  [["--out", "other"], "other"],
])("serve %j serves the %s store on loopback", async (args, text) => {
  const cwd = folderWith({ "published/index.html": "usual", "other/index.html": "other" });
  const server = await startServing(["serve", ...args], cwd);
  expect(new URL(server.url).hostname).toBe("127.0.0.1");
  expect(await server.text("/")).toBe(text);
});

test.each([
  [[], "NO_STORE"],
  [[".", "--port", "70000"], "BAD_USAGE"],
  [[".", "--port", "eighty"], "BAD_USAGE"],
])("serve %j stops with %s", async (args, code) => {
  expect(await runCommand(["serve", ...args])).toMatchObject({ code: 2, stderr: expect.stringContaining(code) });
});
