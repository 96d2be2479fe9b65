import { once } from "node:events";
import { existsSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { defineBlock, publish } from "../../../index.ts";
import { snapshot, writeFiles } from "../../support/files.ts";
import { runCli } from "../../support/publishing.ts";
import { installedCopy } from "./installed-copy.ts";
import { freePort, startRedis } from "./redis-server.mjs";
import {
  article,
  describeQueue,
  expectEmptyRedis,
  expectSameAsLocal,
  newHold,
  PAGE_COUNT,
  project,
  publishQueued,
  redis,
  startPublish,
  startWorker,
  until,
} from "./support.ts";

const onPosix = test.skipIf(process.platform === "win32");
const stoppedBy = (code) => ({ code: 2, diagnostics: [{ code }] });

/** A publish whose one worker has finished some pages and is stuck in the next. */
async function publishHalfway() {
  const [home, HOLD] = [project(), newHold()];
  const worker = await startWorker(project(), { env: { HOLD, HOLD_AFTER: "12" } });
  const publisher = startPublish(home);
  await until(() => worker.pages().length > 12);
  return { home, worker, publisher, release: () => rmSync(HOLD) };
}

describeQueue("a worker that fails", () => {
  test("loses nothing when it is killed in mid-batch, nor makes the next run do more", async () => {
    const { home, worker, publisher } = await publishHalfway();
    const survivor = await startWorker(project());
    worker.child.kill("SIGKILL");
    await expectSameAsLocal(home, await publisher.done);
    expect(survivor.pages()).toContain(worker.pages().at(-1));
    await expectEmptyRedis();

    for (const cwd of [home, survivor.cwd]) writeFiles(cwd, { "content/a0.xml": article(0, "Edited") });
    const second = await publishQueued(home);
    expect(second).toMatchObject({ published: 1 });
    await expectSameAsLocal(home, second);
  });

  onPosix("does no harm when it wakes up and finishes a batch that another has been given", async () => {
    const { home, worker, publisher, release } = await publishHalfway();
    const HOLD = newHold();
    const other = await startWorker(project(), { args: ["--concurrency", "64"], env: { HOLD } });
    worker.child.kill("SIGSTOP");
    await until(async () => {
      const jobs = (await redis.client.keys("*:batch-*")).filter((key) => !key.endsWith(":lock"));
      // BullMQ's count of the attempts started.
      return (await Promise.all(jobs.map((key) => redis.client.hget(key, "ats")))).includes("2");
    });
    release();
    const begun = worker.pages().length;
    worker.child.kill("SIGCONT");
    await until(() => worker.pages().length > begun);
    rmSync(HOLD);
    await expectSameAsLocal(home, await publisher.done);
    expect(worker.pages().filter((url) => other.pages().includes(url))).not.toEqual([]);
    await expectEmptyRedis();
  });

  onPosix("finishes its batches when it is asked to stop", async () => {
    const { home, worker, publisher, release } = await publishHalfway();
    const other = await startWorker(project());
    worker.child.kill("SIGTERM");
    await until(() => worker.output.stdout.includes("Stopping"));
    release();
    expect(await worker.done).toMatchObject({ code: 0 });
    await expectSameAsLocal(home, await publisher.done);
    expect([...worker.pages(), ...other.pages()]).toHaveLength(PAGE_COUNT);
  });

  test("does not stall while a block holds its thread for longer than a lock lasts", async () => {
    const worker = await startWorker(project(), { env: { BUSY_ON: "/p5" } });
    expect(await publishQueued(project())).toMatchObject({ code: 0, published: PAGE_COUNT });
    expect(worker.pages()).toHaveLength(PAGE_COUNT);
  });

  test("has the pages of a batch that keeps crashing it reported one by one, and tried in the next run", async () => {
    const home = project();
    const worker = await startWorker(project(), { env: { CRASH_ON: "/p5" } });
    const outcome = await publishQueued(home);
    const errors = outcome.diagnostics.filter(({ severity }) => severity === "error");
    expect(outcome).toMatchObject({ code: 1, failed: errors.length, published: PAGE_COUNT - errors.length });
    expect(errors.length).toBeLessThanOrEqual(8);
    const message = expect.stringMatching(/exited with code 3.*3 times/);
    expect(errors).toContainEqual({ code: "WORKER_FAILED", severity: "error", message, page: "/p5" });
    await expectEmptyRedis();

    worker.child.kill("SIGKILL");
    await startWorker(project());
    await expectSameAsLocal(home, await publishQueued(home));
  });

  test("has the pages of a batch that kills one worker after another reported too", async () => {
    await Promise.all([1, 2, 3, 4].map(() => startWorker(project(), { env: { KILL_ON: "/p5" } })));
    const outcome = await publishQueued(project());
    expect(outcome).toMatchObject({ code: 1, published: PAGE_COUNT - outcome.failed });
    expect(outcome.failed).toBeLessThan(PAGE_COUNT / 2);
    const message = expect.stringContaining("stalled");
    expect(outcome.diagnostics).toContainEqual({ code: "WORKER_FAILED", severity: "error", message, page: "/p5" });
  });

  test("stops the publish if it was the last", async () => {
    const { home, worker, publisher } = await publishHalfway();
    worker.child.kill("SIGKILL");
    expect(await publisher.done).toMatchObject(stoppedBy("NO_WORKER"));
    expect(existsSync(join(home, "published"))).toBe(false);
    await expectEmptyRedis();
  });
});

describeQueue("a publish that cannot go on", () => {
  test("with no worker or no Redis leaves the store as it was", async () => {
    const home = project();
    await runCli(["publish"], { cwd: home });
    const before = snapshot(join(home, "published"));
    writeFiles(home, { "content/a0.xml": article(0, "Edited") });
    expect(await publishQueued(home)).toMatchObject(stoppedBy("NO_WORKER"));
    expect(await redis.client.keys("*")).toEqual([]);
    const url = `redis://127.0.0.1:${await freePort()}`;
    expect(await publishQueued(home, [], url)).toMatchObject(stoppedBy("QUEUE_UNREACHABLE"));
    expect(await runCli(["worker", "--queue", url], { cwd: home })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("ECONNREFUSED"),
    });
    expect(snapshot(join(home, "published"))).toEqual(before);
  });

  test("gives up on a server that says nothing", async () => {
    const silent = createServer((socket) => socket.on("error", () => {})).listen(0, "127.0.0.1");
    onTestFinished(() => void silent.close());
    await once(silent, "listening");
    const outcome = await publishQueued(project(), [], `redis://127.0.0.1:${silent.address().port}`);
    expect(outcome).toMatchObject(stoppedBy("QUEUE_UNREACHABLE"));
  });

  test("ends when Redis does, and the worker serves the next once Redis is back", async () => {
    const { home, publisher, worker, release } = await publishHalfway();
    await redis.stop();
    expect(await publisher.done).toMatchObject(stoppedBy("QUEUE_UNREACHABLE"));
    expect(existsSync(join(home, "published"))).toBe(false);
    release();
    Object.assign(redis, await startRedis({ port: redis.port }));
    await until(() => /Lost.*Ready/s.test(worker.output.stdout));
    await expectSameAsLocal(home, await publishQueued(home));
    await expectEmptyRedis();
  });

  test("ends when Redis loses its jobs", async () => {
    const { publisher } = await publishHalfway();
    await redis.client.flushall();
    expect(await publisher.done).toMatchObject(stoppedBy("QUEUE_UNREACHABLE"));
  });

  onPosix("removes its jobs on Ctrl-C, with no worker left to do it", async () => {
    const { publisher, worker } = await publishHalfway();
    worker.child.kill("SIGKILL");
    publisher.child.kill("SIGINT");
    expect(await publisher.done).toMatchObject({ signal: "SIGINT" });
    expect(await redis.client.keys("*")).toEqual([]);
  });

  test("has its jobs removed by the workers when it is killed", async () => {
    const { publisher } = await publishHalfway();
    publisher.child.kill("SIGKILL");
    await expectEmptyRedis();
  });

  test("never prints the password", async () => {
    const guarded = await startRedis({ password: "s3cret/@x" });
    onTestFinished(guarded.stop);
    const worker = await startWorker(project(), { url: guarded.url });
    const host = `127.0.0.1:${guarded.port}`;
    const urls = [guarded.url, `redis://:s3cret-wrong@${host}`, `redis://:s3cret/@x@${host}`];
    const outcomes = await Promise.all(urls.map((url) => publishQueued(project(), [], url)));
    expect(outcomes).toMatchObject([{ code: 0 }, stoppedBy("QUEUE_UNREACHABLE"), stoppedBy("BAD_USAGE")]);
    expect(outcomes[1].stderr).toContain("WRONGPASS");
    expect(JSON.stringify([outcomes, worker.output])).not.toContain("s3cret");
  });

  test("says what to install, and needs none of it without --queue", async () => {
    const options = { cwd: project(), cli: join(installedCopy("bullmq", "ioredis"), "dist/cli.js") };
    for (const command of ["publish", "worker"]) {
      const outcome = await runCli([command, "--queue", redis.url], options);
      expect(outcome).toMatchObject({ code: 2, stderr: expect.stringContaining("npm install bullmq@6 ioredis") });
    }
    expect(await runCli(["publish"], options)).toMatchObject({ code: 0 });
  });

  test("refuses blocks that are not in a config file", async () => {
    const [home, block] = [project(), defineBlock({ name: "Inline", run() {} })];
    const options = { content: join(home, "content"), out: join(home, "out"), chains: { default: [block] } };
    await expect(publish({ ...options, queue: redis.url })).rejects.toThrow(/Move them to a config file/);
  });
});
