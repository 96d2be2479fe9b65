import { defineFact, presentationsOf, type Site, type XmlElement, xml } from "../../pipeline/index.ts";
import { partsOf } from "../../support/collections.ts";
import { ifReadable } from "../../support/diagnostics.ts";
import { keywordKey } from "./plain-fields.ts";

/** The fields, each a path of names, from which localizable navigation takes its titles. None for simple navigation. */
export const titlePathsFact = defineFact("navigation settings", (site): string[][] => {
  const url = `${site.publication.path}/navigation`;
  const page = site.pageAt("navigation");
  const [shown] = page?.url === url && page.extension === "json" ? presentationsOf(page) : [];
  const id = shown?.componentId ?? site.list("Component", "Navigation Configuration")[0];
  return (id ? ifReadable(() => titlePathsIn(site, id)) : undefined) ?? [];
});

/** The same, as one Navigation Configuration component gives them. */
export function titlePathsIn(site: Site, id: string): string[][] {
  const item = site.item(id);
  const metadata = item && xml.metadataOf(item.data);
  if (!item || keywordKey(site, xml.child(metadata, "navigationType"), item).toLowerCase() !== "localizable") return [];
  const paths = xml.childText(metadata, "navigationTextFieldPaths").split(",");
  return paths.map((path) => partsOf(path, "/")).filter((path) => path.length > 0);
}

/** The first value of those fields. Each is tried in every holder before the next. */
export function navigationTitleIn(site: Site, holders: readonly (XmlElement | undefined)[]): string | undefined {
  for (const path of site.get(titlePathsFact)) {
    for (const holder of holders) {
      const title = xml.childText(holder, ...path);
      if (title) return title;
    }
  }
  return undefined;
}
