import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, listFiles } from "../support/files.ts";
import { component, page } from "../support/items.ts";
import { examplesOf } from "../support/manual.ts";
import { runCli } from "../support/publishing.ts";

test("the manual's globs leave out pages and binaries, and only those", async () => {
  const cwd = folderWith({
    ...examplesOf("publishing.md", "What is public"),
    "content/index.xml": page({ components: ["story.xml"] }),
    "content/story.xml": component('<body><p><a href="logo.psd">Source</a><a href="menu.pdf">Menu</a></p></body>'),
    "content/logo.psd": "layers",
    "content/menu.pdf": "dishes",
    "content/internal/plans.xml": page(),
    "content/about/internal/pay.xml": page(),
    "content/news/draft-launch.xml": page(),
    "content/news/launch.xml": page(),
  });
  expect(await runCli(["publish"], { cwd })).toMatchObject({ code: 0 });
  expect(listFiles(join(cwd, "published/pages"))).toEqual(["index.json", "news/launch.json"]);
  expect(listFiles(join(cwd, "published/media"))).toEqual([expect.stringMatching(/^menu_.*\.pdf$/)]);
});
