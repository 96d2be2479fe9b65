import type { Step } from "../../pipeline/chain.ts";
import { BlockpressError } from "../../support/diagnostics.ts";
import { didYouMean } from "../../support/suggest.ts";
import type { ModelBuilder, Module, RegisteredView, ViewKind } from "./module.ts";

export interface ViewModelOptions {
  /** `"core"`, and modules from `defineModule`. Of two views with one name, the first stands. */
  modules?: readonly (Module | string)[] | undefined;
  /** They run in this order, after the default mapper. */
  modelBuilders?: readonly ModelBuilder[] | undefined;
}

export interface Modules {
  /** What must run before rich text and links are resolved. */
  earlySteps: Step[];
  /** Map View Models, then the modules' own blocks. */
  steps: Step[];
  /** The view that is registered as `View` or `Module:View`. */
  view<Kind extends ViewKind>(kind: Kind, name: string): RegisteredView<Kind> | undefined;
}

export async function loadModules(options: ViewModelOptions & { html?: boolean | undefined }): Promise<Modules> {
  const modules = await Promise.all([...new Set(options.modules)].map((each) => moduleOf(each, options.html)));
  const builders = options.modelBuilders ?? [];
  if (builders.some((builder) => builder?.kind !== "modelBuilder"))
    throw new BlockpressError("BAD_MODEL_BUILDER", 'Each of "modelBuilders" must be made with defineModelBuilder.');
  if (modules.length + builders.length === 0) return { earlySteps: [], steps: [], view: () => undefined };
  const [{ Registry }, { inheritMetadata }, { mapViewModels }] = await Promise.all([
    import("./registry.ts"),
    import("./inherit-metadata.ts"),
    import("./map-view-models.ts"),
  ]);
  const registry = new Registry(modules);
  return {
    earlySteps: [inheritMetadata],
    steps: [mapViewModels(registry, builders), ...modules.flatMap(({ blocks }) => blocks)],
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
