import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { listFiles, ROOT } from "../support/files.ts";

// .ci/run builds the front end, which checks its types. This holds that it passes without overruling the compiler.

const SOURCE = join(ROOT, "samples/astro/src");
const COMMENTS_AND_STRINGS = /\/\/.*|\/\*[\s\S]*?\*\/|"[^"\n]*"/g;
const ESCAPES = /\bas\s+(?!const\b)\S|\bany\b|[\w)\]]!(?!=)|[=(,]\s*<[\w[\]]+>\s*[\w(]+[;).]/g;

function escapesIn(code) {
  return [...(code.match(/@ts-\w+/g) ?? []), ...(code.replace(COMMENTS_AND_STRINGS, "").match(ESCAPES) ?? [])];
}

test.each(["a as Tea", "let a: any;", "a!.b", "const a = <Tea>b;", "// @ts-ignore"])("%s overrules it", (code) => {
  expect(escapesIn(code)).toHaveLength(1);
});

test("the Astro front end has no cast and no any", () => {
  const files = listFiles(SOURCE).filter((path) => /\.(astro|ts)$/.test(path));
  expect(files).toContain("components/Entity.astro");
  for (const path of files) expect(escapesIn(readFileSync(join(SOURCE, path), "utf8")), path).toEqual([]);
});
