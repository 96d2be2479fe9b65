// Times whole `publish --queue` processes with 1, 2 and 4 workers and a block that waits 20 ms a page, and prints the
// table of docs/publishing.md. It needs `npm run build` and redis-server, and exits with 1 if four are not 3 times as fast.
//
//   node test/bench/queue.mjs [--pages 4000] [--concurrency 1] [--runs 3]
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, loadavg, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { startRedis } from "../workers/queue/redis-server.mjs";

const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const WAIT_MS = 20;
const GOAL = 3;
/** After a publish, each worker starts the thread for the next. */
const REST_MS = 2500;

const defaults = { pages: 4000, concurrency: 1, runs: 3 };
const { values } = parseArgs({
  options: Object.fromEntries(Object.keys(defaults).map((name) => [name, { type: "string" }])),
});
const [pages, concurrency, runs] = Object.keys(defaults).map((name) => Number(values[name] ?? defaults[name]));
const folder = mkdtempSync(join(tmpdir(), "blockpress-bench-"));
const children = new Set();

function write(path, text) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), text);
}

function writeProject() {
  const namespaces = 'xmlns="http://www.tridion.com/ContentManager/5.0" xmlns:xlink="http://www.w3.org/1999/xlink"';
  const item = (type, data) => `<${type} ${namespaces}><Data>${data}</Data></${type}>`;
  for (let n = 0; n < pages; n++) {
    const section = `content/s${Math.floor(n / 100)}`;
    const fields = `<headline>Article ${n}</headline><text>${"Some words of an article. ".repeat(40)}</text>`;
    const presentation = `<ComponentPresentation><Component xlink:href="article-${n}.xml"/></ComponentPresentation>`;
    write(
      `${section}/article-${n}.xml`,
      item("Component", `<Content><Article xmlns="urn:bench">${fields}</Article></Content>`),
    );
    write(`${section}/page-${n}.xml`, item("Page", `<ComponentPresentations>${presentation}</ComponentPresentations>`));
  }
  write(
    "blockpress.config.mjs",
    `import { setTimeout } from "node:timers/promises";
import { defineBlock } from "blockpress";
const wait = defineBlock({ name: "Wait", run: () => setTimeout(${WAIT_MS}) });
export default { content: "content", concurrency: ${concurrency}, chains: { default: (chain) => [wait, ...chain.steps] } };`,
  );
}

function start(...args) {
  const env = { ...process.env, BLOCKPRESS_CACHE: join(folder, "cache") };
  const child = spawn(process.execPath, [CLI, ...args], { cwd: folder, env, stdio: ["ignore", "pipe", "inherit"] });
  children.add(child);
  return child.on("close", () => children.delete(child));
}

async function addWorker(url) {
  const worker = start("worker", "--queue", url);
  const [first] = await Promise.race([once(worker.stdout, "data"), once(worker, "close")]);
  if (!String(first).startsWith("Ready")) throw new Error("A worker did not start.");
  worker.stdout.resume();
}

/** Every run starts from an empty store, and must fill it with the same bytes as the first. */
let firstIndexes;
async function timePublish(...args) {
  const out = mkdtempSync(join(folder, "out-"));
  await sleep(REST_MS);
  const startedAt = performance.now();
  const publisher = start("publish", "--out", out, "--json", ...args);
  const [output, [code]] = await Promise.all([publisher.stdout.toArray(), once(publisher, "close")]);
  const seconds = (performance.now() - startedAt) / 1000;
  if (code !== 0 || JSON.parse(Buffer.concat(output)).published !== pages) throw new Error("A publish failed.");
  const indexes = readdirSync(join(out, "sites")).map((n) => readFileSync(join(out, "sites", n, "index.json"), "utf8"));
  firstIndexes ??= indexes.join();
  if (indexes.join() !== firstIndexes) throw new Error("The hashes in the store differ from those of the first run.");
  rmSync(out, { recursive: true });
  return seconds;
}

async function measure(...args) {
  const times = [];
  for (let run = 0; run < runs; run++) times.push(await timePublish(...args));
  times.sort((a, b) => a - b);
  return { median: times[Math.floor(runs / 2)], least: times[0], most: times.at(-1) };
}

function printRow(name, { median, least, most }, base) {
  const cells = [median.toFixed(1), `${least.toFixed(1)} to ${most.toFixed(1)}`, `${(base / median).toFixed(2)} ×`];
  console.log(`| ${name} | ${cells.join(" | ")} |`);
}

const redis = await startRedis();
try {
  writeProject();
  console.log(`${pages} pages, ${WAIT_MS} ms a page, concurrency ${concurrency} a worker, median of ${runs}.`);
  console.log(
    `${availableParallelism()} cores (${cpus()[0].model}), Node ${process.version}, load at the start ${loadavg()[0].toFixed(1)}.\n`,
  );
  console.log("| Pages are run by | Seconds | Range | Against 1 worker |\n|---|---|---|---|");
  const medians = new Map();
  for (const count of [1, 2, 4]) {
    while (children.size < count) await addWorker(redis.url);
    const times = await measure("--queue", redis.url);
    medians.set(count, times.median);
    printRow(`${count} worker${count > 1 ? "s" : ""}`, times, medians.get(1));
  }
  write(
    "local.config.mjs",
    `import config from "./blockpress.config.mjs";\nexport default { ...config, concurrency: ${4 * concurrency} };`,
  );
  const local = await measure("--config", "local.config.mjs", "--workers", "1");
  printRow(`No queue, concurrency ${4 * concurrency}`, local, medians.get(1));
  if (medians.get(1) / medians.get(4) < GOAL) {
    console.error(`\nFour workers are less than ${GOAL} times as fast as one.`);
    process.exitCode = 1;
  }
} finally {
  await Promise.all([...children].map((child) => child.kill("SIGKILL") && once(child, "close")));
  await redis.stop();
  rmSync(folder, { recursive: true, force: true });
}
