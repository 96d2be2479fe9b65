export { findEntities, findRegion } from "../blocks/page-model/lookup.ts";
export { navigationOf, navigationTreeFact } from "../blocks/site-data/navigation-tree.ts";
export type { Replacer } from "../blocks/site-data/options.ts";
export type { NavigationLink, NavigationNode } from "../packages-store/site-data.ts";
