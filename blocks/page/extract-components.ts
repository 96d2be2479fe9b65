import { defineBlock, regionsOf } from "../../pipeline/index.ts";

/** Pushes `Components`: the presentations that are on the page itself, in no region. */
export const extractComponentsFromPage = defineBlock({
  name: "Extract Components from Page",
  reads: ["Page"],
  writes: ["Components"],
  run(pkg) {
    pkg.push("Components", "presentations", [...pkg.value("Page", "page").presentations]);
  },
});

/**
 * Pushes each region's own presentations under its fully qualified name, and `PageRegions`, the list of those names.
 * A region's item has the property `region`, which tells it from any other item of that name.
 */
export const extractComponentsFromRegions = defineBlock({
  name: "Extract Components from Regions",
  reads: ["Page"],
  writes: ["PageRegions"],
  run(pkg) {
    const regions = regionsOf(pkg.value("Page", "page"));
    if (regions.length === 0) return;
    for (const { path, presentations } of regions)
      pkg.push(path, "presentations", [...presentations], { region: path });
    pkg.push(
      "PageRegions",
      "names",
      regions.map((region) => region.path),
    );
  },
});
