import { readManifest } from "../../packages-store/file-manifest.ts";
import { INDEX_PATH, siteIndexPath } from "../../packages-store/format.ts";
import { StoreFolder } from "../../packages-store/store-folder.ts";
import { ifReadable } from "../../support/diagnostics.ts";

/** The paths that Blockpress has written in a store. Where a store lies inside the content, these are not content. */
export function storeFilesIn(folder: string): Set<string> {
  const manifest = ifReadable(() => readManifest(new StoreFolder(folder)).manifest) ?? [];
  return new Set([...manifest].flatMap(([number, paths]) => [INDEX_PATH, siteIndexPath(number), ...paths]));
}
