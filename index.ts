// The public API. All that is exported here is kept working in later releases, so add to it on purpose.

export {
  type HtmlOptions,
  writeHtml,
  writeHtmlSiteFiles,
  writeSearchIndex,
  writeSitemapXml,
} from "./blocks/html/index.ts";
export { h } from "./blocks/html/markup.ts";
export { copyStaticFiles } from "./blocks/html/static-files.ts";
export { buildPageModel } from "./blocks/page/build-page-model.ts";
export { extractComponentsFromPage, extractComponentsFromRegions } from "./blocks/page/extract-components.ts";
export type { ImageFormat, ImageOptions } from "./blocks/page/images/copier.ts";
export { measureImages, writeImageCopies } from "./blocks/page/images/index.ts";
export { type EntityFilter, findEntities, findRegion } from "./blocks/page/lookup.ts";
export { addPageMeta } from "./blocks/page/page-meta.ts";
export { publishBinaries } from "./blocks/page/publish-binaries.ts";
export { type ReplacementOptions, type Replacer, resolveLabels } from "./blocks/page/resolve-labels.ts";
export { resolveLinks } from "./blocks/page/resolve-links.ts";
export { type RichTextOptions, resolveRichText } from "./blocks/page/rich-text/resolve-rich-text.ts";
export { runRichTextPlugins } from "./blocks/page/rich-text/run-plugins.ts";
export { plainTextOf } from "./blocks/page/rich-text/to-html.ts";
export { validateRegions } from "./blocks/page/validate-regions.ts";
export { writePageJson, writeRegionsJson } from "./blocks/page/write-json.ts";
export { fillLists, writeLists } from "./blocks/site/lists.ts";
export { addNavigation, writeNavigation } from "./blocks/site/navigation.ts";
export { navigationOf, navigationTreeFact } from "./blocks/site/navigation-tree.ts";
export { type RedirectOptions, resolveRedirect, writeRedirects } from "./blocks/site/redirects.ts";
export { summarizeComponents } from "./blocks/site/summaries.ts";
export { writeCatalog } from "./blocks/site/write-catalog.ts";
export { writeLabels } from "./blocks/site/write-labels.ts";
export { dwt } from "./blocks/templates/dwt-file.ts";
export type { DwtCall, DwtFunction, DwtOptions, TemplateOptions } from "./blocks/templates/options.ts";
export { type Render, renderOf } from "./blocks/templates/render.ts";
export { defaultFinishActions } from "./blocks/templates/tridion/finish-actions.ts";
export { writeOutput } from "./blocks/templates/write-output.ts";
export { nameListedTeasers } from "./blocks/view-models/core/name-teasers.ts";
export { mapViewModels, type ViewModelOptions } from "./blocks/view-models/index.ts";
export { inheritMetadata } from "./blocks/view-models/inherit-metadata.ts";
export {
  type BuildModel,
  defineModelBuilder,
  defineModule,
  type ModelBuilder,
  type ModelOf,
  type ModelSource,
  type Module,
  type ModuleDefinition,
  type RegisteredView,
  type RenderedModel,
  type Renders,
  type Values as ModelValues,
  type View,
  type ViewKind,
  type Views,
} from "./blocks/view-models/module.ts";
export type {
  ContainerHelpers,
  EntityHelpers,
  EntityRender,
  Markup,
  OneOf,
  PageHelpers,
  PageRender,
  RegionHelpers,
  RegionRender,
  ViewHelpers,
} from "./blocks/view-models/view.ts";
export { xpmMarkup } from "./blocks/xpm/index.ts";
export type { XpmOptions } from "./blocks/xpm/settings.ts";
export { type ChainConfig, type Config, defineConfig } from "./config/config.ts";
export type { Changes as FileChanges } from "./packages-store/commit.ts";
// The same function as the built-in blocks have, but with a name space of its own.
export { defineUserFact as defineFact } from "./pipeline/facts/fact.ts";
export * from "./pipeline/index.ts";
export type { Profile, PublishResult } from "./pipeline/publisher/report.ts";
export { type PublishOptions, publish, type RunFlags } from "./publish.ts";
