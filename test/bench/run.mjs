// Races Blockpress against Hugo and Eleventy, whole processes in turn, and prints the table in docs/architecture.md.
// It needs Linux with `hugo` and GNU `time`, and the corpus. `--quick` leaves out Eleventy and the 100,000 pages.
import { execFileSync, execSync, spawn, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

const ROUNDS = 5;
const isQuick = process.argv.includes("--quick");
const cli = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const work = mkdtempSync(join(tmpdir(), "blockpress-bench-"));
const env = { ...process.env, BLOCKPRESS_CACHE: join(work, "cache") };
const store = join(work, "store");

function grow(form, count) {
  const folder = join(work, `${form}-${count}`);
  execFileSync(process.execPath, [
    fileURLToPath(new URL("grow-site.mjs", import.meta.url)),
    form,
    String(count),
    folder,
  ]);
  return folder;
}

function remove(...folders) {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
}

function measure(cwd, command, ...args) {
  execFileSync("sync");
  const { status, stdout, stderr } = spawnSync("/usr/bin/time", ["-f", "%e %M", command, ...args], {
    cwd,
    env,
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`${command} failed:\n${stderr}`);
  const [seconds, kilobytes] = stderr.trim().split("\n").at(-1).split(" ").map(Number);
  return { seconds, megabytes: kilobytes / 1024, stdout };
}

/** A run that publishes the wrong number of pages must not count as fast. */
function publish(content, isExpected) {
  const run = measure(work, process.execPath, cli, "publish", content, "--out", store, "--json");
  const { published } = JSON.parse(run.stdout);
  if (!isExpected(published)) throw new Error(`Published ${published} pages.`);
  return run;
}

let edits = 0;

/** Changes one article's headline, and gives a test of whether the store shows it. */
function editHeadline(content) {
  const file = join(content, "Components/5-1000200.xml");
  const headline = `Edit ${++edits}`;
  writeFileSync(file, readFileSync(file, "utf8").replace(/<headline>[^<]*/, `<headline>${headline}`));
  return () => readFileSync(join(store, "pages/bulk/s1/a100.json"), "utf8").includes(`"${headline}"`);
}

async function until(isDone) {
  for (const deadline = Date.now() + 300_000; !isDone(); await sleep(2)) {
    if (Date.now() > deadline) throw new Error("dev did not answer.");
  }
}

async function timeDev(content) {
  const dev = spawn(process.execPath, [cli, "dev", content, "--out", store, "--port", "0", "--no-html"], {
    cwd: work,
    env,
  });
  let output = "";
  dev.stdout.on("data", (text) => {
    output += text;
  });
  try {
    await until(() => output.includes("Published"));
    const times = [];
    for (let round = 0; round < ROUNDS; round++) {
      await sleep(3000);
      const start = performance.now();
      await until(editHeadline(content));
      times.push({ seconds: (performance.now() - start) / 1000 });
    }
    return times;
  } finally {
    dev.kill("SIGINT");
    await new Promise((closed) => dev.on("close", closed));
  }
}

function median(runs, key = "seconds") {
  return runs.map((run) => run[key]).sort((a, b) => a - b)[Math.floor(runs.length / 2)];
}

try {
  const [content, hugoSite, eleventySite] = ["tridion", "hugo", "eleventy"].map((form) => grow(form, 10_000));
  if (!isQuick) execSync("npm install --silent --no-save --prefix . @11ty/eleventy@3.1", { cwd: eleventySite });
  const runs = { hugo: [], eleventy: [], cold: [], unchanged: [], edited: [], large: [] };
  for (let round = 0; round < ROUNDS; round++) {
    remove(join(hugoSite, "public"), join(eleventySite, "public"), store, env.BLOCKPRESS_CACHE);
    runs.hugo.push(measure(hugoSite, "hugo", "--quiet"));
    if (!isQuick) runs.eleventy.push(measure(eleventySite, "node_modules/.bin/eleventy", "--quiet"));
    runs.cold.push(publish(content, (count) => count === 10_026));
    runs.unchanged.push(publish(content, (count) => count === 0));
    const isShown = editHeadline(content);
    runs.edited.push(publish(content, (count) => count < 10 && isShown()));
  }
  const dev = await timeDev(content);
  if (!isQuick) {
    remove(store, env.BLOCKPRESS_CACHE);
    runs.large.push(publish(grow("tridion", 100_000), (count) => count === 100_026));
  }

  const seconds = (some) => `${median(some).toFixed(2)} s`;
  const megabytes = (some) => `${median(some, "megabytes").toFixed(0)} MB`;
  const ratio = (some, base, name, key) => `${(median(some, key) / median(base, key)).toFixed(2)} × ${name}`;
  const rows = [
    ["Run", "Result", "Ratio"],
    ["---", "---", "---"],
    ["Hugo", `${seconds(runs.hugo)}, ${megabytes(runs.hugo)}`, ""],
    !isQuick && ["Eleventy", `${seconds(runs.eleventy)}, ${megabytes(runs.eleventy)}`, ""],
    [
      "Cold",
      seconds(runs.cold),
      ratio(runs.cold, runs.hugo, "Hugo") + (isQuick ? "" : `, ${ratio(runs.cold, runs.eleventy, "Eleventy")}`),
    ],
    ["Nothing changed", seconds(runs.unchanged), ratio(runs.unchanged, runs.hugo, "Hugo")],
    ["One component edited", seconds(runs.edited), ratio(runs.edited, runs.hugo, "Hugo")],
    ["Peak memory, cold", megabytes(runs.cold), ratio(runs.cold, runs.hugo, "Hugo", "megabytes")],
    !isQuick && [
      "100,000 pages, cold",
      `${seconds(runs.large)}, ${megabytes(runs.large)}`,
      ratio(runs.large, runs.cold, "10,000 pages"),
    ],
    ["`dev --no-html`, from saving a component to its new file", seconds(dev), ratio(dev, runs.hugo, "Hugo")],
  ];
  console.log(
    `${cpus().length} cores (${cpus()[0].model}), Node ${process.version}, ${execSync("hugo version").toString().split(/[ +-]/, 2).join(" ")}\n`,
  );
  for (const row of rows.filter(Boolean)) console.log(`| ${row.join(" | ")} |`);
} finally {
  remove(work);
}
