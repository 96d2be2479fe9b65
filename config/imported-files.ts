import { existsSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Jiti } from "jiti";
import { attempt } from "../support/diagnostics.ts";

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

/** The package.json of the packages in these folders, and of every installed package that they reach. */
function manifestsFrom(packageFolders: Iterable<string>): string[] {
  const given = new Set(packageFolders);
  const folders = new Set(given);
  const paths: string[] = [];
  for (const folder of folders) {
    const path = join(folder, "package.json");
    if (!existsSync(path)) continue;
    const { dependencies, optionalDependencies, peerDependencies, os, cpu } = readManifest(path);
    // A build for one platform changes only with the package that picks it, and would set machines apart.
    if (os && cpu && !given.has(folder)) continue;
    paths.push(path);
    for (const name of Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies })) {
      const found = name === "blockpress" ? undefined : findPackage(name, folder);
      if (found) folders.add(found);
    }
  }
  return paths;
}

function readManifest(path: string): Record<string, object | undefined> {
  // Node reports a broken file, if the package is ever loaded.
  return { ...attempt(() => JSON.parse(readFileSync(path, "utf8").trim())) };
}

/** Looks where Node does. Its own resolver will not do, since a package need not export its package.json. */
function findPackage(name: string, from: string): string | undefined {
  const folder = join(from, "node_modules", name);
  if (existsSync(folder)) return realpathSync(folder);
  return dirname(from) === from ? undefined : findPackage(name, dirname(from));
}
