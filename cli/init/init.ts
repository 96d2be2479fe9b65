import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { readAsset } from "../../support/assets.ts";
import { BlockpressError, messageOf, systemCodeOf } from "../../support/diagnostics.ts";

const CONFIG_PATH = "blockpress.config.ts";
const STARTER_FILES = [
  CONFIG_PATH,
  "blocks/reading-time.ts",
  "content/index.xml",
  "content/components/welcome.xml",
  "tsconfig.json",
  ".gitignore",
];

export interface InitResult {
  /** Paths in the folder. */
  created: string[];
  /** What was there already, and stays as it is. */
  kept: string[];
}

/** Writes those of a new project's files that a folder lacks. */
export function init(folder: string): InitResult {
  const result: InitResult = { created: [], kept: [] };
  // A new TypeScript config would take the place of one in another language.
  const ownConfig = ["mts", "js", "mjs"]
    .map((extension) => CONFIG_PATH.replace(/ts$/, extension))
    .find((name) => existsSync(join(folder, name)));
  for (const path of STARTER_FILES) {
    // npm leaves a .gitignore out of a package, so ours is kept without its dot.
    const text = readAsset(`starter/${path.replace(/^\./, "")}`);
    if (path === CONFIG_PATH && ownConfig) result.kept.push(ownConfig);
    else result[create(join(folder, path), text) ? "created" : "kept"].push(path);
  }
  return result;
}

function create(file: string, text: string): boolean {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text, { flag: "wx" });
    return true;
  } catch (error) {
    if (systemCodeOf(error) === "EEXIST" && (error as NodeJS.ErrnoException).syscall === "open") return false;
    const message = `The file cannot be written: ${messageOf(error)}. Correct that, or name another folder.`;
    throw new BlockpressError("UNWRITABLE_FILE", message, { file });
  }
}
