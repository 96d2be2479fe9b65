import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { folderWith, listFiles } from "../support/files.ts";
import { CORPUS, describeCorpus } from "../support/needs.ts";
import { publishSite } from "../support/publishing.ts";
import { testExpectedValues } from "./expected-values.ts";

const ORIGINAL = join(CORPUS, "test-site");

/** A copy of test-site in which DD4T's own classes stand in for DXA's. */
function withPlainClasses() {
  const files = Object.fromEntries(listFiles(ORIGINAL).map((path) => [path, readFileSync(join(ORIGINAL, path))]));
  for (const [number, name] of [
    [142, "DynamicPage"],
    [202, "DynamicComponentPresentation"],
  ]) {
    const path = `TemplateBuildingBlocks/2-${number}-2048.xml`;
    files[path] = String(files[path]).replace(/Class="[^"]*"/, `Class="DD4T.Templates.${name}"`);
  }
  return folderWith(files);
}

describeCorpus("DD4T on the real export", () => {
  describe.each([
    ["test-site", () => ORIGINAL],
    ["test-site-plain", withPlainClasses],
  ])("%s", (name, content) => {
    let site;
    beforeAll(async () => {
      site = await publishSite(content(), { pipeline: "templates", publications: ["8", "9", "10"] });
    }, 120_000);

    test("every page is published, so no block lacks a port", () => {
      expect(site).toMatchObject({ published: 206, failed: 0 });
    });

    test("every URL of a binary has its file, and no WebDAV link is left", () => {
      const models = listFiles(site.out).filter((path) => /^(pages|entities)\//.test(path));
      const text = models.map(site.text).join("\n");
      const urls = new Set(text.match(/(?<="Url":"| src=\\")\/[^"\\]+_tcm[^"\\]+/g));
      expect(urls.size).toBeGreaterThan(20);
      expect([...urls].filter((url) => !site.has(decodeURIComponent(url)))).toEqual([]);
      expect(text).not.toContain('href=\\"/webdav/');
    });

    testExpectedValues("dd4t.json", name, () => site);
  });
});
