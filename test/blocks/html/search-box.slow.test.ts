import { afterAll, beforeAll, expect, test } from "vitest";
import { describeBrowser, launchBrowser, openTab } from "../../support/browser.ts";
import { publishSite } from "../../support/publishing.ts";
import { hostStatically } from "../../support/static-host.ts";
import { article, CONTENT } from "./search-content.ts";

describeBrowser("the search box", () => {
  let browser;
  let site;
  beforeAll(async () => {
    const logs = Array.from({ length: 10 }, (_, day) => article(`log${day}`, "A voyage"));
    site = await publishSite(Object.assign({}, CONTENT, ...logs), { search: true });
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  test.each(["/", "/my/pagefind-site/"])("finds a page at %s, and shows editors' text as text", async (base) => {
    const host = await hostStatically(site.out, base);
    try {
      const { tab, problems } = await openTab(browser, host.origin);
      await tab.goto(host.url);
      const box = tab.locator("header input[type=search]");
      const results = tab.locator("search li");

      await box.fill("voyage");
      await tab.getByText("Pages found: 10").waitFor();
      expect(await results.count()).toBe(8);
      await tab.getByRole("button", { name: "Show more" }).click();
      await results.nth(9).waitFor();

      await box.fill("treasure");
      await tab.getByText("No pages found").waitFor();

      await box.fill("sailing");
      expect(await results.locator("mark").textContent()).toBe("sailing");
      expect(await results.textContent()).toContain("<img src=x onerror=alert(1)> &amp; rowing");
      await box.press("ArrowDown");
      await tab.keyboard.press("Enter");
      await tab.waitForURL(`${host.url}boats.html`);
      expect(problems).toEqual([]);
    } finally {
      await host.close();
    }
  });

  test.each(["", "gone", "long/gone/away"])("works on an added home page or 404 page, at /base/%s", async (path) => {
    const { out } = await publishSite(article("boats", "We were sailing"), { search: true });
    const host = await hostStatically(out, "/base/");
    try {
      const { tab } = await openTab(browser, host.origin);
      await tab.goto(host.url + path);
      await tab.getByRole("searchbox").fill("sailing");
      expect(await tab.locator("search li a").getAttribute("href")).toBe("/base/boats.html");
    } finally {
      await host.close();
    }
  });
});
