import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Jiti } from "jiti";

/** Any quoted text after `from`, `import` or `require`. Matching too much only adds a file to watch. */
const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*["'`]([^"'`\n]+)["'`]/g;
const PACKAGE_FOLDER = /^.*[/\\]node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+/;

/**
 * A module and all that it imports, found by reading rather than by watching the loader, so that an import that has
 * not run yet counts too. An installed package is represented by its entry file and its package.json.
 */
export function importedFiles(entry: string, jiti: Jiti): string[] {
  const files = new Set([entry]);
  for (const file of files) {
    const installedIn = PACKAGE_FOLDER.exec(file)?.[0];
    if (installedIn && existsSync(join(installedIn, "package.json"))) files.add(join(installedIn, "package.json"));
    if (installedIn || !/\.[cm]?[jt]sx?$/.test(file)) continue;
    for (const [, specifier = ""] of readFileSync(file, "utf8").matchAll(SPECIFIER)) {
      if (/^blockpress($|\/)/.test(specifier)) continue;
      const url = jiti.esmResolve(specifier, { parentURL: pathToFileURL(file).href, try: true });
      if (url?.startsWith("file:") && existsSync(fileURLToPath(url))) files.add(fileURLToPath(url));
    }
  }
  return [...files];
}
