import { execFileSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compilerErrors, projectWith } from "../support/compiler.ts";
import { ROOT } from "../support/files.ts";
import { examplesOf } from "../support/manual.ts";
import { publishSite } from "../support/publishing.ts";

test("the manual's React front end passes tsc --strict, and renders the sample's stories", async () => {
  const folder = projectWith({
    ...examplesOf("store.md", "A typed front end"),
    "models.ts": readFileSync(join(ROOT, "samples/shop/models.ts"), "utf8"),
  });
  for (const name of ["react", "react-dom", "@types"])
    symlinkSync(join(ROOT, "node_modules", name), join(folder, "node_modules", name), "junction");
  await publishSite(join(ROOT, "samples/content"), {
    configFile: join(ROOT, "samples/blockpress.config.ts"),
    out: join(folder, "published"),
  });
  const emit = ["--noEmit", "false", "--rewriteRelativeImportExtensions", "--jsx", "react-jsx", "--skipLibCheck"];
  expect(compilerErrors(folder, ...emit, "site.tsx")).toBe("");
  const output = execFileSync(process.execPath, ["site.js"], { cwd: folder, encoding: "utf8" });
  expect(output).toMatch(/^\/brewing .*<div><figure><img alt="A teapot[^>]*><\/figure><\/div>.*<b>Warm the pot<\/b>/s);
  expect(output.match(/^\/\S+/gm)).toEqual(["/brewing", "/index"]);
});
