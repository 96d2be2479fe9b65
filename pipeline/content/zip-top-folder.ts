import { parse } from "node:path";
import { type Diagnostic, warningOf } from "../../support/diagnostics.ts";
import { foldName } from "../../support/paths.ts";
import type { ItemFile } from "./source.ts";

/**
 * Where the content starts in a zip: empty, or a folder ending in a slash. "Compress" in a file manager puts the folder
 * itself in the zip, where it would become a step in every URL. But content may also have just one folder of its own,
 * so the outer one is known by having the zip's name, or by holding the home page or an export's index.
 */
export function topFolderOf(zipPath: string, paths: readonly string[]): string {
  const steps = commonSteps(paths);
  // A second copy is called "content (1).zip" or "content 2.zip".
  const zipName = foldName(parse(zipPath).name);
  const names = [zipName, zipName.replace(/ \(?\d+\)?$/, "")];
  const named = steps.findLastIndex((step) => names.includes(foldName(step)));
  const index = foldName(`${steps.join("/")}/index.xml`);
  const depth = named < 0 && paths.some((path) => foldName(path) === index) ? steps.length : named + 1;
  return steps
    .slice(0, depth)
    .map((step) => `${step}/`)
    .join("");
}

/** Warns if a zip has one top folder that was not recognized, and so becomes part of every URL. */
export function topFolderWarnings(zipPath: string, paths: readonly string[], items: readonly ItemFile[]): Diagnostic[] {
  const [folder] = commonSteps(paths);
  if (!folder || items.length === 0 || items.some(({ type }) => type === "Publication")) return [];
  const message = `All of this zip is in the folder "${folder}", which is taken as a step in every URL. If it is not meant as one, call the zip ${folder}.zip, or zip the files without the folder.`;
  return [warningOf("DOUBTFUL_LAYOUT", message, { file: zipPath })];
}

/** The folders that enclose every path, outermost first. */
function commonSteps(paths: readonly string[]): string[] {
  const steps = paths[0]?.split("/").slice(0, -1) ?? [];
  const enclosesAll = (folder: string): boolean => paths.every((path) => path.startsWith(folder));
  while (steps.length > 0 && !enclosesAll(`${steps.join("/")}/`)) steps.pop();
  return steps;
}
