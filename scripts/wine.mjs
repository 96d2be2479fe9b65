// Runs conda-forge's node.exe under Wine. Both are set up once, in the user's cache folder, where they take about 800 MB.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

const NODE_VERSION = "20.20.0";
const TIMEOUT_MS = 300_000;
const HOME = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), `blockpress-wine-${NODE_VERSION}`);
const WINE_ENV = {
  WINEPREFIX: join(HOME, "prefix"),
  // Otherwise Wine offers to download .NET and a browser.
  WINEDLLOVERRIDES: "mscoree,mshtml=",
  WINEDEBUG: "-all",
  // Wine decodes file names by the locale.
  LC_ALL: "C.UTF-8",
};

/** Output goes through a file, because node.exe cannot write to a Unix pipe. */
function run(program, args, { cwd = HOME, env } = {}) {
  const log = join(HOME, `output-${process.pid}`);
  const file = openSync(log, "w");
  const { status, error } = spawnSync(program, args, {
    cwd,
    env: { ...process.env, ...WINE_ENV, ...env },
    stdio: ["ignore", file, file],
    timeout: TIMEOUT_MS,
  });
  closeSync(file);
  const output = readFileSync(log, "utf8");
  rmSync(log);
  assert.ifError(error);
  return { status, output };
}

function mustRun(program, ...args) {
  const { status, output } = run(program, args);
  assert.equal(status, 0, `${program} failed:\n${output}`);
}

export function startWine() {
  const ready = join(HOME, "ready");
  mkdirSync(WINE_ENV.WINEPREFIX, { recursive: true });
  // Keeps Wine's services up between commands. They end by themselves, ten seconds after the last.
  run("wineserver", ["--persistent=10"]);
  if (existsSync(ready)) return;
  const node = ["--platform", "win-64", "--channel", "conda-forge", "--no-deps", `nodejs=${NODE_VERSION}`];
  mustRun("micromamba", "create", "--yes", "--prefix", join(HOME, "node"), ...node);
  mustRun("wineboot", "-i");
  mustRun("wine", "winecfg", "-v", "win10");
  writeFileSync(ready, "");
}

export function windowsNode(args, options) {
  return run("wine", [join(HOME, "node/node.exe"), ...args], options);
}

/** Wine shows the root folder as drive Z. */
export function windowsPath(path) {
  return `Z:${path.replaceAll("/", "\\")}`;
}
