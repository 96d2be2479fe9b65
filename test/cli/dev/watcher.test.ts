import { renameSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { Watcher } from "../../../cli/dev/watcher.ts";
import { folderWith, writeFiles } from "../../support/files.ts";

async function watching(target, files) {
  const folder = folderWith(files);
  const seen = new Set();
  const watcher = new Watcher(join(folder, target), {
    ignored: join(folder, "site/out"),
    onChange(paths) {
      for (const path of paths) seen.add(relative(folder, path).replaceAll("\\", "/"));
    },
    onError: expect.unreachable,
  });
  onTestFinished(() => watcher.close());
  await watcher.ready;
  return {
    folder,
    write: (changes) => writeFiles(folder, changes),
    move: (from, to) => renameSync(join(folder, from), join(folder, to)),
    /** Waits for a path, and gives all that were reported since the last wait. */
    async until(path) {
      await vi.waitFor(() => expect([...seen]).toContain(path), { timeout: 30_000, interval: 10 });
      const all = [...seen];
      seen.clear();
      return all;
    },
  };
}

test("a save by way of a temporary file is one change", async () => {
  const { write, move, until } = await watching("site", { "site/a/b.xml": "1" });
  for (const text of ["2", "3"]) {
    write({ "site/a/b.xml.tmp": text });
    move("site/a/b.xml.tmp", "site/a/b.xml");
    expect(await until("site/a/b.xml")).toEqual(["site/a/b.xml"]);
  }
});

test("the store, litter and neighbours are ignored", async () => {
  const { write, until } = await watching("site", { "site/out/a.json": "", "site/.git/index": "" });
  write({ "site/out/a.json": "1", "site/.git/index": "1", "site/.a.swp": "", "beside.xml": "", "site/a.xml": "" });
  expect(await until("site/a.xml")).toEqual(["site/a.xml"]);
});

test("a moved folder is followed under its new name", async () => {
  const { write, move, until } = await watching("site", { "site/a/b/c.xml": "1" });
  move("site/a", "site/z");
  expect(await until("site/z")).toContain("site/a");
  write({ "site/z/b/c.xml": "2" });
  await until("site/z/b/c.xml");
});

test("folders that are made at once are followed, also after they are made anew", async () => {
  const { write, until } = await watching("site", { "site/index.xml": "" });
  for (const before of [{}, { "site/a": null }]) {
    write({ ...before, "site/a/b/c/d.xml": "1" });
    await until("site/a");
    write({ "site/a/b/c/d.xml": "2" });
    await until("site/a/b/c/d.xml");
  }
});

test("a folder that is a symbolic link is followed under the link's name", async () => {
  const { folder, write, until } = await watching("site", { "real/a/b.xml": "1" });
  symlinkSync(join(folder, "real"), join(folder, "site"), "junction");
  await until("site");
  write({ "real/a/b.xml": "2" });
  await until("site/a/b.xml");
});

test("the target may be replaced whole", async () => {
  const { write, until } = await watching("site", { "site/a/b.xml": "1" });
  write({ site: null, "site/a/b.xml": "2" });
  await until("site");
  write({ "site/a/b.xml": "3" });
  await until("site/a/b.xml");
});

test("a file is seen although its folder does not exist yet", async () => {
  const { write, until } = await watching("data/more/notice.txt", {});
  for (const text of ["1", "2"]) {
    write({ "data/more/notice.txt": text });
    await until("data/more/notice.txt");
  }
});
