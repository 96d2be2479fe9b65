import { expect, test } from "vitest";

// What is released stays. A name may be added to these lists, and never taken from them.
test.each([
  [
    "../index.ts",
    [
      "BlockpressError",
      "Package",
      "defaultFinishActions",
      "defineBlock",
      "defineChain",
      "defineConfig",
      "defineFact",
      "defineModelBuilder",
      "defineModule",
      "defineSiteBlock",
      "dwt",
      "eachElement",
      "entitiesOf",
      "findEntities",
      "findRegion",
      "h",
      "navigationOf",
      "navigationTreeFact",
      "plainTextOf",
      "publish",
      "regionsOf",
      "renderOf",
      "valuesOf",
      "visit",
      "writeOutput",
    ],
  ],
  ["../models.ts", ["Keyword", "Link", "Media", "SCHEMA_ORG", "Tag", "core", "defineModel", "property"]],
  ["../testing.ts", ["runBlock"]],
  ["../packages-store/client/index.ts", ["BlockpressError", "createClient", "entitiesOf", "regionsByName"]],
  ["../packages-store/client/node.ts", ["BlockpressError", "createClient", "entitiesOf", "regionsByName"]],
  ["../blocks/html/jsx-runtime.ts", ["Fragment", "jsx", "jsxs"]],
])("%s exports what it has promised", async (entry, names) => {
  expect(Object.keys(await import(entry)).sort()).toEqual(names);
});
