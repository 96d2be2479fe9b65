import { extractComponentsFromPage, extractComponentsFromRegions } from "../blocks/extract-components.ts";
import { buildPageModel } from "../blocks/page-model/build-page-model.ts";
import { publishBinaries } from "../blocks/publish-binaries.ts";
import { resolveLinks } from "../blocks/resolve-links.ts";
import { resolveRichText } from "../blocks/rich-text/resolve-rich-text.ts";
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
  return defineChain("default", [
    extractComponentsFromPage,
    extractComponentsFromRegions,
    buildPageModel,
    resolveRichText(config.richText),
    resolveLinks,
    ...modules.steps,
    xpmMarkup(config.xpm),
    publishBinaries,
    writePageJson,
    writeRegionsJson,

    writeLabels,
    writeCatalog,
    ...html,
  ]);
}
