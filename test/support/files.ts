import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** A new folder, holding the given files. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(process.env.BLOCKPRESS_TEST_FOLDER, "t-"));
  writeFiles(folder, files);
  return folder;
}

/** Writes each path's content; `null` deletes it. */
export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    const file = join(folder, path);
    if (content === null) rmSync(file, { recursive: true });
    else {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, content);
    }
  }
}

/** The paths of all files in a folder, sorted, with `/`. */
export function listFiles(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll("\\", "/"))
    .sort();
}

/** Every file's bytes by path, to compare two folders. */
export function snapshot(folder, encoding = "latin1") {
  return Object.fromEntries(listFiles(folder).map((path) => [path, readFileSync(join(folder, path), encoding)]));
}

export function readJson(...path) {
  return JSON.parse(readFileSync(join(...path), "utf8"));
}
