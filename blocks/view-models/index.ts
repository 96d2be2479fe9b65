import { defineBlock } from "../../pipeline/index.ts";
import { BlockpressError } from "../../support/diagnostics.ts";
import { didYouMean } from "../../support/suggest.ts";
import { RESOLVERS, WRITERS } from "../page/order.ts";
import type { CoreViews } from "./core/index.ts";
import type { ModelBuilder, Module } from "./module.ts";
import type { Registry } from "./registry.ts";

export interface ViewModelOptions {
  /** `"core"`, and modules from `defineModule`. Of two views with one name, the first stands. */
  modules?: readonly (Module | string)[] | undefined;
  /** They run in this order, after the default mapper. */
  modelBuilders?: readonly ModelBuilder[] | undefined;
}

/** Finds the view that is registered as `View` or `Module:View`. */
export type Views = Pick<Registry, "view">;

/** Gives each entity, region and page the model of its view, inner ones first. */
export const mapViewModels = defineBlock({
  name: "Map View Models",
  reads: ["Model"],
  runsAfter: RESOLVERS,
  runsBefore: WRITERS,
  async setup(config) {
    const builders = config.modelBuilders ?? [];
    if (builders.some((builder) => builder?.kind !== "modelBuilder"))
      throw new BlockpressError("BAD_MODEL_BUILDER", 'Each of "modelBuilders" must be made with defineModelBuilder.');
    return (await import("./map-view-models.ts")).pageMapper(await loadViews(config), builders);
  },
  run: (pkg, context, _parameters, map) => map(pkg, context),
});

export function hasCore({ modules = [] }: ViewModelOptions): boolean {
  return modules.some(isCore);
}

export async function loadViews(options: ViewModelOptions, coreViews?: CoreViews): Promise<Registry> {
  return new (await import("./registry.ts")).Registry(await loadModules(options, coreViews));
}

export function loadModules({ modules }: ViewModelOptions, coreViews?: CoreViews): Promise<Module[]> {
  const load = async (given: Module | string): Promise<Module> => {
    if (isCore(given)) return (await import("./core/index.ts")).coreModule(coreViews);
    if (typeof given === "string") {
      const hint = didYouMean(given, ["core"]) || ' Only "core" is built in; put your own in the config\'s "modules".';
      throw new BlockpressError("BAD_MODULE", `There is no module "${given}".${hint}`);
    }
    if (given?.kind === "module") return given;
    throw new BlockpressError("BAD_MODULE", 'Each of "modules" must be "core", or be made with defineModule.');
  };
  return Promise.all([...new Set(modules)].map(load));
}

function isCore(module: Module | string): boolean {
  return typeof module === "string" && module.toLowerCase() === "core";
}
