import { BlockpressError } from "../../support/diagnostics.ts";
import { cleanPath } from "../content/blueprint.ts";
import type { Item } from "../content/item.ts";
import { child, childText } from "../content/xml.ts";
import { defineFact, type Fact } from "../facts/fact.ts";
import type { Site } from "./site.ts";

/** What pages inherit from their structure group. */
export interface StructureGroup {
  /** The publication's path and the directories, unescaped, with no trailing slash. */
  path: string;
  /** False if it, or any group above it, is switched off. */
  isActive: boolean;
  /** The page template for pages that inherit theirs. */
  defaultTemplateId?: string | undefined;
}

export const structureGroupFact: Fact<StructureGroup> = defineFact("structure group", (site, id) => {
  const group = site.item(id);
  const parentId = group ? group.parentId : site.place(id)?.parentId;
  const outer = parentId ? site.get(structureGroupFact, parentId) : publicationRoot(site);
  // A root group has no directory, so a placeholder will do for it.
  if (!group && !parentId) return outer;
  if (!group) {
    const message = `The structure group "${site.place(id)?.path}" is not in the content, so its pages have no URL. Add the export that holds it.`;
    throw new BlockpressError("MISSING_ITEM", message);
  }
  const isStated = child(group.data, "Directory") !== undefined || !parentId;
  const directory = isStated ? childText(group.data, "Directory") : (group.path.split("/").at(-2) ?? "");
  return {
    path: outer.path + cleanPath(directory),
    isActive: outer.isActive && childText(group.data, "IsActive").toLowerCase() !== "false",
    defaultTemplateId: ownDefaultTemplate(site, group) ?? outer.defaultTemplateId,
  };
});

export function publicationRoot(site: Site): StructureGroup {
  const { id, title, isPlaceholder } = site.publication;
  if (isPlaceholder) {
    site.warnOnce(
      "MISSING_ITEM",
      `The publication "${title}" is not in the content, so its URL is taken to be /. Add the export that holds it.`,
    );
  }
  const publication = site.item(id);
  return {
    path: site.publication.path,
    isActive: true,
    defaultTemplateId: publication && ownDefaultTemplate(site, publication),
  };
}

function ownDefaultTemplate(site: Site, item: Item): string | undefined {
  const { IsInherited, "xlink:href": href } = child(item.data, "DefaultPageTemplate")?.attributes ?? {};
  return href && IsInherited !== "true" ? site.tryResolve(href, item) : undefined;
}
