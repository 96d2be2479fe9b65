import { extractComponentsFromPage, extractComponentsFromRegions } from "../blocks/extract-components.ts";
import { addPageMeta } from "../blocks/page-meta.ts";
import { buildPageModel } from "../blocks/page-model/build-page-model.ts";
import { publishBinaries } from "../blocks/publish-binaries.ts";
import { resolveLabels } from "../blocks/resolve-labels.ts";
import { resolveLinks } from "../blocks/resolve-links.ts";
import { resolveRichText } from "../blocks/rich-text/resolve-rich-text.ts";
import { fillLists, writeMappedLists, writeSummaryLists } from "../blocks/site-data/lists.ts";
import { addNavigation, writeNavigation } from "../blocks/site-data/navigation.ts";
import { resolveRedirect, writeRedirects } from "../blocks/site-data/redirects.ts";
import { summarizeComponents } from "../blocks/site-data/summaries.ts";
import { validateRegions } from "../blocks/validate-regions.ts";
import { loadModules } from "../blocks/view-models/index.ts";
import { writeCatalog } from "../blocks/write-catalog.ts";
import { writePageJson, writeRegionsJson } from "../blocks/write-json.ts";
import { writeLabels } from "../blocks/write-labels.ts";
import { xpmMarkup } from "../blocks/xpm/index.ts";
import { type Chain, defineChain } from "../pipeline/chain.ts";
import type { Config } from "./config.ts";

/** The chain that runs when the config says nothing else. Users edit it by block name. */
export async function defaultChain(config: Config): Promise<Chain> {
  const modules = await loadModules(config);
  const html = config.html ? (await import("../blocks/html/index.ts")).htmlBlocks(config, modules) : [];
  // With no models and no HTML, summaries will do for a list's files, at a fraction of the cost.
  const mapsLists = Boolean(config.html || config.modules?.length || config.modelBuilders?.length);
  return defineChain("default", [
    extractComponentsFromPage,
    extractComponentsFromRegions,
    validateRegions,
    buildPageModel,
    summarizeComponents,
    fillLists({ runsEveryPage: mapsLists }),
    ...modules.earlySteps,
    addNavigation,
    resolveRedirect,
    resolveRichText(config.richText),
    resolveLinks,
    resolveLabels(config.labels, config.richText),
    addPageMeta,
    ...modules.steps,
    xpmMarkup(config.xpm),
    publishBinaries,
    writePageJson,
    writeRegionsJson,
    mapsLists ? writeMappedLists : writeSummaryLists,

    writeLabels,
    writeNavigation,
    writeRedirects(config.redirects),
    writeCatalog,
    ...html,
  ]);
}
