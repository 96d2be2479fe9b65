import { cpSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { folderWith, listFiles, ROOT } from "../support/files.ts";
import { publishSite } from "../support/publishing.ts";
import { crawl, hostStatically } from "../support/static-host.ts";

const SAMPLE = join(ROOT, "samples");
const publishSample = (folder) =>
  publishSite(join(folder, "content"), { configFile: join(folder, "blockpress.config.ts") });

let site;
beforeAll(async () => {
  site = await publishSample(SAMPLE);
});

describe("the sample", () => {
  test("publishes with no warning, with its config and without", async () => {
    expect(site).toMatchObject({ published: 18, failed: 0, diagnostics: [] });
    for (const options of [{}, { html: true }])
      expect(await publishSite(join(SAMPLE, "content"), options)).toMatchObject({ published: 18, diagnostics: [] });
  });

  test("runs its blocks and replaces its tokens, in both languages", () => {
    expect(site.page("/teas/ember").regions[0].entities[0].model).toMatchObject({ price: 8, inStock: true });
    expect(site.text("index.html")).toContain('<meta name="theme-color" content="#1f5139">');
    expect(site.text("index.html")).toContain("Prices are for a tin of 100 g.");
    expect(site.text("nl/index.html")).toContain("Prijzen gelden voor een blik van 100 g.");
  });

  test("republishes only the pages with a tea when a price changes", async () => {
    const folder = folderWith();
    cpSync(SAMPLE, folder, { recursive: true, filter: (path) => path !== join(SAMPLE, "astro") });
    const prices = {
      "FH-01": { price: 1, stock: 1 },
      "FH-02": { price: 2, stock: 1 },
      "FH-03": { price: 3, stock: 1 },
    };
    const later = await (await publishSample(folder)).again({ "../prices.json": JSON.stringify(prices) });
    expect(later).toMatchObject({ published: 12, unchanged: 6 });
    expect(later.text("teas/ember.html")).toContain("€2.00");
  });

  test.each(["/", "/shop/"])("has no broken link on a plain file server at %s", async (base) => {
    const host = await hostStatically(site.out, base);
    const result = await crawl(host);
    await host.close();
    expect(result).toMatchObject({ broken: [], loadedFromElsewhere: [] });
    // The start is the home page a second time.
    expect([result.pages.length - 1, result.files.length]).toEqual([12, 12]);
  });

  test.each(["/", "/shop/"])("has none at %s in the files that nothing links to either", async (base) => {
    const files = listFiles(site.out).filter((path) => path.endsWith(".html"));
    expect(files).toContain("print/nl/teas/ember.html");
    const host = await hostStatically(site.out, base);
    const result = await crawl(host, files);
    await host.close();
    expect(result).toMatchObject({ broken: [], loadedFromElsewhere: [] });
  });
});
