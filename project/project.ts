import { prepareChain } from "../pipeline/chain.ts";
import type { Setup } from "../pipeline/publisher/work.ts";
import { DEFAULT_SETTINGS, type Settings } from "../pipeline/settings.ts";
import { BlockpressError, locationOf } from "../support/diagnostics.ts";
import { type Chains, chainsOf } from "./chains.ts";
import type { Config } from "./config.ts";
import { notingVariables } from "./environment.ts";
import { fingerprintsOf, holdsFunctions } from "./fingerprints.ts";
import { type ConfigFile, loadConfig } from "./load-config.ts";

/** Where a project's options come from. With no function in it, another thread can open the same project from it. */
export interface Recipe {
  configFile: string | undefined;
  /** They win over the file's. */
  options: Config;
}

/** A config made ready to run. */
export interface Project {
  recipe: Recipe;
  /** False if the recipe holds functions, which can be neither sent to a worker nor checked for changes. */
  isPortable: boolean;
  config: Config;
  file: ConfigFile | undefined;
  out: string;
  setup: Setup;
}

export async function openProject(recipe: Recipe): Promise<Project> {
  const file = recipe.configFile ? await loadConfig(recipe.configFile) : undefined;
  const config: Config = { ...file?.config, ...withoutGaps(recipe.options) };
  if (recipe.options.modules)
    config.modules = [...new Set([...(file?.config.modules ?? []), ...recipe.options.modules])];
  const inputs = [config.content ?? []].flat();
  if (inputs.length === 0) {
    throw new BlockpressError(
      "NO_CONTENT",
      "No content is named. Give an export or a folder of item XML, or set content in the config.",
    );
  }
  try {
    const variables = new Set<string>();
    const build = (): Promise<Chains> => chainsOf(config);
    const { main, byTemplate } = await (file ? notingVariables(variables, build) : build());
    const isPortable = !holdsFunctions(recipe.options);
    const blocks = [main, ...byTemplate.values()].flatMap((each) => each.blocks);
    blocks.push(...Object.values(config.templates?.ports ?? {}));
    const settings = settingsOf(config);
    const chain = prepareChain(main);
    const chainsByTemplate = new Map([...byTemplate].map(([title, each]) => [title, prepareChain(each)]));
    for (const step of [...chainsByTemplate.values()].flatMap(({ site }) => site)) {
      if (!chain.site.some(({ block }) => block.name === step.block.name)) chain.site.push(step);
    }
    const setup: Setup = {
      inputs,
      settings,
      chain,
      chainsByTemplate,
      blocks,
      hasUserCode: holdsFunctions(config),
      fingerprints: isPortable ? fingerprintsOf(config, blocks, file, variables) : undefined,
    };
    return { recipe, isPortable, config, file, out: config.out ?? "published", setup };
  } catch (error) {
    if (!(error instanceof BlockpressError) || !recipe.configFile) throw error;
    throw new BlockpressError(error.diagnostic.code, error.message, {
      file: recipe.configFile,
      ...locationOf(error.diagnostic),
    });
  }
}

export function settingsOf(config: Config): Settings {
  const defaults = DEFAULT_SETTINGS;
  const { page, components, fallbackToParent } = { ...defaults.labels, ...withoutGaps(config.labels) };
  return {
    pipeline: config.pipeline ?? defaults.pipeline,
    target: config.target ?? defaults.target,
    html: config.html ?? defaults.html,
    concurrency: config.concurrency ?? defaults.concurrency,
    timeout: config.timeout ?? defaults.timeout,
    limits: { ...defaults.limits, ...withoutGaps(config.limits) },
    links: { ...defaults.links, ...withoutGaps(config.links) },
    regions: { ...defaults.regions, ...withoutGaps(config.regions) },
    labels: { page, components, fallbackToParent },
    pages: { ...defaults.pages, ...withoutGaps(config.pages) },
    binaries: { ...defaults.binaries, ...withoutGaps(config.binaries) },
    publishConfiguration: config.publishConfiguration ?? defaults.publishConfiguration,
  };
}

/** An option set to `undefined` counts as not given. */
function withoutGaps<Options extends object>(options: Options | undefined): Partial<Options> {
  return Object.fromEntries(
    Object.entries(options ?? {}).filter(([, value]) => value !== undefined),
  ) as Partial<Options>;
}
