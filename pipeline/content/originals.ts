import { ifReadable } from "../../support/diagnostics.ts";
import type { Input } from "./inputs.ts";
import type { ListedItem } from "./listing.ts";
import { parseWebdav } from "./uri.ts";
import { child, childText, elements } from "./xml.ts";

/**
 * The WebDAV steps, publication first, of the version that an exported item inherits or localizes; empty if it names
 * none. This reads the item's file while the content opens, so ask only where the index leaves a gap.
 */
export function originalOf({ documents }: Input, listed: ListedItem): string[] {
  const { file, isShared, isLocalized } = listed;
  if (!file || !(isShared || isLocalized)) return [];
  if (!listed.original) {
    // A damaged file fails the pages that need it, not the whole run.
    const root = ifReadable(() => documents.root(file));
    const dependencies = elements(child(root, "Dependencies"));
    const parent = dependencies.find(({ attributes }) => attributes.dependencyType === "BluePrintParent");
    listed.original = parseWebdav(parent?.attributes.itemUrl ?? childText(root, "PrimaryBlueprintParentUrl")) ?? [];
  }
  return listed.original;
}
