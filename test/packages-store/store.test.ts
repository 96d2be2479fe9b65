import { existsSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { defineSiteBlock } from "../../index.ts";
import { folderWith, listFiles, snapshot, writeFiles } from "../support/files.ts";
import { component, item, link, page, publication } from "../support/items.ts";
import { publishSite } from "../support/publishing.ts";

const withPhoto = {
  "index.xml": page(),
  "news/a.xml": page({ components: ["../text.xml"] }),
  "text.xml": component(link("photo", "photo.xml")),
  "photo.xml": item("Component", "<MultimediaFilename>p.png</MultimediaFilename>"),
  "p.png": "PNG",
};

describe("the store", () => {
  test.each([
    ["the same name", "same", "same"],
    ["names that differ in case", "same", "SAME"],
  ])("names both pages that want %s", async (_name, first, second) => {
    const site = await publishSite({
      "a.xml": page({ id: "tcm:1-1-64", fileName: first }),
      "b.xml": page({ id: "tcm:1-2-64", fileName: second }),
    });
    expect(site).toMatchObject({ published: 1, failed: 1 });
    expect(site.diagnostics).toMatchObject([{ code: "PATH_CLASH", message: expect.stringMatching(/a\.xml.*b\.xml/) }]);
    expect(site.page("/same").id).toBe("tcm:1-1-64");
  });

  test("publishes folders that differ in case, with a warning", async () => {
    const site = await publishSite({
      "one/_group.xml": item("StructureGroup", "<Directory>News</Directory>"),
      "one/a.xml": page(),
      "news/b.xml": page(),
    });
    expect(site).toMatchObject({ published: 2, failed: 0 });
    expect(site.diagnostics).toMatchObject([
      { code: "UNPORTABLE_PATH", severity: "warning", message: expect.stringContaining("pages/News and pages/news") },
    ]);
  });

  test.each([
    ["a file name", { "a.xml": page({ fileName: "../../evil" }) }],
    ["a file name with backslashes", { "a.xml": page({ fileName: "..\\..\\evil" }) }],
    ["a directory", { "x/_group.xml": item("StructureGroup", "<Directory>../..</Directory>"), "x/a.xml": page() }],
    [
      "a media URL",
      { ...withPhoto, "index.xml": null, "site.xml": publication({ title: "Site", mediaUrl: "/../.." }) },
    ],
  ])("cannot be left through %s", async (_name, files) => {
    const outer = folderWith();
    const site = await publishSite({ ...files, "index.xml": page() }, { out: join(outer, "a/b/out") });
    expect(site).toMatchObject({ failed: 1, codes: ["UNSAFE_PATH"] });
    expect(listFiles(outer).filter((path) => !path.startsWith("a/b/out/"))).toEqual([]);
  });

  test.skipIf(process.platform === "win32")("is not written through a symbolic link", async () => {
    const [out, outside] = [folderWith(), folderWith()];
    symlinkSync(outside, join(out, "media"));
    expect(await publishSite(withPhoto, { out })).toMatchObject({ failed: 1, codes: ["FOREIGN_FILE"] });
    expect(readdirSync(outside)).toEqual([]);
  });

  test("does not touch a file whose bytes are the same, even when forced", async () => {
    const site = await publishSite(withPhoto);
    const stamps = () =>
      listFiles(site.out).map((path) => [statSync(join(site.out, path)).ino, statSync(join(site.out, path)).mtimeMs]);
    const before = stamps();
    expect(await site.again({}, { force: true })).toMatchObject({ published: 2, files: { written: [] } });
    expect(stamps()).toEqual(before);
  });

  test("removes pages and binaries that are gone, with their empty folders, and nothing else", async () => {
    const site = await publishSite(withPhoto);
    writeFiles(site.out, { CNAME: "mine", "regions/news/mine.txt": "mine" });
    expect((await site.again({ "news/a.xml": null })).removed).toBe(1);
    expect(["media", "pages/news", "regions/news/a.json", "CNAME", "regions/news/mine.txt"].map(site.has)).toEqual([
      false,
      false,
      false,
      true,
      true,
    ]);
  });

  test("still knows its own files when its work folder is lost", async () => {
    const site = await publishSite(withPhoto);
    writeFiles(site.out, { ".blockpress": null });
    const later = await site.again({ "news/a.xml": null, "index.xml": page({ title: "New" }) });
    expect(snapshot(later.out)).toEqual(snapshot((await publishSite(site.content)).out));
  });

  test("never overwrites a file that it did not write", async () => {
    const site = await publishSite(withPhoto, { out: folderWith({ "pages/index.json": "mine" }) });
    expect(site).toMatchObject({ published: 1, failed: 1, codes: ["FOREIGN_FILE"] });
    expect(site.text("pages/index.json")).toBe("mine");
  });

  test.each([
    ["FOREIGN_FILE", '{"name":"mine"}'],
    ["STORE_FORMAT", '{"format":2,"sites":[]}'],
  ])("refuses a folder with %s", async (code, index) => {
    const out = folderWith({ "index.json": index });
    await expect(publishSite(withPhoto, { out })).rejects.toMatchObject({ diagnostic: { code } });
    expect(readdirSync(out)).toEqual(["index.json"]);
  });

  test("deletes nothing outside itself for an edited ledger", async () => {
    const site = await publishSite(withPhoto);
    const ledger = site.json(".blockpress/files.json");
    ledger.sites[0][1].push("../mine.txt");
    writeFiles(site.out, { ".blockpress/files.json": JSON.stringify(ledger), "../mine.txt": "mine" });
    await site.again();
    expect(existsSync(join(site.out, "../mine.txt"))).toBe(true);
  });

  test("lets one of its files become a folder, and back", async () => {
    const emitting = (path) => ({
      chains: {
        default: (chain) =>
          chain.append(defineSiteBlock({ name: "Extra", run: (context) => context.emit(path, path) })),
      },
    });
    const site = await publishSite(withPhoto, emitting("extra"));
    expect((await site.again({}, emitting("extra/inner.txt"))).text("extra/inner.txt")).toBe("extra/inner.txt");
    expect((await site.again({}, emitting("extra"))).text("extra")).toBe("extra");
  });

  test("leaves other publications alone when one is published", async () => {
    const site = await publishSite({
      "en/site.xml": publication({ title: "English", url: "/en" }),
      "en/index.xml": page({ title: "One" }),
      "nl/site.xml": publication({ title: "Dutch", url: "/nl" }),
      "nl/index.xml": page({ title: "Een" }),
    });
    const later = await site.again(
      { "en/index.xml": page({ title: "Two" }), "nl/index.xml": page({ title: "Twee" }) },
      { publications: ["Dutch"] },
    );
    expect([later.page("/en/index").title, later.page("/nl/index").title]).toEqual(["One", "Twee"]);
    expect(later.json("index.json").sites).toHaveLength(2);
  });

  test("is not emptied by content with no pages", async () => {
    const site = await publishSite(withPhoto);
    const before = snapshot(site.out);
    await expect(site.again({ "index.xml": null, news: null })).rejects.toMatchObject({
      diagnostic: { code: "NO_PAGES" },
    });
    expect(snapshot(site.out)).toEqual(before);
  });

  test.each([
    ["its XML is cut off", { "news/a.xml": page().slice(0, 150) }],
    ["its XML is empty", { "news/a.xml": "" }],
    ["its component is cut off", { "text.xml": component("").slice(0, 150) }],
    ["its component is empty", { "text.xml": "" }],
    ["its image is gone", { "p.png": null }],
  ])("keeps a page's last good version when %s", async (_name, damage) => {
    const site = await publishSite(withPhoto);
    const own = () => Object.entries(snapshot(site.out)).filter(([path]) => /news|media/.test(path));
    const before = own();
    const later = await site.again(damage);
    expect(later).toMatchObject({ failed: 1, removed: 0 });
    expect(own()).toEqual(before);
    expect(later.json("sites/1/index.json").pages.map(({ url }) => url)).toContain("/news/a");
    await later.again(withPhoto);
    expect(snapshot(site.out)).toEqual(snapshot((await publishSite(withPhoto)).out));
  });

  test("is not even created by a dry run, or by a strict run that warns", async () => {
    const files = { "index.xml": page({ components: ["absent.xml"] }) };
    for (const options of [{ dryRun: true }, { strict: true }]) {
      const site = await publishSite(files, options);
      expect([site.isWritten, existsSync(site.out)]).toEqual([false, false]);
    }
  });
});
