import { expect, test } from "vitest";
import { describeBrowser, launchBrowser, openTab } from "../support/browser.ts";
import { publishedExport } from "../support/corpus.ts";
import { describeCorpus } from "../support/needs.ts";
import { hostStatically } from "../support/static-host.ts";

describeCorpus("the example site with images and search", () => {
  describeBrowser("on a phone", () => {
    test("loads at most 500 KB for its home page, even when that is scrolled to its end", async () => {
      const site = await publishedExport("example-site", { modules: ["core"], images: true, search: true });
      const [host, browser] = await Promise.all([hostStatically(site.out, "/base/"), launchBrowser()]);
      try {
        const phone = { viewport: { width: 390, height: 844 }, deviceScaleFactor: 2, isMobile: true };
        const { tab, problems } = await openTab(browser, host.origin, phone);
        const bodies = [];
        tab.on("response", (response) => bodies.push(response.body()));
        await tab.goto(host.url, { waitUntil: "networkidle" });
        const images = await tab.locator("main img:not(.slide + .slide img)").all();
        expect(images.length).toBeGreaterThan(2);
        for (const image of images) {
          await image.scrollIntoViewIfNeeded();
          await expect.poll(() => image.evaluate((img) => img.complete && img.currentSrc)).toMatch(/\.webp$/);
        }
        const bytes = (await Promise.all(bodies)).reduce((sum, body) => sum + body.length, 0);
        expect(problems).toEqual([]);
        expect(bytes).toBeLessThanOrEqual(500_000);
      } finally {
        await Promise.all([browser.close(), host.close()]);
      }
    }, 300_000);
  });
});
