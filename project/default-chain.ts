import { extractComponentsFromPage, extractComponentsFromRegions } from "../blocks/extract-components.ts";
import { buildPageModel } from "../blocks/page-model/build-page-model.ts";
import { publishBinaries } from "../blocks/publish-binaries.ts";
import { resolveLinks } from "../blocks/resolve-links.ts";
import { resolveRichText } from "../blocks/rich-text/resolve-rich-text.ts";
import { writePageJson, writeRegionsJson } from "../blocks/write-json.ts";
import { writeLabels } from "../blocks/write-labels.ts";
import { type Chain, defineChain } from "../pipeline/chain.ts";
import type { Config } from "./config.ts";

/** The chain that runs when the config says nothing else. Users edit it by block name. */
export async function defaultChain(config: Config): Promise<Chain> {
  return defineChain("default", [
    extractComponentsFromPage,
    extractComponentsFromRegions,
    buildPageModel,
    resolveRichText(config.richText),
    resolveLinks,
    publishBinaries,
    writePageJson,
    writeRegionsJson,

    writeLabels,
  ]);
}
