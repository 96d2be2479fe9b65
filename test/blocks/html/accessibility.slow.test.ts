import { join } from "node:path";
import axe from "axe-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { describeBrowser, launchBrowser, openTab } from "../../support/browser.ts";
import { publishedExport } from "../../support/corpus.ts";
import { listFiles, ROOT } from "../../support/files.ts";
import { describeCorpus } from "../../support/needs.ts";
import { publishSite } from "../../support/publishing.ts";
import { hostStatically } from "../../support/static-host.ts";

const VIEWPORTS = { phone: { width: 390, height: 844 }, desktop: { width: 1280, height: 800 } };
const TIMEOUT = 600_000;

/** A refresh page is gone before anyone could read it. */
function shownPages(site) {
  return listFiles(site.out).filter(
    (path) => path.endsWith(".html") && !site.text(path).includes('http-equiv="refresh"'),
  );
}

async function violationsIn(tab) {
  const { violations } = await tab.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`));
}

describeBrowser("axe-core finds no serious or critical violation", () => {
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  /** Checks every page at both widths, and the home page again with the results for `query` open. */
  async function expectAccessible(site, query) {
    const host = await hostStatically(site.out);
    const found = [];
    try {
      const { tab } = await openTab(browser, host.origin);
      await tab.addInitScript(axe.source);
      const check = async (name) => {
        for (const [width, viewport] of Object.entries(VIEWPORTS)) {
          await tab.setViewportSize(viewport);
          found.push(...(await violationsIn(tab)).map((violation) => `${name}, ${width}, ${violation}`));
        }
      };
      const pages = shownPages(site);
      expect(pages.length).toBeGreaterThan(10);
      for (const path of pages) {
        await tab.goto(host.url + encodeURI(path));
        await check(path);
      }
      await tab.goto(host.url);
      await tab.getByRole("searchbox").fill(query);
      await tab.locator("search mark").first().waitFor();
      await check("search results");
    } finally {
      await host.close();
    }
    expect(found).toEqual([]);
  }

  test("in the sample", { timeout: TIMEOUT }, async () => {
    const options = { configFile: join(ROOT, "samples/blockpress.config.ts"), search: true };
    await expectAccessible(await publishSite(join(ROOT, "samples/content"), options), "a");
  });

  describeCorpus("in the example site", () => {
    test.each([
      ["the Core module's views", ["core"]],
      ["the generic views", []],
    ])("with %s", { timeout: TIMEOUT }, async (_, modules) => {
      await expectAccessible(await publishedExport("example-site", { search: true, modules }), "news");
    });
  });
});
