import { statSync } from "node:fs";
import { BlockpressError } from "../../support/diagnostics.ts";
import type { Limits } from "../settings.ts";
import { Documents } from "./documents.ts";
import { listExport } from "./export-listing.ts";
import { FolderSource } from "./folder-source.ts";
import type { Listing } from "./listing.ts";
import { listLoose } from "./loose-listing.ts";
import type { Source } from "./source.ts";

/** One export or folder of loose items. */
export interface Input extends Listing {
  /** Its position among the inputs; later ones win. */
  index: number;
  /** The folder that wraps an export inside its source: empty, or ending in a slash. */
  wrapper: string;
  documents: Documents;
}

export async function openSource(path: string, limits: Limits): Promise<Source> {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) {
    throw new BlockpressError("NO_CONTENT", `"${path}" does not exist. Name an export or a folder of item XML.`);
  }
  if (stats.isFile() && /\.xml$/i.test(path)) {
    throw new BlockpressError("NO_CONTENT", `"${path}" is a single XML file. Name the folder that holds it.`);
  }
  return stats.isDirectory() ? new FolderSource(path) : (await import("./zip-source.ts")).openZip(path, limits.zipSize);
}

/** Lists what a source holds. */
export function inputOf(source: Source, index: number, limits: Limits): Input {
  const wrapper = exportFolder(source);
  const listing = wrapper === undefined ? listLoose(source, limits) : listExport(source, wrapper, limits);
  return { ...listing, index, wrapper: wrapper ?? "", documents: new Documents(source, limits) };
}

/** Where the export starts, if the source holds one. A loose home page may be called `index.xml` too. */
export function exportFolder(source: Source): string | undefined {
  const isExport = (folder: string): boolean => {
    const index = source.find(`${folder}index.xml`);
    if (!index) return false;
    if (source.find(`${folder}mappings.xml`) || index.size > 1_000_000) return true;
    return /<([\w.-]+:)?Index[\s>]/.test(index.read().toString("latin1", 0, 4096).replaceAll("\0", ""));
  };
  if (isExport("")) return "";
  const found = source
    .list()
    .filter((path) => /\/index\.xml$/i.test(path))
    .map((path) => path.slice(0, -"index.xml".length))
    .filter(isExport);
  if (found.length > 1) {
    const message = `There are ${found.length} exports here (${found.join(", ")}). Name each one, the base first.`;
    throw new BlockpressError("NO_CONTENT", message, { file: source.label("") });
  }
  return found[0];
}
