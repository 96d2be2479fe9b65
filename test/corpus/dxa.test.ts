import { beforeAll, describe, expect, test } from "vitest";
import { publishedExport } from "../support/corpus.ts";
import { listFiles } from "../support/files.ts";
import { describeCorpus } from "../support/needs.ts";
import { testExpectedValues } from "./expected-values.ts";

describeCorpus("DXA R2 on the real exports", () => {
  describe.each([
    ["example-site", ["400 Example Site"], []],
    [
      "test-site",
      ["401 Automated Test Parent", "500 Automated Test Child"],
      ["child", "parent"].map((site) => `DUPLICATE_REGION /autotest-${site}/acceptance/RegionsTest/predefined-empty`),
    ],
  ])("%s", (name, publications, failures) => {
    let site;
    beforeAll(async () => {
      site = await publishedExport(name, { pipeline: "templates", target: "staging", publications });
    });

    test("fails only the pages that are meant to", () => {
      const errors = site.diagnostics.filter(({ severity }) => severity === "error");
      expect(errors.map(({ code, page }) => `${code} ${page}`).sort()).toEqual(failures);
      expect(site.failed).toBe(failures.length);
    });

    test("has a file for every presentation and binary that a model refers to", () => {
      const { sites } = site.json("index.json");
      const models = listFiles(site.out).filter((path) => /^(pages|entities)\//.test(path));
      const text = models.map(site.text).join("\n");
      const ids = text.match(/(?<="Id":")\d+-\d+(?=")/g);
      const isPublished = (id) => sites.some((each) => site.has(`entities/${each.id.split("-")[1]}/${id}.json`));
      expect(ids.filter((id) => !isPublished(id))).toEqual([]);
      expect(text.match(/(?<="Url":")[^"]+/g).filter((url) => !site.has(decodeURIComponent(url)))).toEqual([]);
      expect(text).not.toMatch(/xlink:|xmlns/);
    });

    testExpectedValues("dxa-r2.json", name, () => site);
  });
});
