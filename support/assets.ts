import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./own-files.ts";

/** Reads a file of `assets/`, where the stylesheets, the browser scripts and the starter project are. */
export function readAsset(path: string): string {
  return readFileSync(join(ROOT, "assets", path), "utf8");
}
