import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { snapshot, writeFiles } from "../../support/files.ts";
import { examplesOf } from "../../support/manual.ts";
import {
  article,
  describeQueue,
  expectEmptyRedis,
  expectSameAsLocal,
  newHold,
  PAGE_COUNT,
  project,
  publishQueued,
  startPublish,
  startWorker,
  until,
} from "./support.ts";

describeQueue("publishing through a queue", () => {
  test("two workers give the store of a local publish, and later runs queue only what changed", async () => {
    const [home, HOLD] = [project(), newHold()];
    const workers = await Promise.all([project(), project()].map((cwd) => startWorker(cwd, { env: { HOLD } })));
    const first = startPublish(home);
    await until(() => workers.every((worker) => worker.pages().length > 0));
    rmSync(HOLD);
    expect(await first.done).toMatchObject({ code: 0, published: PAGE_COUNT, diagnostics: [{ code: "MISSING_ITEM" }] });
    await expectSameAsLocal(home, await first.done);
    await expectEmptyRedis();
    expect(await publishQueued(home)).toMatchObject({ published: 0, unchanged: PAGE_COUNT });

    for (const change of [{ "content/a7.xml": article(7, "Edited") }, { "note.txt": "Another note" }]) {
      for (const cwd of [home, ...workers.map((worker) => worker.cwd)]) writeFiles(cwd, change);
      const outcome = await publishQueued(home);
      expect(outcome).toMatchObject({ published: 1, unchanged: PAGE_COUNT - 1 });
      await expectSameAsLocal(home, outcome);
    }
    expect(workers.flatMap((worker) => worker.pages())).toHaveLength(PAGE_COUNT + 2);
  });

  test("the manual's example", async () => {
    const files = { "blockpress.config.mjs": "", ...examplesOf("publishing.md", "Scaling out") };
    const home = project(files);
    await startWorker(project(files), { args: ["content"] });
    expect(await publishQueued(home, ["content"])).toMatchObject({ code: 0, published: PAGE_COUNT });
    expect(snapshot(join(home, "published"))["stock/p3.txt"]).toBe("in stock");
  });
});
