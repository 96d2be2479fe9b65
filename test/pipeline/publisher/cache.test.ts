import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { cachePath, readCache, writeCache } from "../../../pipeline/publisher/cache-file.ts";
import { article, dav, exportOf, folder, group, site, webPage } from "../../support/exports.ts";
import { folderWith, snapshot, writeFiles } from "../../support/files.ts";
import { component, link, page, publication } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";

test("a cache file gives its parts back, and none if any byte is changed or missing", () => {
  const path = join(folderWith(), "parts.cache");
  writeCache(path, [{ json: { a: "ü€" } }, { latin1: "" }, { integers: [-2, 7] }, { latin1: "é" }]);
  expect(readCache(path)).toEqual([{ a: "ü€" }, "", Int32Array.of(-2, 7), "é"]);
  const bytes = readFileSync(path);
  for (let at = 0; at < bytes.length; at++) {
    writeFileSync(path, bytes.subarray(0, at));
    expect(readCache(path)).toEqual([]);
    writeFileSync(path, bytes.with(at, bytes[at] ^ 1));
    expect(readCache(path), `byte ${at}`).toEqual([]);
  }
});

test("small edits are saved apart, and what changed while no page read it is not taken on trust", async () => {
  const exportWith = (first, aside) => {
    const numbers = Array.from({ length: 40 }, (_, n) => n);
    const texts = numbers.map((n) => article(100 + n, `T${n}`, n ? "<headline>Other</headline>" : first));
    const pages = numbers.map((n) => webPage(200 + n, `P${n}`, `p${n}`, [dav("Site", "Blocks", `T${n}.xml`)]));
    const blocks = folder(1, "Blocks", article(10, "Aside", `<headline>${aside}</headline>`), ...texts);
    return exportOf([site(1, "Site", {}, blocks, group(2, "Root", "", ...pages))]);
  };
  const linked = link("more", dav("Site", "Blocks", "Aside.xml"));
  const content = folderWith(exportWith(linked, "Old"));
  // Files saved a moment ago are never taken on trust, which would hide the shortcut that is under test.
  await sleep(50);
  const first = await publishSite(content);
  const main = readFileSync(cachePath(first.out, "reads"));
  const edit = async (number, ...texts) => {
    const path = `Components/1-${number}.xml`;
    writeFiles(content, { [path]: exportWith(...texts)[path] });
    await sleep(50);
    return (await first.again()).published;
  };

  expect(await edit(100, "<headline>Alone</headline>", "Old")).toBe(1);
  expect(await edit(10, "", "New")).toBe(0);
  expect(await edit(100, linked, "New")).toBe(1);
  expect(first.text("pages/p0.json")).toContain("New");
  expect(snapshot(first.out)).toEqual(snapshot((await publishSite(content)).out));
  expect(existsSync(cachePath(first.out, "changes"))).toBe(true);
  expect(readFileSync(cachePath(first.out, "reads")).equals(main)).toBe(true);
});

test("a site that sits out a run catches up with what changed meanwhile, and redoes nothing else", async () => {
  const first = await publishSite({
    "en/_publication.xml": publication({ id: "tcm:0-1-1", url: "/en" }),
    "nl/_publication.xml": publication({ id: "tcm:0-2-1", url: "/nl", parents: ["../en/_publication.xml"] }),
    "en/a.xml": page({ components: ["text.xml"] }),
    "en/b.xml": page(),
    "en/text.xml": component("<headline>Old</headline>"),
  });
  const edited = { "en/text.xml": component("<headline>New</headline>") };
  expect((await first.again(edited, { publications: [1] })).changes.map(({ page: url }) => url)).toEqual(["/en/a"]);
  expect((await first.again()).changes.map(({ page: url }) => url)).toEqual(["/nl/a"]);
  expect(snapshot(first.out)).toEqual(snapshot((await publishSite(first.content)).out));
});
