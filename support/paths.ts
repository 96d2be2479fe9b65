import type { Stats } from "node:fs";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";

/** The form in which Windows and macOS compare names. */
export function foldName(name: string): string {
  return (/[^ -~]/.test(name) ? name.normalize("NFC") : name).toLowerCase();
}

/** The folder of a path or URL with `/`, with no trailing slash; empty at the top. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

export function absolutePath(file: string | URL): string {
  return file instanceof URL ? fileURLToPath(file) : resolve(file);
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/**
 * A cheap version mark for a file, from its size and times. A file written just now has none, because a second write
 * within the same tick of the file system's clock would not change it.
 */
export function stampOf({ size, mtimeMs, ctimeMs }: Stats): string | undefined {
  const tick = ctimeMs % 1000 === 0 ? 2000 : 20;
  return Math.abs(Date.now() - ctimeMs) < tick ? undefined : [size, ctimeMs - mtimeMs, ctimeMs].join(":");
}
