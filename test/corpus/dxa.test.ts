import { existsSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { listFiles, readJson } from "../support/files.ts";
import { CORPUS, describeCorpus } from "../support/needs.ts";
import { publishSite } from "../support/publishing.ts";

const EXPECTED = join(CORPUS, "expected/dxa-r2.json");
const cases = existsSync(EXPECTED) ? readJson(EXPECTED) : [];

/** Follows a path such as `Regions[Name=Main].Entities[0].Meta["og:title"]`. */
function follow(root, path) {
  return path.match(/\[[^\]]*\]|[^.[]+/g).reduce((value, step) => {
    const inner = step.replace(/^\["?|"?\]$/g, "");
    const [key, wanted] = inner.split("=");
    return wanted === undefined ? value?.[inner] : value?.find((member) => String(member[key]) === wanted);
  }, root);
}

const ASSERTIONS = {
  equals: (found, expected) => expect(found).toStrictEqual(expected),
  absent: (found) => expect(found).toBeUndefined(),
  present: (found) => expect(found ?? undefined).toBeDefined(),
  length: (found, count) => expect(Object.keys(found).filter((key) => key !== "$type")).toHaveLength(count),
  matches: (found, pattern) => expect(found).toMatch(new RegExp(pattern)),
  contains: (found, text) => expect(found).toEqual(expect.stringContaining(text)),
};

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
      site = await publishSite(join(CORPUS, name), { pipeline: "templates", target: "staging", publications });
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

    for (const { file, checks } of cases.filter((each) => each.package === name)) {
      for (const { path, ...check } of checks) {
        const [[kind, expected]] = Object.entries(check);
        test(`${file}: ${path} ${kind}`, () => ASSERTIONS[kind](follow(site.json(file), path), expected));
      }
    }
  });
});
