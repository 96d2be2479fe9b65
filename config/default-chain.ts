import { writeHtml, writeHtmlSiteFiles, writeSearchIndex, writeSitemapXml } from "../blocks/html/index.ts";
import { copyStaticFiles } from "../blocks/html/static-files.ts";
import { buildPageModel } from "../blocks/page/build-page-model.ts";
import { extractComponentsFromPage, extractComponentsFromRegions } from "../blocks/page/extract-components.ts";
import { measureImages, writeImageCopies } from "../blocks/page/images/index.ts";
import { addPageMeta } from "../blocks/page/page-meta.ts";
import { publishBinaries } from "../blocks/page/publish-binaries.ts";
import { resolveLabels } from "../blocks/page/resolve-labels.ts";
import { resolveLinks } from "../blocks/page/resolve-links.ts";
import { resolveRichText } from "../blocks/page/rich-text/resolve-rich-text.ts";
import { runRichTextPlugins } from "../blocks/page/rich-text/run-plugins.ts";
import { validateRegions } from "../blocks/page/validate-regions.ts";
import { writePageJson, writeRegionsJson } from "../blocks/page/write-json.ts";
import { fillLists, mapsLists, writeMappedLists, writeSummaryLists } from "../blocks/site/lists.ts";
import { addNavigation, writeNavigation } from "../blocks/site/navigation.ts";
import { resolveRedirect, writeRedirects } from "../blocks/site/redirects.ts";
import { summarizeComponents } from "../blocks/site/summaries.ts";
import { writeCatalog } from "../blocks/site/write-catalog.ts";
import { writeLabels } from "../blocks/site/write-labels.ts";
import { loadModules, mapViewModels } from "../blocks/view-models/index.ts";
import { inheritMetadata } from "../blocks/view-models/inherit-metadata.ts";
import { xpmMarkup } from "../blocks/xpm/index.ts";
import { type Chain, defineChain, type Step } from "../pipeline/chain.ts";
import type { Config } from "./config.ts";

/** The chain that runs when the config says nothing else. Users edit it by block name. */
export async function defaultChain(config: Config): Promise<Chain> {
  const modules = await loadModules(config);
  const hasModels = modules.length > 0 || Boolean(config.modelBuilders?.length);
  const when = (condition: unknown, ...steps: Step[]): Step[] => (condition ? steps : []);
  return defineChain("default", [
    extractComponentsFromPage,
    extractComponentsFromRegions,
    validateRegions,
    buildPageModel,
    summarizeComponents,
    fillLists,
    ...when(hasModels, inheritMetadata),
    addNavigation,
    resolveRedirect,
    resolveRichText,
    resolveLinks,
    resolveLabels,
    measureImages,
    ...when(config.richText?.pluginsAfterLinks, runRichTextPlugins),
    addPageMeta,
    ...when(hasModels, mapViewModels, ...modules.flatMap(({ blocks }) => blocks)),
    xpmMarkup,
    publishBinaries,
    writePageJson,
    writeRegionsJson,
    mapsLists(config) ? writeMappedLists : writeSummaryLists,

    writeLabels,
    writeNavigation,
    writeRedirects,
    writeCatalog,
    ...when(config.images, writeImageCopies),
    ...when(config.static !== undefined, copyStaticFiles),
    ...when(config.html, writeHtml, writeHtmlSiteFiles, ...when(config.baseUrl, writeSitemapXml)),
    ...when(config.html && config.search, writeSearchIndex),
  ]);
}
