import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { folderWith, ROOT } from "./files.ts";

/** A user's project in which the built package is installed. */
export function projectWith(files) {
  const folder = folderWith({ "package.json": '{ "type": "module" }', ...files });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/blockpress"), "junction");
  return folder;
}

/** What `tsc --strict` says of some files of a project; nothing if they pass. */
export function compilerErrors(folder, ...args) {
  const flags = ["--strict", "--noEmit", "--noUnusedLocals", "--allowImportingTsExtensions", "--module", "nodenext"];
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  const { stdout, stderr } = spawnSync(process.execPath, [tsc, ...flags, ...args], { cwd: folder, encoding: "utf8" });
  return stdout + stderr;
}
