// Runs and measures whole processes in a scratch folder. It needs Linux with `hugo` and GNU `time`, and the corpus.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

export const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const GROW_SITE = fileURLToPath(new URL("grow-site.mjs", import.meta.url));
export const work = mkdtempSync(join(tmpdir(), "blockpress-bench-"));
const env = { ...process.env, BLOCKPRESS_CACHE: join(work, "cache") };
export const store = join(work, "store");

process.on("exit", () => remove(work)).on("SIGINT", () => process.exit(130));

function remove(...folders) {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
}

export function grow(form, count) {
  const folder = join(work, `${form}-${count}`);
  if (!existsSync(folder)) execFileSync(process.execPath, [GROW_SITE, form, String(count), folder]);
  return folder;
}

export function measure(command, args, cwd = work) {
  execFileSync("sync");
  const start = performance.now();
  const options = { cwd, env, encoding: "utf8", maxBuffer: 2 ** 30 };
  const { status, stdout, stderr } = spawnSync("/usr/bin/time", ["-f", "%U %S %M", command, ...args], options);
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${command} failed:\n${stderr}`);
  const [user, system, kilobytes] = stderr.trim().split("\n").at(-1).split(" ").map(Number);
  return { seconds, cpu: user + system, megabytes: kilobytes / 1024, stdout };
}

export function hugo(site) {
  remove(join(site, "public"));
  return measure("hugo", ["--quiet"], site);
}

/** A run that publishes the wrong number of pages must not count as fast. */
export function publish(args, isExpected) {
  const run = measure(process.execPath, [CLI, "publish", ...args, "--out", store, "--json"]);
  const { published } = JSON.parse(run.stdout);
  if (!isExpected(published)) throw new Error(`Published ${published} pages.`);
  return run;
}

export function publishCold(args, pages) {
  remove(store, env.BLOCKPRESS_CACHE);
  return publish(args, (count) => count === pages);
}

let edits = 0;

/** Changes one article's headline, and gives a test of whether the store shows it. */
export function editHeadline(content) {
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

/** The times from saving a component to its page's new file. */
export async function editUnderDev(content, rounds) {
  remove(store, env.BLOCKPRESS_CACHE);
  const args = [CLI, "dev", content, "--out", store, "--port", "0", "--no-html"];
  const dev = spawn(process.execPath, args, { cwd: work, env });
  let output = "";
  dev.stdout.on("data", (text) => {
    output += text;
  });
  try {
    await until(() => output.includes("Published"));
    const times = [];
    for (let round = 0; round < rounds; round++) {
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
