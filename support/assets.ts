import { existsSync, readFileSync } from "node:fs";

/** Reads a file of `assets/`, where the stylesheets, the browser scripts and the starter project are. */
export function readAsset(path: string): string {
  return readFileSync(new URL(`assets/${path}`, folderHolding("assets")), "utf8");
}

export function ownVersion(): string {
  return JSON.parse(readFileSync(new URL("package.json", folderHolding("package.json")), "utf8")).version;
}

/** This module's depth differs between the source, dist/ and a bundle, so take the nearest such folder above it. */
function folderHolding(name: string): URL {
  let folder = new URL(".", import.meta.url);
  while (!existsSync(new URL(name, folder)) && new URL("..", folder).href !== folder.href) {
    folder = new URL("..", folder);
  }
  return folder;
}
