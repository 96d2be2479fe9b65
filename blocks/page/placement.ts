import {
  type Package,
  type PageOutline,
  type Presentation,
  type RegionOutline,
  regionsOf,
} from "../../pipeline/index.ts";

/** Which presentations a page has: its own, and those of each native region (none, to leave the region out). */
export interface Placement {
  own: readonly Presentation[];
  inRegion(region: RegionOutline): readonly Presentation[] | undefined;
}

/** Takes the presentations from the Package, so that a block that follows the extract blocks can change them. */
export function placementIn(pkg: Package, page: PageOutline): Placement {
  const lists = pkg.ofType("presentations");
  return {
    own: lists.findLast(({ name, properties }) => name === "Components" && !properties.region)?.value ?? [],
    inRegion(region) {
      const pushed = lists.filter(
        ({ name, properties }) => name === region.path && (properties.region || name !== "Components"),
      );
      const samePath = pushed.length > 1 ? regionsOf(page).filter(({ path }) => path === region.path) : [region];
      return pushed.at(samePath.indexOf(region) - samePath.length)?.value;
    },
  };
}

/** The presentations as the page's XML has them. */
export function placementOf(page: PageOutline): Placement {
  return { own: page.presentations, inRegion: (region) => region.presentations };
}
