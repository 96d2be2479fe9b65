import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { publishedExport } from "../support/corpus.ts";
import { zipOf } from "../support/exports.ts";
import { folderWith, listFiles, readJson, snapshot } from "../support/files.ts";
import { CORPUS, describeCorpus } from "../support/needs.ts";
import { publishSite } from "../support/publishing.ts";

describeCorpus("the real exports", () => {
  describe.each([
    ["example-site", 26, 1],
    ["test-site", 388, 5],
  ])("%s", (name, pageCount, siteCount) => {
    let site;
    beforeAll(async () => {
      site = await publishedExport(name);
    });

    test("publishes every page of every website", () => {
      expect(site).toMatchObject({ published: pageCount, failed: 0 });
      expect(site.json("index.json").sites).toHaveLength(siteCount);
    });

    test("has the expected URLs, native regions and presentations", () => {
      const { publications } = readJson(CORPUS, "expected/sites.json")[name];
      for (const { id, index } of site.json("index.json").sites) {
        const expected = publications.find((each) => each.id === id).pages.filter((page) => page.publishable);
        const actual = site.json(index).pages.map(({ id: pageId, url }) => {
          const regions = Object.entries(site.json(`regions${url}.json`));
          return {
            id: pageId,
            url: site.page(url).url,
            regions: regions
              .filter(([, region]) => region.isNative)
              .map(([path]) => path)
              .sort(),
            componentPresentations: regions.flatMap(([, region]) => region.componentPresentations).length,
          };
        });
        expect(actual).toEqual(
          expected.map((page) => ({
            id: page.id,
            url: page.url,
            regions: page.regions.toSorted(),
            componentPresentations: page.componentPresentations,
          })),
        );
      }
    });

    test("gives the same bytes from a zip", async () => {
      const folder = join(CORPUS, name);
      const zip = await zipOf(
        Object.fromEntries(listFiles(folder).map((path) => [path, readFileSync(join(folder, path))])),
      );
      const fromZip = snapshot((await publishSite(join(folderWith({ "export.zip": zip }), "export.zip"))).out);
      const fromFolder = snapshot(site.out);
      expect(Object.keys({ ...fromZip, ...fromFolder }).filter((path) => fromZip[path] !== fromFolder[path])).toEqual(
        [],
      );
    });

    test("has a file for every media URL, and nothing left for a server to resolve", () => {
      const texts = listFiles(join(site.out, "pages")).map((path) => site.text(`pages/${path}`));
      const urls = new Set(texts.flatMap((text) => text.match(/\/[^"\\]*_tcm\d+-\d+\.\w+/g) ?? []));
      expect(urls.size).toBeGreaterThan(10);
      expect([...urls].filter((url) => !site.has(decodeURIComponent(url)))).toEqual([]);
      expect(texts.filter((text) => /\/webdav\/|xlink:|xmlns|(href|src)=\\"tcm:/.test(text))).toEqual([]);
    });
  });
});
