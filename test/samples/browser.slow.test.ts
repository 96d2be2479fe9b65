import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { describeBrowser, launchBrowser, openTab } from "../support/browser.ts";
import { ROOT } from "../support/files.ts";
import { publishSite } from "../support/publishing.ts";
import { hostStatically } from "../support/static-host.ts";

describeBrowser("the sample in a browser, under a base path", () => {
  let browser;
  let host;
  beforeAll(async () => {
    const site = await publishSite(join(ROOT, "samples/content"), {
      configFile: join(ROOT, "samples/blockpress.config.ts"),
    });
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
