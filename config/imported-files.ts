import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Jiti } from "jiti";
import { manifestsFrom } from "./installed-packages.ts";

/** Any quoted text after `from`, `import` or `require`. Matching too much only adds a file to watch. */
const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*["'`]([^"'`\n]+)["'`]/g;
const PACKAGE_FOLDER = /^.*[/\\]node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+/;
const NAMES_BLOCKPRESS = /["']blockpress["'/]/;

/**
 * A module and all that it imports, found by reading rather than by watching the loader, so that an import that has
 * not run yet counts too. A package of blocks is read like the project's own code. Any other may be huge, and is
 * represented by its entry file and by the package.json of itself and of all that it depends on.
 */
export function importedFiles(entry: string, jiti: Jiti): string[] {
  const files = new Set([entry]);
  /** By folder: whether the package has blocks. */
  const packages = new Map<string, boolean>();
  for (const file of files) {
    const folder = PACKAGE_FOLDER.exec(file)?.[0];
    if (folder && !packages.has(folder))
      packages.set(folder, [join(folder, "package.json"), file].some(namesBlockpress));
    if ((folder && !packages.get(folder)) || !/\.[cm]?[jt]sx?$/.test(file)) continue;
    for (const [, specifier = ""] of readFileSync(file, "utf8").matchAll(SPECIFIER)) {
      if (/^blockpress($|\/)/.test(specifier)) continue;
      const url = jiti.esmResolve(specifier, { parentURL: pathToFileURL(file).href, try: true });
      if (url?.startsWith("file:") && existsSync(fileURLToPath(url))) files.add(fileURLToPath(url));
    }
  }
  return [...new Set([...files, ...manifestsFrom(packages.keys())])];
}

function namesBlockpress(file: string): boolean {
  return existsSync(file) && NAMES_BLOCKPRESS.test(readFileSync(file, "latin1"));
}
