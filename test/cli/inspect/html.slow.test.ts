import { afterAll, beforeAll, expect, test } from "vitest";
import { inspectHtml } from "../../../cli/inspect/inspect.ts";
import { openProject } from "../../../config/project.ts";
import { defineBlock } from "../../../index.ts";
import { describeBrowser, launchBrowser, openTab } from "../../support/browser.ts";
import { folderWith } from "../../support/files.ts";
import { page } from "../../support/items.ts";

const MARKUP = "</script><!--<script><img src=x onerror=alert(1)>";
const LINES = Array.from({ length: 30 }, (_, number) => `line ${number}`).join("\n");
const CHAIN = Object.entries({
  Write: (pkg) => void pkg.push("Text", "text", `${LINES}\nan old word`),
  Edit(pkg) {
    pkg.get("Text").value = `${LINES}\nan odd word`;
    pkg.push(MARKUP, "html", MARKUP);
  },
  Fail() {
    throw new Error(MARKUP);
  },
}).map(([name, run]) => defineBlock({ name, run }));

describeBrowser("the HTML view", () => {
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  test("opens at the failure, and is walked by key and by click", async () => {
    const options = { content: folderWith({ "index.xml": page() }), chains: { default: CHAIN } };
    const html = await inspectHtml(await openProject({ configFile: undefined, options }), "/");
    const { tab, problems } = await openTab(browser, "http://localhost");
    const requests = [];
    await tab.route("**", (route) => {
      requests.push(route.request().url());
      return route.fulfill({ contentType: "text/html", body: html });
    });
    await tab.goto("/");
    const current = (list) => tab.textContent(`#${list} [aria-current] .name`);

    expect(await current("blocks")).toBe("Fail");
    expect(await tab.textContent("#diagnostics")).toContain(MARKUP);

    await tab.keyboard.press("ArrowUp");
    expect([await current("blocks"), await current("items")]).toEqual(["Edit", "Text"]);
    expect(await tab.locator("mark").allTextContents()).toEqual(["old", "odd"]);
    expect(await tab.locator(".line").count()).toBe(5);
    await tab.click(".fold");
    expect(await tab.locator(".line").count()).toBe(32);

    await tab.keyboard.press("ArrowRight");
    expect(await tab.textContent("#text")).toBe(MARKUP);

    await tab.click("#blocks >> text=Write");
    await tab.reload();
    expect(await current("blocks")).toBe("Write");
    expect(problems).toEqual([]);
    expect(new Set(requests)).toEqual(new Set(["http://localhost/"]));
  });
});
