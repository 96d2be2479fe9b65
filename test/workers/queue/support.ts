import { createWriteStream, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { Redis } from "ioredis";
import { afterEach, beforeEach, expect, onTestFinished, vi } from "vitest";
import { ZipFile } from "yazl";
import { folderWith, listFiles, snapshot } from "../../support/files.ts";
import { component, page } from "../../support/items.ts";
import { describeNeeding, findProgram } from "../../support/needs.ts";
import { runCli, startCli } from "../../support/publishing.ts";
import { startRedis } from "./redis-server.mjs";

/** The environment of each process tells the block how to behave, so that the config is the same for all. */
const CONFIG = `
import { appendFileSync, existsSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { defineBlock } from "blockpress";

let count = 0;
const probe = defineBlock({
  name: "Probe",
  async run(_, context) {
    const { TRACE, HOLD, HOLD_AFTER = 0, CRASH_ON, KILL_ON, BUSY_ON } = process.env;
    const { url } = context.outline;
    if (TRACE) appendFileSync(TRACE, url + "\\n");
    if (url === CRASH_ON) process.exit(3);
    if (url === KILL_ON) process.kill(process.pid, "SIGKILL");
    if (url === BUSY_ON) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 8000);
    if (++count > HOLD_AFTER) while (HOLD && existsSync(HOLD)) await setTimeout(20);
    if (url === "/p1") context.emit("note.txt", context.readFile(new URL("note.txt", import.meta.url)));
    if (url === "/p3") context.emit("bytes.bin", new Uint8Array([0, 128, 255]));
  },
});
export default { content: "content", concurrency: 2, chains: { default: (chain) => chain.append(probe) } };
`;

export const PAGE_COUNT = 60;
export const article = (n, text = "Text") => component(`<headline>${text} ${n}</headline>`);

export function projectFiles(changes = {}) {
  const files = { "blockpress.config.mjs": CONFIG, "note.txt": "A note" };
  for (let n = 0; n < PAGE_COUNT; n++) {
    files[`content/a${n}.xml`] = article(n);
    files[`content/p${n}.xml`] = page({ components: [`a${n}.xml`, ...(n === 2 ? ["nowhere.xml"] : [])] });
  }
  return { ...files, ...changes };
}

export const project = (changes) => folderWith(projectFiles(changes));
export const until = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 25 });

export async function zipOf(folder, wrapper = "") {
  const [zip, path] = [new ZipFile(), join(folderWith(), "copy.zip")];
  for (const name of listFiles(folder)) zip.addFile(join(folder, name), wrapper + name);
  zip.end();
  await pipeline(zip.outputStream, createWriteStream(path));
  return path;
}

/** Each test has a Redis of its own. */
export const redis = {};

export function describeQueue(name, body) {
  describeNeeding(findProgram("redis-server"), "redis-server", name, () => {
    beforeEach(async () => {
      Object.assign(redis, await startRedis());
      redis.client = new Redis(redis.url).on("error", () => {});
    });
    afterEach(async () => {
      redis.client.disconnect();
      await redis.stop();
    });
    body();
  });
}

function startForTest(args, options) {
  const started = startCli(args, options);
  onTestFinished(async () => {
    started.child.kill("SIGKILL");
    await started.done;
  });
  return started;
}

/** A worker in `cwd`, with a cache of its own. `pages()` gives the URLs that it has begun. */
export async function startWorker(cwd, { args = [], env = {}, url = redis.url, cli } = {}) {
  const own = folderWith();
  const trace = join(own, "trace");
  const worker = startForTest(["worker", "--queue", url, ...args], {
    cwd,
    cli,
    env: { TRACE: trace, BLOCKPRESS_CACHE: own, ...env },
  });
  await until(() => worker.output.stdout.includes("Ready") || worker.child.exitCode !== null);
  expect(worker.output.stderr).toBe("");
  return { ...worker, cwd, pages: () => (existsSync(trace) ? readFileSync(trace, "utf8").trim().split("\n") : []) };
}

/** A file that keeps workers from finishing pages for as long as it exists. */
export const newHold = () => join(folderWith({ hold: "" }), "hold");

const withJson = (outcome) => ({ ...outcome, ...JSON.parse(outcome.stdout || "{}") });

export function startPublish(cwd, args = [], url = redis.url) {
  const publisher = startForTest(["publish", "--json", "--queue", url, ...args], { cwd });
  return { ...publisher, done: publisher.done.then(withJson) };
}

export const publishQueued = (...given) => startPublish(...given).done;

/** Holds the store in `cwd`, and what was reported, against a first publish with no queue. */
export async function expectSameAsLocal(cwd, outcome, args = []) {
  const out = join(folderWith(), "out");
  const local = withJson(await runCli(["publish", "--json", "--out", out, ...args], { cwd }));
  expect(outcome.diagnostics).toEqual(local.diagnostics);
  expect(outcome.code).toBe(local.code);
  expect(snapshot(join(cwd, "published"))).toEqual(snapshot(out));
}

export const expectEmptyRedis = () => expect.poll(() => redis.client.keys("*"), { timeout: 20_000 }).toEqual([]);
