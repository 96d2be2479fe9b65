import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, snapshot, writeFiles } from "../support/files.ts";
import { component, link, page } from "../support/items.ts";
import { photo } from "../support/pictures.ts";
import { runCli } from "../support/publishing.ts";
import { describeQueue, expectSameAsLocal, publishQueued, startWorker } from "./queue/support.ts";

const files = {
  "blockpress.config.mjs": 'export default { content: "content", html: true, static: "static" };',
  "static/favicon.svg": "<svg/>",
  "content/story.xml": component(link("sound", "a.jpg") + link("cut", "b.jpg")),
  "content/a.jpg": await photo(400, 300),
  "content/b.jpg": (await photo(200, 200)).subarray(0, 5000),
};
for (let number = 0; number < 40; number++) files[`content/${number}.xml`] = page({ components: ["story.xml"] });

test("threads give the same images and static files as one thread", async () => {
  const cwd = folderWith(files);
  const publishWith = async (workers) => {
    const env = { BLOCKPRESS_CACHE: folderWith() };
    const { stderr } = await runCli(["publish", "--images", "--workers", workers, "--out", workers], { cwd, env });
    return { stderr, store: snapshot(join(cwd, workers)) };
  };
  const alone = await publishWith("1");
  expect(alone.store["0.html"]).toContain("-320w.webp 320w");
  expect(await publishWith("3")).toEqual(alone);
});

describeQueue("images and static files through a queue", () => {
  test("are as without it, and follow a change to the publisher's static folder", async () => {
    const [home, away] = [folderWith(files), folderWith({ ...files })];
    await startWorker(away);
    const first = await publishQueued(home, ["--images"]);
    expect([first.published, first.diagnostics.map(({ code }) => code)]).toEqual([40, ["UNUSABLE_IMAGE"]]);
    await expectSameAsLocal(home, first, ["--images"]);
    for (const folder of [home, away]) writeFiles(folder, { "static/favicon.svg": null, "static/favicon.ico": "I" });
    await expectSameAsLocal(home, await publishQueued(home, ["--images"]), ["--images"]);
  });
});
