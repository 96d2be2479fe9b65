import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { afterAll, beforeAll, expect, test } from "vitest";
import { ZipFile } from "yazl";
import { describeBrowser, launchBrowser, openTab } from "../support/browser.ts";
import { page } from "../support/items.ts";
import { examplesOf } from "../support/manual.ts";
import { runCli } from "../support/publishing.ts";
import { block, CONFIG, CONTENT, startDev, story, titled } from "./dev/support.ts";
import { eventually } from "./serving.ts";

test("follows edits, new folders and deletions", async () => {
  const dev = await startDev(CONTENT, ["content"]);
  expect(await dev.text("/")).toContain("First");
  dev.write({ "content/story.xml": story("Second") });
  await dev.shows("Second");
  dev.write({ "content/a/b/new.xml": page({ components: ["own.xml"] }), "content/a/b/own.xml": story("New") });
  await dev.shows("New", "/pages/a/b/new.json");
  dev.write({ "content/a/b/own.xml": story("Newer") });
  await dev.shows("Newer", "/pages/a/b/new.json");
  dev.write({ "content/a": null });
  await eventually(() => expect(existsSync(join(dev.cwd, "published/pages/a"))).toBe(false));
});

test("adds its script only when serving, and hides the work files", async () => {
  const dev = await startDev(CONTENT, ["content"]);
  expect(await dev.text("/")).toContain("/__blockpress/reload.js");
  expect(readFileSync(join(dev.cwd, "published/index.html"), "utf8")).not.toContain("__blockpress");
  expect((await fetch(`${dev.url}.blockpress/files.json`)).status).toBe(404);
});

test.each([
  [{}, ["--no-html"]],
  [{ "blockpress.config.mjs": "export default { html: false };" }, []],
])("writes no HTML when told so by %j %j", async (files, args) => {
  const dev = await startDev({ ...CONTENT, ...files }, ["content", ...args]);
  expect(await dev.text("/pages/index.json")).toContain("First");
  expect(existsSync(join(dev.cwd, "published/index.html"))).toBe(false);
});

test("starts with a config whose import is missing", async () => {
  const dev = await startDev({ ...CONTENT, "blockpress.config.ts": CONFIG });
  await dev.shows("BAD_CONFIG");
  dev.write({ "blocks/stamp.ts": titled('"Found"') });
  await dev.shows("Found");
});

test("follows the manual's config, once it exists, and the file that its block reads", async () => {
  const dev = await startDev(CONTENT, ["content"]);
  dev.write(examplesOf("debugging.md", "Preview"));
  await dev.shows("Closed on Monday", "/pages/index.json");
  dev.write({ "notice.txt": "Open all week" });
  await dev.shows("Open all week", "/pages/index.json");
});

test("sees an edit that falls between the first reading of a file and the watching of it", async () => {
  const editOnce = (file, from, to) =>
    `{ const text = readFileSync("${file}", "utf8"); if (text.includes("${from}")) writeFileSync("${file}", "${to}"); }`;
  const dev = await startDev({
    ...CONTENT,
    "blockpress.config.ts": CONFIG,
    "notice.txt": "old notice",
    "blocks/word.ts": "export default 'old code';",
    "blocks/stamp.ts": `import { readFileSync, writeFileSync } from "node:fs";
      import word from "./word.ts";
      ${editOnce("blocks/word.ts", "old", "export default 'new code';")}
      ${block(`pkg.model.title = word + ", " + context.readFile("notice.txt");
        if (word === "new code") ${editOnce("notice.txt", "old", "new notice")}`)}`,
  });
  await dev.shows("new code, new notice");
});

test("follows a zip that is replaced", async () => {
  const zipOf = (headline) => {
    const zip = new ZipFile();
    zip.addBuffer(Buffer.from(CONTENT["content/index.xml"]), "index.xml");
    zip.addBuffer(Buffer.from(story(headline)), "story.xml");
    zip.end();
    return buffer(zip.outputStream);
  };
  const dev = await startDev({ "site.zip": await zipOf("First") }, ["site.zip"]);
  writeFileSync(join(dev.cwd, "download"), await zipOf("Second"));
  renameSync(join(dev.cwd, "download"), join(dev.cwd, "site.zip"));
  await dev.shows("Second");
});

test("publishes all again after the store was deleted", async () => {
  const dev = await startDev({ ...CONTENT, "content/other.xml": page({ title: "Untouched" }) }, ["content"]);
  await eventually(() => dev.write({ published: null }));
  dev.write({ "content/story.xml": story("Second") });
  await dev.shows("Untouched", "/pages/other.json");
});

test.each([
  [[], "NO_CONTENT"],
  [["nowhere"], "NO_CONTENT"],
  [["--config", "nowhere.ts"], "BAD_CONFIG"],
])("dev %j stops with %s", async (args, code) => {
  const result = await runCli(["dev", ...args, "--port", "0"]);
  expect(result).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining(code) });
});

describeBrowser("in a browser", () => {
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  test("the page reloads, shows an error, recovers, and links to the inspect view", async () => {
    const dev = await startDev(CONTENT, ["content", "--out", "content/out"]);
    const { tab, problems } = await openTab(browser, dev.url);
    await tab.goto("/");
    dev.write({ "content/story.xml": story("Second") });
    await tab.getByText("Second").first().waitFor();

    dev.write({ "content/story.xml": story("Third").replace("</headline>", "") });
    await tab
      .getByRole("alert")
      .getByText(/story\.xml:\d+/)
      .waitFor();
    await tab.getByText("Second").first().waitFor();

    dev.write({ "content/story.xml": story("Fourth") });
    await tab.getByText("Fourth").first().waitFor();
    expect(await tab.getByRole("alert").count()).toBe(0);

    await tab.getByRole("link", { name: "Inspect" }).click();
    await tab.getByText("Resolve Links").first().waitFor();
    expect(problems).toEqual([]);
  });
});
