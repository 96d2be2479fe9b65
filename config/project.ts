import type { Block, SiteBlock } from "../pipeline/block.ts";
import { prepareChain } from "../pipeline/chain.ts";
import { refusingRepeatedFacts } from "../pipeline/facts/fact.ts";
import type { ResolvedConfig } from "../pipeline/publisher/work.ts";
import { DEFAULT_SETTINGS, type Settings } from "../pipeline/settings.ts";
import { BlockpressError } from "../support/diagnostics.ts";
import { isInside } from "../support/paths.ts";
import { chainsOf } from "./chains.ts";
import { type BlockConfig, blockConfigOf, type Config } from "./config.ts";
import { recordingVariables } from "./environment.ts";
import { fingerprintsOf, holdsFunctions } from "./fingerprints.ts";
import { type ConfigFile, failure, inFile, loadConfig } from "./load.ts";

/** Where a project's options come from. With no function in it, another thread can open the same project from it. */
export interface ConfigSource {
  configFile: string | undefined;
  /** They win over the file's. */
  options: Config;
}

/** A config made ready to run. */
export interface Project {
  configSource: ConfigSource;
  /** False if the options hold functions, which can be neither sent to a worker nor checked for changes. */
  isPortable: boolean;
  config: Config;
  file: ConfigFile | undefined;
  out: string;
  setup: ResolvedConfig;
}

export async function openProject(configSource: ConfigSource): Promise<Project> {
  const { configFile } = configSource;
  const file = configFile ? await refusingRepeatedFacts(() => loadConfig(configFile)) : undefined;
  // An option set to `undefined` counts as not given.
  const given = Object.entries(configSource.options).filter(([, value]) => value !== undefined);
  const config: Config = { ...file?.config, ...Object.fromEntries(given) };
  if (configSource.options.modules)
    config.modules = [...new Set([...(file?.config.modules ?? []), ...configSource.options.modules])];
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
    const isPortable = !holdsFunctions(configSource.options);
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
    return { configSource, isPortable, config, file, out, setup };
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
    throw failure(error, "BLOCK_FAILED", `The setup of the block "${block.name}" failed`);
  }
}

export function settingsOf(config: Config): Settings {
  return withDefaults({ ...config, html: Boolean(config.html) }, DEFAULT_SETTINGS) as Settings;
}

/** A default with keys is a group of options. Of what is given, only those keys are taken. */
function withDefaults(given: unknown, defaults: unknown): unknown {
  const group = typeof defaults === "object" ? Object.entries(defaults ?? {}) : [];
  if (group.length === 0) return given ?? defaults;
  return Object.fromEntries(group.map(([key, inner]) => [key, withDefaults(Object(given)[key], inner)]));
}
