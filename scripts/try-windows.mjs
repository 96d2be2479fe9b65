// Publishes the sample with node.exe under Wine, cold and after edits, and compares each store's bytes with Linux's.
// It needs a build, micromamba, and Debian's wine and wine64.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { startWine, windowsNode, windowsPath } from "./wine.mjs";

const CHECKOUT = fileURLToPath(new URL("..", import.meta.url));
const CLI = join(CHECKOUT, "dist/cli.js");

const scratch = mkdtempSync(join(tmpdir(), "blockpress-windows-"));
const project = join(scratch, "thé shop");
const master = join(project, "content/master");
// Every path in this store is longer than the 260 characters that many Windows programs stop at.
const windowsStore = join(scratch, "w".repeat(130), "x".repeat(130));
const linuxStore = join(scratch, "linux");

function publishOnWindows({ out = windowsPath(windowsStore), nodeArgs = [] } = {}) {
  const env = { BLOCKPRESS_CACHE: windowsPath(join(scratch, "windows-cache")) };
  return windowsNode([...nodeArgs, windowsPath(CLI), "publish", "--out", out], { cwd: project, env });
}

function publishOnLinux() {
  rmSync(linuxStore, { recursive: true, force: true });
  const env = { ...process.env, BLOCKPRESS_CACHE: join(scratch, "linux-cache") };
  execFileSync(process.execPath, [CLI, "publish", "--force", "--out", linuxStore], { cwd: project, env });
}

function filesIn(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
}

function snapshot(store) {
  return Object.fromEntries(filesIn(store).map((file) => [relative(store, file), readFileSync(file, "latin1")]));
}

function expectSameStores(step, options) {
  const { status, output } = publishOnWindows(options);
  assert.equal(status, 0, `${step}: the publish failed.\n${output}`);
  const [windows, linux] = [snapshot(windowsStore), snapshot(linuxStore)];
  const different = Object.keys({ ...windows, ...linux }).filter((path) => windows[path] !== linux[path]);
  assert.deepEqual(different, [], `${step}: Windows and Linux differ.`);
  console.log(`  ${step}: the same ${Object.keys(linux).length} files`);
}

function edit(file, from, to) {
  const text = readFileSync(file, "utf8");
  assert.ok(text.includes(from), `${file} lacks "${from}".`);
  writeFileSync(file, text.replace(from, to));
}

function tryColdPublish() {
  publishOnLinux();
  // As Git checks them out on Windows. Files that are published as they are would rightly differ.
  for (const file of filesIn(project).filter((each) => /\.(xml|tsx?|json)$/.test(each)))
    writeFileSync(file, readFileSync(file, "utf8").replaceAll("\n", "\r\n"));
  expectSameStores("cold, from CRLF files");
}

function tryRenames() {
  renameSync(join(master, "brewing.xml"), join(master, "Brewing.xml"));
  renameSync(join(project, "content/dutch/brewing.xml"), join(project, "content/dutch/Brewing.xml"));
  edit(join(master, "teas/_group.xml"), "</Title>", "</Title><Directory>Teas</Directory>");
  rmSync(join(master, "teas/morning-mist.xml"));
  publishOnLinux();
  expectSameStores("a page and a folder renamed in letter case, and a page removed");
}

function tryOpenFile() {
  const held = Object.keys(snapshot(windowsStore)).find((path) => path.endsWith("Teas/ember.html"));
  const holder = join(scratch, "hold.cjs");
  writeFileSync(holder, `require("node:fs").openSync(${JSON.stringify(windowsPath(join(windowsStore, held)))});`);
  const before = snapshot(windowsStore);
  edit(join(master, "components/ember.xml"), "Mondays", "Tuesdays");
  const { status, output } = publishOnWindows({ nodeArgs: ["--require", windowsPath(holder)] });
  assert.ok(status !== 0 && output.includes(`holds ${held} open`), `The open file is not named.\n${output}`);
  const after = snapshot(windowsStore);
  assert.deepEqual(Object.keys(after).sort(), Object.keys(before).sort());
  assert.equal(after[held], before[held]);
  console.log("  a file held open: named, and nothing lost");
  publishOnLinux();
  expectSameStores("that file closed, with the drive letter in lower case", {
    out: windowsPath(windowsStore).replace("Z:", "z:"),
  });
}

try {
  console.log("Under Wine");
  startWine();
  cpSync(join(CHECKOUT, "samples"), project, { recursive: true, filter: (path) => !path.endsWith("astro") });
  tryColdPublish();
  tryRenames();
  tryOpenFile();
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
