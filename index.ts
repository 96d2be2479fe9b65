// The public API. All that is exported here is kept working in later releases, so add to it on purpose.

export * from "./api/html.ts";
export * from "./api/site-data.ts";
export * from "./api/templates.ts";
export * from "./api/view-models.ts";
export { plainTextOf } from "./blocks/rich-text/to-html.ts";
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
