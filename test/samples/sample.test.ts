import { cpSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { describeBrowser, launchBrowser, openTab } from "../support/browser.ts";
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

describeBrowser("the sample in a browser, under a base path", () => {
  let browser;
  let host;
  beforeAll(async () => {
    [browser, host] = await Promise.all([launchBrowser(), hostStatically(site.out, "/shop/")]);
  });
  afterAll(() => Promise.all([browser?.close(), host?.close()]));

  const follow = async (tab, name) => {
    await tab.getByRole("link", { name, exact: true }).first().click();
    await tab.waitForLoadState();
    return [tab.url().slice(host.url.length), await tab.locator("h1").textContent()];
  };

  test("a visitor clicks through it and switches language", async () => {
    const { tab, problems } = await openTab(browser, host.origin);
    await tab.goto(host.url);
    expect(await follow(tab, "Learn to brew them")).toEqual(["brewing.html", "A good cup in three steps"]);
    expect(await tab.getByAltText("A teapot and two cups").evaluate((image) => image.naturalWidth)).toBe(720);
    expect(await follow(tab, "Night Garden")).toEqual(["teas/night-garden.html", "Night Garden"]);
    expect(await follow(tab, "Nederlands")).toEqual(["nl/teas/night-garden.html", "Night Garden"]);
    expect(await tab.locator(".price").textContent()).toMatch(/^€\s7,25Uitverkocht$/);
    expect(await follow(tab, "Theeën")).toEqual(["nl/teas/index.html", "Onze theeën"]);
    expect(await follow(tab, "Fernhill Thee")).toEqual(["nl/index.html", "Thee om op te wachten"]);
    expect(await follow(tab, "English")).toEqual(["index.html", "Tea worth waiting for"]);
    expect(problems).toEqual([]);
  });

  test("the 404 page finds its stylesheet and its links at any depth", async () => {
    const { tab } = await openTab(browser, host.origin);
    expect((await tab.goto(`${host.url}no/such/page`)).status()).toBe(404);
    await tab.waitForFunction(() => getComputedStyle(document.body).display === "flex");
    expect(await follow(tab, "our teas")).toEqual(["teas/index.html", "Our teas"]);
  });

  test("no page is wider than a phone", async () => {
    const { tab } = await openTab(browser, host.origin, { viewport: { width: 320, height: 640 } });
    for (const path of ["index.html", "nl/brewing.html", "nl/teas/ember.html"]) {
      await tab.goto(host.url + path);
      expect(await tab.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
    }
  });
});
