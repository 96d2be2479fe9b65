import { Readable } from "node:stream";
import { buildPageModel } from "../blocks/page/build-page-model.ts";
import { extractComponentsFromPage, extractComponentsFromRegions } from "../blocks/page/extract-components.ts";
import { resolveLinks } from "../blocks/page/resolve-links.ts";
import { resolveRichText } from "../blocks/page/rich-text/resolve-rich-text.ts";
import { pageJson } from "../blocks/page/to-json.ts";
import { type BlockConfig, blockConfigOf, type Config } from "../config/config.ts";
import { settingsOf } from "../config/project.ts";
import { defineBlock } from "../pipeline/block.ts";
import { defineChain, prepareChain, type Step } from "../pipeline/chain.ts";
import { Content } from "../pipeline/content/content.ts";
import type { Source } from "../pipeline/content/source.ts";
import { PageContext, SiteContext } from "../pipeline/context.ts";
import { Execution, type Output } from "../pipeline/execution.ts";
import type { PageFiles } from "../pipeline/facts/fact.ts";
import { FactGraph } from "../pipeline/facts/graph.ts";
import { reachable } from "../pipeline/facts/node.ts";
import { Package } from "../pipeline/package.ts";
import type { Limits } from "../pipeline/settings.ts";
import { inputsWithoutStore } from "../pipeline/site/inputs.ts";
import { type PageOutline, sitePagesFact } from "../pipeline/site/pages.ts";
import { dictionary, type Json } from "../support/collections.ts";
import { type Diagnostic, distinct } from "../support/diagnostics.ts";
import { PAGE_FILE, type TestContent, testFiles } from "./test-content.ts";

export interface TestSetup extends TestContent {
  /** Items to push before the block runs, as earlier blocks would have. */
  pkg?: Package;
  /** What the block finds in `context.config` and `context.settings`. */
  config?: BlockConfig & Pick<Config, "timeout">;
}

export interface TestResult {
  pkg: Package;
  /** The page as its JSON file would have it. */
  readonly json: Json;
  /** The text of each file that was emitted, by its path in the store. */
  files: Record<string, string>;
  /** The same for the files that were emitted as bytes. */
  bytes: Record<string, Uint8Array>;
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
    resolveRichText,
    resolveLinks,
  ];
  const chain = prepareChain(defineChain("test", [...start, pushGiven, step]));

  const content = memoryContent(testFiles(described), settings.limits);
  const graph = new FactGraph(inputsWithoutStore(content, { settings, config: blockConfigOf(config) }));
  const execution = new Execution(graph, content.publications[0]?.number ?? 1, { hasUserCode: true });
  const { recorder, output, subject } = execution;
  const site = new SiteContext(execution);
  const { publishable, unreadable } = site.get(sitePagesFact);
  if (unreadable[0]) throw unreadable[0].error;
  const page = publishable.find(({ path }) => path === PAGE_FILE) as PageOutline;

  const pkg = new Package();
  pkg.push("Page", "page", page);
  subject.page = page.url;
  await execution.runBlocks(chain.page, pkg, new PageContext(execution, page, undefined));
  delete subject.page;
  graph.buildInputs = { ...graph.buildInputs, pageFiles: pageFilesIn(new Map(output), page.id) };
  for (const each of chain.site) await execution.runSiteBlock(each, site);

  const emitted = [...output].flatMap(([path, file]) => ("data" in file ? [[path, file.data] as const] : []));
  const ofFacts = reachable([recorder]).flatMap((node) => node.diagnostics ?? []);
  return {
    pkg,
    get json() {
      return JSON.parse(JSON.stringify(pageJson(pkg.model, settings.regions.inlineIncludes)));
    },
    files: dictionary(emitted.flatMap(([path, data]) => (typeof data === "string" ? [[path, data] as const] : []))),
    bytes: dictionary(emitted.flatMap(([path, data]) => (typeof data === "string" ? [] : [[path, data] as const]))),
    diagnostics: distinct([...content.diagnostics, ...recorder.diagnostics, ...ofFacts]),
  };
}

function pageFilesIn(output: ReadonlyMap<string, Output>, pageId: string): PageFiles {
  const read: PageFiles["read"] = async (_publication, id, path) => {
    const file = id === pageId ? output.get(path) : undefined;
    return file && "data" in file ? Buffer.from(file.data) : undefined;
  };
  // Nothing runs twice here, so no hash is ever compared.
  return { hash: () => undefined, read };
}

/** Loose items that are on no disk, by path. */
function memoryContent(files: ReadonlyMap<string, string>, limits: Limits): Content {
  const source: Source = {
    label: (path) => path,
    list: () => [...files.keys()],
    find(path) {
      const text = files.get(path);
      if (text === undefined) return undefined;
      const bytes = Buffer.from(text);
      return { size: bytes.length, stamp: undefined, read: () => bytes, stream: () => Readable.from(bytes) };
    },
    forget: () => undefined,
    close() {},
  };
  return Content.of([source], limits);
}
