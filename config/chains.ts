import { copyStaticFiles } from "../blocks/html/static-files.ts";
import { defineSiteBlock, type SiteBlock } from "../pipeline/block.ts";
import { Chain, defineChain } from "../pipeline/chain.ts";
import { BlockpressError } from "../support/diagnostics.ts";
import { didYouMean } from "../support/suggest.ts";
import type { ChainConfig, Config } from "./config.ts";
import { defaultChain } from "./default-chain.ts";
import { failure } from "./load.ts";

interface Chains {
  main: Chain;
  /** By page template title. */
  byTemplate: Map<string, Chain>;
}

/** Builds the chains that a config asks for. */
export async function chainsOf(config: Config): Promise<Chains> {
  const { default: edit, templates: templatesEdit, ...others } = config.chains ?? {};
  const used = [config.pipeline, ...Object.values(config.pageTemplates ?? {})];
  const builtIn = await defaultChain(config);
  const standard = edit ? build("default", edit, builtIn) : builtIn;
  const chains = new Map([["default", standard]]);
  if (used.includes("templates")) {
    const { templatesChain } = await import("../blocks/templates/index.ts");
    const ownFiles = config.static === undefined ? [] : [copyStaticFiles];
    const templates = defineChain(templatesChain.name, [...templatesChain.steps, ...ownFiles]);
    chains.set("templates", templatesEdit ? build("templates", templatesEdit, templates) : templates);
  }
  for (const [name, definition] of Object.entries(others)) {
    // Any other chain may be meant for --pipeline, but one called "defualt" would silently never run.
    const hint = !used.includes(name) && didYouMean(name, ["default"]);
    if (hint) throw new BlockpressError("BAD_CONFIG", `Nothing uses the chain "${name}".${hint}`);
    chains.set(name, build(name, definition, standard));
  }

  const named = (name: string): Chain => {
    const chain = chains.get(name);
    if (chain) return defineChain(name, chain.steps);
    const known = [...new Set(["default", "templates", ...chains.keys()])];
    const hint = didYouMean(name, known) || ` There are: ${known.join(", ")}.`;
    throw new BlockpressError("BAD_CONFIG", `There is no chain "${name}".${hint}`);
  };
  const byTemplate = Object.entries(config.pageTemplates ?? {}).map(([title, name]) => [title, named(name)] as const);
  const main = named(config.pipeline ?? "default");
  const ignored = used.every((name) => name === "templates") ? ignoredOptions(config) : [];
  return {
    main: ignored.length > 0 ? defineChain(main.name, [...main.steps, reportIgnoredOptions(ignored)]) : main,
    byTemplate: new Map(byTemplate),
  };
}

/** The flags, or their options in the config, that do nothing if templates make every page. */
function ignoredOptions({ html, images, search, modules = [] }: Config): string[] {
  const given = { html, images, search, module: modules.length > 0 };
  return Object.entries(given).flatMap(([name, isOn]) => (isOn ? `--${name}` : []));
}

/** Warns of options that only the default chain heeds. They are not refused, since one config may serve both pipelines. */
function reportIgnoredOptions(options: readonly string[]): SiteBlock {
  return defineSiteBlock({
    name: "Report Ignored Options",
    run(context) {
      for (const option of options) {
        const message = `${option} has no effect with --pipeline templates, where the content's own templates make the pages. Leave out one of the two.`;
        context.warnOnce("IGNORED_OPTION", message);
      }
    },
  });
}

function build(name: string, definition: ChainConfig, standard: Chain): Chain {
  let built: unknown;
  try {
    built = typeof definition === "function" ? definition(standard) : definition;
  } catch (error) {
    throw failure(error, "BAD_CONFIG", `The chain "${name}" cannot be built`);
  }
  if (built instanceof Chain) return defineChain(name, built.steps);
  if (Array.isArray(built)) return defineChain(name, built);
  throw new BlockpressError(
    "BAD_CONFIG",
    `The chain "${name}" must be a list of blocks, or a function that returns the chain that it edits.`,
  );
}
