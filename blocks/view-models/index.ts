import type { Step } from "../../pipeline/chain.ts";
import { BlockpressError } from "../../support/diagnostics.ts";
import { didYouMean } from "../../support/suggest.ts";
import type { ModelBuilder, Module, RegisteredView, ViewKind } from "./module.ts";
import { Registry } from "./registry.ts";

export interface ViewModelOptions {
  /** `"core"`, and modules from `defineModule`. Of two views with one name, the first stands. */
  modules?: readonly (Module | string)[] | undefined;
  /** They run in this order, after the default mapper. */
  modelBuilders?: readonly ModelBuilder[] | undefined;
}

export interface Modules {
  /** Map View Models, then the modules' own blocks. */
  steps: Step[];
  /** The view that is registered as `View` or `Module:View`. */
  view<Kind extends ViewKind>(kind: Kind, name: string): RegisteredView<Kind> | undefined;
}

export async function loadModules(options: ViewModelOptions & { html?: boolean | undefined }): Promise<Modules> {
  const modules = await Promise.all([...new Set(options.modules)].map((each) => moduleOf(each, options.html)));
  const registry = new Registry(modules);
  return {
    steps: modules.flatMap(({ blocks }) => blocks),
    view: (kind, name) => registry.view(kind, name),
  };
}

async function moduleOf(given: Module | string, withHtml = false): Promise<Module> {
  if (typeof given !== "string") {
    if (given?.kind === "module") return given;
    throw new BlockpressError("BAD_MODULE", 'Each of "modules" must be "core", or be made with defineModule.');
  }
  if (given.toLowerCase() === "core") return (await import("../core/index.ts")).coreModule(withHtml);
  const hint = didYouMean(given, ["core"]) || ' Only "core" is built in; put your own in the config\'s "modules".';
  throw new BlockpressError("BAD_MODULE", `There is no module "${given}".${hint}`);
}
