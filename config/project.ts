import type { Block, SiteBlock } from "../pipeline/block.ts";
import { prepareChain } from "../pipeline/chain.ts";
import { throwSite } from "../pipeline/execution.ts";
import { refusingRepeatedFacts } from "../pipeline/facts/fact.ts";
import type { ResolvedConfig } from "../pipeline/publisher/work.ts";
import { DEFAULT_SETTINGS, type Settings } from "../pipeline/settings.ts";
import { BlockpressError, messageOf } from "../support/diagnostics.ts";
import { isInside } from "../support/paths.ts";
import { chainsOf } from "./chains.ts";
import { type BlockConfig, blockConfigOf, type Config } from "./config.ts";
import { recordingVariables } from "./environment.ts";
import { fingerprintsOf, holdsFunctions } from "./fingerprints.ts";
import { type ConfigFile, inFile, loadConfig } from "./load.ts";

/** Where a project's options come from. With no function in it, another thread can open the same project from it. */
export interface ConfigSource {
  configFile: string | undefined;
  /** They win over the file's. */
  options: Config;
}

/** A config made ready to run. */
export interface Project {
  recipe: ConfigSource;
  /** False if the recipe holds functions, which can be neither sent to a worker nor checked for changes. */
  isPortable: boolean;
  config: Config;
  file: ConfigFile | undefined;
  out: string;
  setup: ResolvedConfig;
}

export async function openProject(recipe: ConfigSource): Promise<Project> {
  const { configFile } = recipe;
  const file = configFile ? await refusingRepeatedFacts(() => loadConfig(configFile)) : undefined;
  const config: Config = { ...file?.config, ...withoutUndefined(recipe.options) };
  if (recipe.options.modules)
    config.modules = [...new Set([...(file?.config.modules ?? []), ...recipe.options.modules])];
  // A flag keeps the options that the file gives.
  if (config.search) config.html ??= true;
  if (config.html === true) config.html = file?.config.html || true;
  if (config.images === true) config.images = file?.config.images || true;
  const inputs = [config.content ?? []].flat();
  if (inputs.length === 0) {
    throw new BlockpressError(
      "NO_CONTENT",
      "No content is named. Give an export or a folder of item XML, or set content in the config.",
    );
  }
  const out = config.out ?? "published";
  try {
    checkStaticFolder(config.static, [out, ...inputs, ...(file ? [file.path] : [])]);
    const variables = new Set<string>();
    const recording = <Result>(work: () => Promise<Result>): Promise<Result> =>
      file ? recordingVariables(variables, work) : work();
    const { main, byTemplate } = await recording(() => chainsOf(config));
    const isPortable = !holdsFunctions(recipe.options);
    const blocks = [main, ...byTemplate.values()].flatMap((each) => each.blocks);
    blocks.push(...Object.values(config.templates?.ports ?? {}));
    const settings = settingsOf(config);
    const chain = prepareChain(main);
    const chainsByTemplate = new Map([...byTemplate].map(([title, each]) => [title, prepareChain(each)]));
    for (const step of [...chainsByTemplate.values()].flatMap(({ site }) => site)) {
      if (!chain.site.some(({ block }) => block.name === step.block.name)) chain.site.push(step);
    }
    const blockConfig = blockConfigOf(config);
    await recording(async () => {
      for (const block of new Set(blocks)) await setUp(block, blockConfig);
    });
    const setup: ResolvedConfig = {
      inputs,
      settings,
      config: blockConfig,
      chain,
      chainsByTemplate,
      blocks,
      hasUserCode: holdsFunctions(config),
      fingerprints: isPortable ? fingerprintsOf(config, blocks, file, variables) : undefined,
    };
    return { recipe, isPortable, config, file, out, setup };
  } catch (error) {
    throw error instanceof BlockpressError && configFile ? inFile(error, configFile) : error;
  }
}

/** All of that folder becomes public. */
function checkStaticFolder(folder: string | undefined, privatePaths: readonly string[]): void {
  const held = folder === undefined ? undefined : privatePaths.find((path) => isInside(folder, path));
  if (held === undefined) return;
  const message = `The static folder "${folder}" holds "${held}", which must not be copied to the store. Name a folder that holds only files for visitors.`;
  throw new BlockpressError("BAD_CONFIG", message);
}

async function setUp(block: Block | SiteBlock, config: BlockConfig): Promise<void> {
  try {
    await block.setup?.(config);
  } catch (error) {
    if (error instanceof BlockpressError) throw error;
    throw new BlockpressError(
      "BLOCK_FAILED",
      `The setup of the block "${block.name}" failed: ${messageOf(error)}`,
      throwSite(error),
    );
  }
}

export function settingsOf(config: Config): Settings {
  const defaults = DEFAULT_SETTINGS;
  const { page, components, fallbackToParent } = { ...defaults.labels, ...withoutUndefined(config.labels) };
  return {
    pipeline: config.pipeline ?? defaults.pipeline,
    target: config.target ?? defaults.target,
    html: Boolean(config.html ?? defaults.html),
    concurrency: config.concurrency ?? defaults.concurrency,
    timeout: config.timeout ?? defaults.timeout,
    limits: { ...defaults.limits, ...withoutUndefined(config.limits) },
    links: { ...defaults.links, ...withoutUndefined(config.links) },
    regions: { ...defaults.regions, ...withoutUndefined(config.regions) },
    labels: { page, components, fallbackToParent },
    pages: { ...defaults.pages, ...withoutUndefined(config.pages) },
    binaries: { ...defaults.binaries, ...withoutUndefined(config.binaries) },
    publishConfiguration: config.publishConfiguration ?? defaults.publishConfiguration,
  };
}

/** An option set to `undefined` counts as not given. */
function withoutUndefined<Options extends object>(options: Options | undefined): Partial<Options> {
  return Object.fromEntries(
    Object.entries(options ?? {}).filter(([, value]) => value !== undefined),
  ) as Partial<Options>;
}
