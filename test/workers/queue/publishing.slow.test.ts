import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { listFiles, writeFiles } from "../../support/files.ts";
import {
  article,
  describeQueue,
  expectEmptyRedis,
  expectSameAsLocal,
  newHold,
  PAGE_COUNT,
  project,
  projectFiles,
  publishQueued,
  redis,
  startPublish,
  startWorker,
  until,
  zipOf,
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

  test("a worker may have a zip of the content, and takes its options from the publish", async () => {
    const home = project();
    await startWorker(project(), { args: [await zipOf(join(home, "content"))] });
    const outcome = await publishQueued(home, ["--target", "staging"]);
    await expectSameAsLocal(home, outcome, ["--target", "staging"]);
    expect(await publishQueued(home, ["--target", "staging"])).toMatchObject({ published: 0 });
  });

  test("a running worker follows a change of the config", async () => {
    const [home, { cwd }] = [project(), await startWorker(project())];
    await publishQueued(home);
    const config = projectFiles()["blockpress.config.mjs"].replace('emit("note.txt"', 'emit("moved.txt"');
    for (const each of [home, cwd]) writeFiles(each, { "blockpress.config.mjs": config });
    await expectSameAsLocal(home, await publishQueued(home));
    expect(listFiles(join(home, "published"))).toContain("moved.txt");
  });

  test("publishes of two projects, and two of one, share a Redis", async () => {
    const [other, HOLD] = [{ "content/a0.xml": article(0, "Other") }, newHold()];
    const homes = [project(), project(), project(other)];
    const workers = await Promise.all([project(), project(other)].map((cwd) => startWorker(cwd, { env: { HOLD } })));
    const publishes = homes.map((home) => startPublish(home));
    await until(async () => (await redis.client.keys("*:active")).length === 3);
    rmSync(HOLD);
    for (const [n, home] of homes.entries()) await expectSameAsLocal(home, await publishes[n].done);
    expect(workers.map((worker) => worker.pages().length)).toEqual([2 * PAGE_COUNT, PAGE_COUNT]);
    await expectEmptyRedis();
  });

  test.skipIf(process.platform === "win32")("results do not pile up while the publisher is held up", async () => {
    const HOLD = newHold();
    const worker = await startWorker(project(), { env: { HOLD } });
    const publisher = startPublish(project());
    await until(() => worker.pages().length > 0);
    publisher.child.kill("SIGSTOP");
    rmSync(HOLD);
    await until(async () => (await redis.client.keys("*:active")).length === 0);
    expect((await redis.client.keys("*:batch-*")).length).toBeLessThanOrEqual(3);
    expect(worker.pages().length).toBeLessThan(PAGE_COUNT / 2);
    const [events] = await redis.client.keys("*:events");
    expect(JSON.stringify(await redis.client.xrange(events, "-", "+"))).not.toContain("headline");
    publisher.child.kill("SIGCONT");
    expect(await publisher.done).toMatchObject({ code: 0, published: PAGE_COUNT });
  });
});
