import { metadataOf } from "../../pipeline/content/item.ts";
import { child, childText, type XmlElement } from "../../pipeline/content/xml.ts";
import { defineFact } from "../../pipeline/facts/fact.ts";
import { allPresentations, sitePagesFact } from "../../pipeline/site/pages.ts";
import type { Site } from "../../pipeline/site/site.ts";
import { ifReadable } from "../../support/diagnostics.ts";
import { keywordKey } from "./keyword-key.ts";

/** The fields, each a path of names, from which localizable navigation takes its titles. None for simple navigation. */
export const titlePathsFact = defineFact("navigation settings", (site): string[][] => {
  const url = `${site.publication.path}/navigation`;
  const { publishable, excluded } = site.get(sitePagesFact);
  const page = [...publishable, ...excluded].find((each) => each.url === url && each.extension === "json");
  const id = (page && allPresentations(page)[0]?.componentId) ?? site.list("Component", "Navigation Configuration")[0];
  return (id ? ifReadable(() => titlePathsIn(site, id)) : undefined) ?? [];
});

/** The same, as one Navigation Configuration component gives them. */
export function titlePathsIn(site: Site, id: string): string[][] {
  const item = site.item(id);
  const metadata = item && metadataOf(item.data);
  if (!item || keywordKey(site, child(metadata, "navigationType"), item).toLowerCase() !== "localizable") return [];
  const paths = childText(metadata, "navigationTextFieldPaths").split(",");
  return paths.map((path) => path.split("/").flatMap((name) => name.trim() || [])).filter((path) => path.length > 0);
}

/** The first value of those fields. Each is tried in every holder before the next. */
export function navigationTitleIn(site: Site, holders: readonly (XmlElement | undefined)[]): string | undefined {
  for (const path of site.get(titlePathsFact)) {
    for (const holder of holders) {
      const title = childText(holder, ...path);
      if (title) return title;
    }
  }
  return undefined;
}
