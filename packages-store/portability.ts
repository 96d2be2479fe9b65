import { posix } from "node:path";
import { groupBy, uniqueBy } from "../support/collections.ts";
import { type Diagnostic, warningOf } from "../support/diagnostics.ts";
import { folderOf, foldName } from "../support/paths.ts";
import { withFolders } from "./letter-case.ts";
import { FORBIDDEN_ON_WINDOWS } from "./store-path.ts";

/** Warns of the paths that would make a store differ from one system to another. */
export function portabilityWarnings(files: readonly string[]): Diagnostic[] {
  const messages = [
    ...caseClashes(files).map(
      (folders) =>
        `The folders ${folders.sort().join(" and ")} are one on Windows and macOS. A store that is written or copied there has dead links on a host that tells them apart. Spell them alike.`,
    ),
    ...forbiddenPaths(files).map(
      (path) =>
        `Windows does not allow the name of ${path}, so it cannot be published or copied there. Change the file name or directory.`,
    ),
  ];
  return messages.map((message) => warningOf("UNPORTABLE_PATH", message, {}));
}

function caseClashes(files: readonly string[]): string[][] {
  const byFold = groupBy(withFolders(files.map(folderOf)), foldName);
  // What lies below a clash clashes too, and is told only if its own name is another cause.
  const clashes = [...byFold.values()].filter((folders) => new Set(folders.map(folderOf)).size < folders.length);
  return uniqueBy(clashes, (folders) => folders.map((folder) => posix.basename(folder)).join("/"));
}

function forbiddenPaths(files: readonly string[]): string[] {
  const paths = [...withFolders(files.filter((file) => FORBIDDEN_ON_WINDOWS.test(file)))];
  const causes = paths.filter((path) => FORBIDDEN_ON_WINDOWS.test(posix.basename(path)));
  // A page's name recurs under `pages/`, under `regions/` and in its HTML, and one warning does for all.
  return uniqueBy(causes, (path) => posix.parse(path).name);
}
