import { existsSync, readFileSync } from "node:fs";

/** Reads a file of `assets/`, where the stylesheets, the browser scripts and the starter project are. */
export function readAsset(path: string): string {
  // This module's depth differs between the source, dist/ and a bundle, so take the nearest `assets` above it.
  let folder = new URL(".", import.meta.url);
  while (!existsSync(new URL("assets", folder)) && new URL("..", folder).href !== folder.href) {
    folder = new URL("..", folder);
  }
  return readFileSync(new URL(`assets/${path}`, folder), "utf8");
}
