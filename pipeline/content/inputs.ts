import { statSync } from "node:fs";
import { BlockpressError, type Diagnostic, ifReadable, warningOf } from "../../support/diagnostics.ts";
import type { Limits } from "../settings.ts";
import { Documents } from "./documents.ts";
import { listExport } from "./export-listing.ts";
import { FolderSource } from "./folder-source.ts";
import type { Listing } from "./listing.ts";
import { listLoose } from "./loose-listing.ts";
import { isItemTag, type RootTag, rootTagOf } from "./root-tag.ts";
import type { Source } from "./source.ts";

/** No page is this large. */
const LARGE_INDEX = 1_000_000;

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
  if (wrapper) listing.diagnostics.push(...itemsBeside(source, wrapper));
  return { ...listing, index, wrapper: wrapper ?? "", documents: new Documents(source, limits) };
}

/** Where the export starts, if the source holds one. A loose home page may be called `index.xml` too. */
export function exportFolder(source: Source): string | undefined {
  const isExport = (folder: string): boolean => holdsExport(source, folder);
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

function holdsExport(source: Source, folder: string): boolean {
  const index = source.find(`${folder}index.xml`);
  if (!index) return false;
  const isOfExport = (tag: RootTag | undefined): boolean =>
    /ImportExport|dataContractVersion/.test(tag?.attributes ?? "");
  const hasMappings = (): boolean => isOfExport(rootTagIn(source, `${folder}mappings.xml`));
  if (index.size > LARGE_INDEX && hasMappings()) return true;
  const root = rootTagOf(index.read());
  // Where the index is too damaged to tell, the file beside it does, so that the damage is what gets reported.
  return (root.name === "Index" && isOfExport(root)) || (!isItemTag(root) && hasMappings());
}

/** Loose items are not read in an input that has an export in one of its folders. */
function itemsBeside(source: Source, wrapper: string): Diagnostic[] {
  const others = source.list().filter((path) => !path.startsWith(wrapper) && /\.xml$/i.test(path));
  const item = others.find((path) => {
    const root = rootTagIn(source, path);
    return root && isItemTag(root);
  });
  if (!item) return [];
  const message = `Only the export in ${wrapper} is read, not loose items such as ${item}. Move the export out of this folder, and name both.`;
  return [warningOf("DOUBTFUL_LAYOUT", message, { file: source.label(item) })];
}

function rootTagIn(source: Source, path: string): RootTag | undefined {
  return ifReadable(() => {
    const file = source.find(path);
    return file && rootTagOf(file.read());
  });
}
