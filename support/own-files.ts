// Where Blockpress's own files are. Tests run the source, and users a bundle whose modules all lie at the top of dist/.
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";

const IS_BUNDLED = import.meta.url.endsWith(".js");
export const ROOT = fileURLToPath(new URL(IS_BUNDLED ? "." : "..", import.meta.url));
const SOURCE_FOLDERS = ["blocks", "cli", "config", "packages-store", "pipeline", "support", "testing", "workers"];

export function ownVersion(): string {
  return JSON.parse(readFileSync(join(ROOT, IS_BUNDLED ? ".." : "", "package.json"), "utf8")).version;
}

/** The file with which a thread or a process starts. scripts/build.mjs has their sources. */
export function entryFile(
  name: "dev-process" | "queue-thread" | "survey-thread" | "watchdog-thread" | "worker-thread",
): string {
  return join(ROOT, `${name}.js`);
}

export function isOwnCode(file: string): boolean {
  const [first = ""] = relative(ROOT, file).split(/[/\\]/);
  return SOURCE_FOLDERS.includes(first) || (IS_BUNDLED ? first.endsWith(".js") : first === "publish.ts");
}

/** The absolute paths of the code and the assets, in the same order on every system. */
export function ownFiles(): string[] {
  const filesUnder = (folder: string): string[] =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
      .filter((name) => /\.\w+$/.test(name))
      .map((name) => `${folder}/${name.replaceAll("\\", "/")}`);
  const code = IS_BUNDLED
    ? readdirSync(ROOT).filter((name) => name.endsWith(".js"))
    : SOURCE_FOLDERS.flatMap(filesUnder);
  return [...code, ...filesUnder("assets")].sort().map((name) => join(ROOT, name));
}
