import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, ROOT } from "../support/files.ts";
import { examplesOf } from "../support/manual.ts";
import { runCli } from "../support/publishing.ts";

const examples = examplesOf("debugging.md");

/** Runs each line of an example beside a copy of the sample's content. */
async function outputsOf(name) {
  const cwd = folderWith();
  cpSync(join(ROOT, "samples/content"), join(cwd, "samples/content"), { recursive: true });
  const outputs = [];
  for (const line of examples[name].trim().split("\n")) {
    const { code, stdout, stderr } = await runCli(line.split(" ").slice(1), { cwd });
    expect(code, stderr + stdout).toBe(0);
    outputs.push(stdout);
  }
  return { cwd, outputs };
}

test("inspect", async () => {
  const { cwd, outputs } = await outputsOf("inspect.sh");
  const [view, model, , json] = outputs;
  expect(view).toMatch(/^Resolve Links +[\d.]+ ms\n {2}read +link target/m);
  expect(JSON.parse(model).url).toBe("/teas/index");
  expect(readFileSync(join(cwd, "teas.html"), "utf8")).toContain("<h1>/teas/index</h1>");
  const changes = JSON.parse(json).blocks.flatMap((block) => block.changes);
  expect(changes).toContainEqual(expect.objectContaining({ name: "nl/teas/index.html", change: "published" }));
});

test("check", async () => {
  const [view, json] = (await outputsOf("check.sh")).outputs;
  expect(view.slice(0, examples["check.txt"].length)).toBe(examples["check.txt"]);
  expect(Object.keys(JSON.parse(json))).toEqual([
    "publications",
    "passed",
    "failed",
    "diagnostics",
    "labels",
    "unported",
    "public",
  ]);
});

test("profile", async () => {
  const [view] = (await outputsOf("profile.sh")).outputs;
  expect(view).toMatch(/ms {2}Build Page Model \d+ runs/);
  expect(view.split("Slowest pages")[1].match(/ms {2}\//g)).toHaveLength(10);
});
