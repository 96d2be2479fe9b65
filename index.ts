// The public API. All that is exported here is kept working in later releases, so add to it on purpose.

export { h } from "./blocks/html/markup.ts";
export type { EntityHelpers, Markup, PageHelpers, RegionHelpers } from "./blocks/html/view.ts";
export { findEntities, findRegion } from "./blocks/page-model/lookup.ts";
export { plainTextOf } from "./blocks/rich-text/to-html.ts";
export { navigationOf, navigationTreeFact } from "./blocks/site-data/navigation-tree.ts";
export type { Replacer } from "./blocks/site-data/options.ts";
export { type DwtOptions, dwt } from "./blocks/templates/dwt-file.ts";
export { defaultFinishActions } from "./blocks/templates/finish-actions.ts";
export type { DwtFunction } from "./blocks/templates/options.ts";
export { type Render, renderOf } from "./blocks/templates/render.ts";
export { writeOutput } from "./blocks/templates/write-output.ts";
export {
  defineModelBuilder,
  defineModule,
  type ModelBuilder,
  type ModelOf,
  type Module,
} from "./blocks/view-models/module.ts";
export type { NavigationLink, NavigationNode } from "./packages-store/site-data.ts";
export { type Block, defineBlock, defineSiteBlock, type SiteBlock } from "./pipeline/block.ts";
export { type Chain, defineChain } from "./pipeline/chain.ts";
export type { Item } from "./pipeline/content/item.ts";
export type { PageContext, SiteContext } from "./pipeline/context.ts";
export { defineFact } from "./pipeline/facts/fact.ts";
export { Package } from "./pipeline/package.ts";
export {
  type Entity,
  eachElement,
  entitiesOf,
  type Fields,
  type FieldValue,
  type PageModel,
  type Region,
  type RichText,
  regionsOf,
  valuesOf,
  visit,
} from "./pipeline/page-model.ts";
export type { PublishResult } from "./pipeline/publisher/report.ts";
export type { Site } from "./pipeline/site/site.ts";
export { type Config, defineConfig } from "./project/config.ts";
export { type PublishOptions, publish } from "./project/publish.ts";
export { BlockpressError, type Diagnostic } from "./support/diagnostics.ts";
