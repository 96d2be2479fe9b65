import { appendFileSync, existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { snapshot, writeFiles } from "../../support/files.ts";
import { installedCopy } from "./installed-copy.ts";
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
  startPublish,
  startWorker,
  until,
} from "./support.ts";

describeQueue("a worker that differs", () => {
  test("refuses, and both sides say in what", async () => {
    const home = project();
    const newer = installedCopy();
    appendFileSync(join(newer, "dist/index.js"), "\n");
    const config = `${projectFiles()["blockpress.config.mjs"]}// Edited`;
    const cases = [
      [/its content differs \(it has "content" \(120 files/, project({ "content/a3.xml": article(3, "Txet") })],
      [
        /its config differs \(not the same on both sides: blockpress.config.mjs\)/,
        project({ "blockpress.config.mjs": config }),
      ],
      [/its config differs \(it was started for --target staging/, project(), { args: ["--target", "staging"] }],
      [/its config differs \(it was started for --search true/, project(), { args: ["--search"] }],
      [/its version differs/, project(), { cli: join(newer, "dist/cli.js") }],
    ];
    const workers = await Promise.all(cases.map(([, cwd, options]) => startWorker(cwd, options)));
    const outcome = await publishQueued(home);
    expect(outcome).toMatchObject({ code: 2, diagnostics: [{ code: "WORKER_DIFFERS" }] });
    for (const [n, [reason]] of cases.entries()) {
      expect(outcome.stderr).toMatch(reason);
      expect(workers[n].output.stderr).toMatch(reason);
      expect(workers[n].output.stderr.match(/differs/g)).toHaveLength(1);
      expect(workers[n].pages()).toEqual([]);
    }
    expect(existsSync(join(home, "published"))).toBe(false);
    await expectEmptyRedis();
  });

  test("does not keep the others from the work, and may name a default", async () => {
    const home = project();
    const stale = await startWorker(project({ "content/a3.xml": article(3, "Old") }));
    await startWorker(project(), { args: ["--target", "live"] });
    await expectSameAsLocal(home, await publishQueued(home));
    expect(stale.pages()).toEqual([]);
  });

  test.for([
    ["another text", "Changed"],
    ["been deleted", null],
  ])("is refused if a file that a block reads has, at the publisher, %s", async ([, note]) => {
    const home = project();
    const worker = await startWorker(project());
    await publishQueued(home);
    const before = snapshot(join(home, "published"));
    writeFiles(home, { "note.txt": note });
    const outcome = await publishQueued(home);
    expect(outcome).toMatchObject({ code: 2, diagnostics: [{ code: "WORKER_DIFFERS" }] });
    for (const log of [outcome.stderr, worker.output.stderr]) expect(log).toMatch(/content differs.*note\.txt/);
    expect(snapshot(join(home, "published"))).toEqual(before);
  });

  test("hands its batches on if its content changes during the publish", async () => {
    const [home, HOLD] = [project(), newHold()];
    const drifting = await startWorker(project(), { env: { HOLD } });
    const publisher = startPublish(home);
    await until(() => drifting.pages().length > 0);
    const sound = await startWorker(project(), { env: { HOLD } });
    await until(() => sound.pages().length > 0);
    for (let n = 0; n < PAGE_COUNT; n++) writeFiles(drifting.cwd, { [`content/a${n}.xml`]: article(n, "Txet") });
    rmSync(HOLD);
    await expectSameAsLocal(home, await publisher.done);
    expect(drifting.output.stderr).toMatch(/changed during the publish/);
  });
});
