import { existsSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { attempt } from "../support/diagnostics.ts";

interface Manifest {
  dependencies?: object;
  optionalDependencies?: object;
  peerDependencies?: object;
  os?: unknown;
  cpu?: unknown;
}

/** The package.json of the packages in these folders, and of every installed package that they reach. */
export function manifestsFrom(packageFolders: Iterable<string>): string[] {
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

function readManifest(path: string): Manifest {
  // Node reports a broken file, if the package is ever loaded.
  return { ...attempt(() => JSON.parse(readFileSync(path, "utf8").trim())) };
}

/** Looks where Node does. Its own resolver will not do, since a package need not export its package.json. */
function findPackage(name: string, from: string): string | undefined {
  const folder = join(from, "node_modules", name);
  if (existsSync(folder)) return realpathSync(folder);
  return dirname(from) === from ? undefined : findPackage(name, dirname(from));
}
