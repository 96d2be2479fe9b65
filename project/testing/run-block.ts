import { extractComponentsFromPage, extractComponentsFromRegions } from "../../blocks/extract-components.ts";
import { buildPageModel } from "../../blocks/page-model/build-page-model.ts";
import { resolveLinks } from "../../blocks/resolve-links.ts";
import { resolveRichText } from "../../blocks/rich-text/resolve-rich-text.ts";
import { pageJson } from "../../blocks/to-json.ts";
import { defineBlock } from "../../pipeline/block.ts";
import { defineChain, prepareChain, type Step } from "../../pipeline/chain.ts";
import { PageContext, SiteContext } from "../../pipeline/context.ts";
import { Execution } from "../../pipeline/execution.ts";
import { FactGraph, reachable } from "../../pipeline/facts/graph.ts";
import { Package } from "../../pipeline/package.ts";
import { type PageOutline, sitePagesFact } from "../../pipeline/site/pages.ts";
import { dictionary, type Json } from "../../support/collections.ts";
import { type Diagnostic, distinct } from "../../support/diagnostics.ts";
import type { Config } from "../config.ts";
import { settingsOf } from "../project.ts";
import { memoryContent } from "./memory-content.ts";
import { PAGE_FILE, type TestContent, TestFiles } from "./test-content.ts";

export interface TestSetup extends TestContent {
  /** Items to push before the block runs, as earlier blocks would have. */
  pkg?: Package;
  /** What the block finds in `context.settings`. */
  config?: Pick<Config, "target" | "html" | "timeout" | "links" | "regions">;
}

export interface TestResult {
  pkg: Package;
  /** The page as its JSON file would have it. */
  readonly json: Json;
  /** The text of each file that was emitted, by its path in the store. */
  files: Record<string, string>;
  diagnostics: Diagnostic[];
}

/**
 * Runs a block, a site block or a chain with the real context, on one page that exists only in memory. The page model
 * is built and its links are resolved first. Rejects with whatever the block throws.
 */
export async function runBlock(
  step: Step,
  { pkg: given, config = {}, ...described }: TestSetup = {},
): Promise<TestResult> {
  const settings = settingsOf(config);
  const items = given?.items ?? [];
  const pushGiven = defineBlock({
    name: "Push Test Items",
    writes: items.map(({ name }) => name),
    run(pkg) {
      for (const { name, type, value, properties } of items) pkg.push(name, type, value, { ...properties });
    },
  });
  const start = [
    extractComponentsFromPage,
    extractComponentsFromRegions,
    buildPageModel,
    resolveRichText(),
    resolveLinks,
  ];
  const chain = prepareChain(defineChain("test", [...start, pushGiven, step]));

  const content = memoryContent(new TestFiles(described).files, settings.limits);
  const graph = new FactGraph({ content, settings, absentPages: new Set(), cacheKeys: {} });
  const execution = new Execution(graph, content.publications[0]?.number ?? 1, { hasUserCode: true });
  const { recording, output, subject } = execution;
  const site = new SiteContext(execution);
  const { publishable, unreadable } = site.get(sitePagesFact);
  if (unreadable[0]) throw unreadable[0].error;
  const page = publishable.find(({ path }) => path === PAGE_FILE) as PageOutline;

  const pkg = new Package();
  pkg.push("Page", "page", page);
  subject.page = page.url;
  await execution.runBlocks(chain.page, pkg, new PageContext(execution, page, undefined));
  delete subject.page;
  for (const each of chain.site) await execution.runSiteBlock(each, site);

  const ofFacts = reachable([recording]).flatMap((node) => node.diagnostics ?? []);
  return {
    pkg,
    get json() {
      return JSON.parse(JSON.stringify(pageJson(pkg.model, settings.regions.inlineIncludes)));
    },
    files: dictionary([...output].flatMap(([path, file]) => ("text" in file ? [[path, file.text] as const] : []))),
    diagnostics: distinct([...content.diagnostics, ...recording.diagnostics, ...ofFacts]),
  };
}
