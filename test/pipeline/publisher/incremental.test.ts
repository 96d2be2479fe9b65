import { cpSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { cachePath } from "../../../pipeline/publisher/cache-file.ts";
import { folderWith, listFiles, snapshot, writeFiles } from "../../support/files.ts";
import { component, componentTemplate, labelComponent, link, page, pageTemplate, schema } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";

const content = {
  "legal.xml": page({ components: ["text/legal.xml"] }),
  "news.xml": page({ components: [["text/news.xml", "card.xml"]], template: "framed.xml" }),
  "home.xml": page({ components: ["text/home.xml"] }),
  "system/header.xml": page({ title: "Header", components: ["../text/header.xml"] }),
  "system/labels.xml": page({ components: ["../text/labels.xml"] }),
  "framed.xml": pageTemplate({ metadata: "<includes>system/header</includes>" }),
  "card.xml": componentTemplate({ metadata: "<view>Card</view>" }),
  "note.xml": schema({ fields: { body: "richText" } }),
  "text/legal.xml": component("<body>Call [client.Phone] or [client.Fax].</body>", { schema: "../note.xml" }),
  "text/news.xml": component(`<headline>News</headline>${link("photo", "../photo.png")}`),
  "text/home.xml": component('<body><p><a xlink:href="news.xml">news</a></p></body>'),
  "text/header.xml": component("<headline>Header</headline>"),
  "text/labels.xml": labelComponent({ "client.Phone": "1", unused: "x" }),
  "photo.png": "one",
};

describe("publishing again", () => {
  test.each([
    ["nothing", {}, []],
    ["a component", { "text/news.xml": component("<headline>Newer</headline>") }, ["/news"]],
    ["a schema", { "note.xml": schema({ fields: { body: "richText*" } }) }, ["/legal"]],
    ["a template", { "card.xml": componentTemplate({ metadata: "<view>Tile</view>" }) }, ["/news"]],
    [
      "a label in use",
      { "text/labels.xml": labelComponent({ "client.Phone": "2", unused: "x" }) },
      ["/legal", "/system/labels"],
    ],
    [
      "a label that was missing",
      { "text/labels.xml": labelComponent({ "client.Phone": "1", "client.Fax": "3" }) },
      ["/legal", "/system/labels"],
    ],
    [
      "an unused label",
      { "text/labels.xml": labelComponent({ "client.Phone": "1", unused: "y" }) },
      ["/system/labels"],
    ],
    [
      "a link's target",
      { "news.xml": page({ fileName: "latest", components: ["text/news.xml"] }) },
      ["/home", "/latest"],
    ],
    ["an include's content", { "text/header.xml": component("<headline>Top</headline>") }, ["/system/header"]],
    ["a binary's bytes", { "photo.png": "two" }, []],
    ["an unrelated new page", { "extra.xml": page() }, ["/extra"]],
  ])("after a change to %s redoes only the pages that read it", async (_name, changes, redone) => {
    const later = await (await publishSite(content)).again(changes);
    expect(later.changes.map(({ page: url }) => url).sort()).toEqual(redone);
    expect(later.published).toBe(redone.length);
    expect(snapshot(later.out)).toEqual(snapshot((await publishSite(later.content)).out));
  });

  test("says in a dry run what would change and why, and changes nothing", async () => {
    const site = await publishSite(content);
    const before = snapshot(site.out);
    writeFiles(site.content, { "text/labels.xml": labelComponent({ "client.Phone": "2" }), "home.xml": null });
    const { changes } = await site.again({}, { dryRun: true });
    expect(changes).toContainEqual({ page: "/legal", reason: "label client.Phone changed" });
    expect(changes).toContainEqual({ page: "/home", reason: "removed" });
    expect(snapshot(site.out)).toEqual(before);
  });

  test("tells the warnings of unchanged pages again", async () => {
    const site = await publishSite({ ...content, "news.xml": page() });
    expect(site.codes).toEqual(["UNRESOLVED_LINK"]);
    expect((await site.again({ "extra.xml": page() })).diagnostics).toEqual(site.diagnostics);
  });

  test.each([
    ["a missing cache", ({ out }) => ["stamps", "reads"].map((kind) => rmSync(cachePath(out, kind))), 5],
    ["a damaged cache", ({ out }) => ["stamps", "reads"].map((kind) => writeFileSync(cachePath(out, kind), "0\n{")), 5],
    ["new file times", (site) => listFiles(site.content).map((path) => utimesSync(join(site.content, path), 1, 1)), 0],
    ["a deleted page file", ({ out }) => writeFiles(out, { "regions/news.json": null }), 1],
    ["an edited page file", ({ out }) => writeFiles(out, { "pages/news.json": "{}" }), 1],
    ["deleted binaries and indexes", ({ out }) => writeFiles(out, { media: null, "index.json": null, sites: null }), 0],
    ["a deleted store", ({ out }) => rmSync(out, { recursive: true }), 5],
  ])("with %s costs time but not correctness", async (_name, mishap, published) => {
    const folder = folderWith(content);
    // Files saved a moment ago are never taken on trust, which would hide the shortcut that is under test.
    await sleep(50);
    const site = await publishSite(folder);
    const before = snapshot(site.out);
    mishap(site);
    expect((await site.again()).published).toBe(published);
    expect(snapshot(site.out)).toEqual(before);
  });

  test("sees an edit that keeps the file's size and time", async () => {
    const folder = folderWith(content);
    const edit = async (headline) => {
      writeFiles(folder, { "text/news.xml": component(`<headline>${headline}</headline>`) });
      utimesSync(join(folder, "text/news.xml"), 1, 1);
      await sleep(50);
    };
    await edit("AAAA");
    const site = await publishSite(folder);
    await edit("BBBB");
    expect((await site.again()).text("pages/news.json")).toContain("BBBB");
  });

  test("does not trust its cache for a store that was swapped for an older one", async () => {
    const site = await publishSite(content);
    const backup = folderWith();
    cpSync(site.out, backup, { recursive: true, preserveTimestamps: true });
    const expected = snapshot((await site.again({ "text/news.xml": component("<headline>Newer</headline>") })).out);
    cpSync(backup, site.out, { recursive: true, preserveTimestamps: true });
    expect(snapshot((await site.again()).out)).toEqual(expected);
  });
});
