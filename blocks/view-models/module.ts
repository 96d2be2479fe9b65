import type {
  Embedded,
  Entity,
  Keyword,
  Link,
  PageContext,
  PageModel,
  Region,
  RichText,
  Step,
} from "../../pipeline/index.ts";
import { BlockpressError, refusal } from "../../support/diagnostics.ts";
import { isDefinition, type Model, refuseUnknownKeys, type Shape } from "./model.ts";
import type { EntityRender, PageRender, RegionRender } from "./view.ts";

/** A model as views, builders and blocks get it. Rich text is still a tree. */
export type ModelOf<Of extends Model> = Shape<Of, RichText>;

export type RenderedModel<Of> = Of extends Model ? ModelOf<Of> : never;

export interface Renders<Of> {
  page: PageRender<RenderedModel<Of>>;
  region: RegionRender<RenderedModel<Of>>;
  entity: EntityRender<RenderedModel<Of>>;
}

export type ViewKind = keyof Renders<unknown>;

export const VIEW_KINDS: readonly ViewKind[] = ["page", "region", "entity"];

export interface View<Kind extends ViewKind = ViewKind, Of = Model> {
  /** Without one, the fields stay as they are. */
  model?: (Of & Model) | undefined;
  /** Makes its HTML. Without it, the generic view does. */
  render?: Renders<Of>[Kind] | undefined;
}

/** A view whose model is not known to the compiler. */
export interface RegisteredView<Kind extends ViewKind = ViewKind> {
  model?: Model | undefined;
  render?: Renders<unknown>[Kind] | undefined;
}

/** By name. A name may start or end with `*`, which stands for any text. */
export type Views<Kind extends ViewKind, Models> = { [Name in keyof Models]: View<Kind, Models[Name]> };

export interface ModuleDefinition<Pages, Regions, Entities> {
  /** The `Module` of `Module:View`. */
  name: string;
  /** Models that no view and no other model names, such as the subtypes for a link. */
  models?: readonly Model[];
  views?: { page?: Views<"page", Pages>; region?: Views<"region", Regions>; entity?: Views<"entity", Entities> };
  /** They run straight after Map View Models. */
  blocks?: readonly Step[];
}

export interface Module {
  readonly kind: "module";
  readonly name: string;
  readonly models: readonly Model[];
  readonly views: { readonly [Kind in ViewKind]?: Readonly<Record<string, RegisteredView<Kind>>> };
  readonly blocks: readonly Step[];
}

export function defineModule<Pages, Regions, Entities>(definition: ModuleDefinition<Pages, Regions, Entities>): Module {
  const { name, models = [], blocks = [] } = definition;
  const views = (definition.views ?? {}) as Module["views"];
  if (typeof name !== "string" || !/^[^:]+$/.test(name))
    throw new BlockpressError("BAD_MODULE", "A module needs a name, with no colon in it.");
  const refuse = refusal("BAD_MODULE", `In the module "${name}",`);
  refuseUnknownKeys(definition, ["name", "models", "views", "blocks"], refuse);
  if (!Array.isArray(models) || !models.every(isDefinition))
    refuse('"models" must be a list of models from defineModel.');
  if (!Array.isArray(blocks)) refuse('"blocks" must be a list.');
  refuseUnknownKeys(views, VIEW_KINDS, (problem) => refuse(`views go under page, region or entity; ${problem}`));
  for (const [viewName, view] of VIEW_KINDS.flatMap((kind) => Object.entries<RegisteredView>(views[kind] ?? {}))) {
    const refuseView = (problem = ""): never =>
      refuse(`the view "${viewName}" must be { model, render }, with either or both${problem ? `; ${problem}` : "."}`);
    if (typeof view !== "object" || view === null || isDefinition(view)) refuseView();
    refuseUnknownKeys(view, ["model", "render"], refuseView);
    if ((view.model && !isDefinition(view.model)) || (view.render && typeof view.render !== "function")) refuseView();
  }
  return { kind: "module", name, models, views, blocks };
}

/** What a model is mapped from. */
export type ModelSource = PageModel | Region | Entity | Embedded | Keyword | Link;

export type Values = Record<string, unknown>;

/** Changes the model so far, or returns another. It runs at once: it cannot wait for anything. */
export type BuildModel<Of, Source> = (
  model: Of,
  source: Source,
  context: PageContext,
  // biome-ignore lint/suspicious/noConfusingVoidType: a function that only changes the model returns nothing.
) => object | undefined | void;

export interface ModelBuilder {
  readonly kind: "modelBuilder";
  readonly name: string;
  readonly model: Model | undefined;
  readonly build: BuildModel<Values | undefined, ModelSource>;
}

/** A builder for every value of a model, or of one that extends it, wherever it is. */
export function defineModelBuilder<Of extends Model>(definition: {
  name: string;
  model: Of;
  build: BuildModel<ModelOf<Of>, ModelSource>;
}): ModelBuilder;
/** A builder for every page, region and entity, whether or not it has a model so far. */
export function defineModelBuilder(definition: {
  name: string;
  build: BuildModel<Values | undefined, PageModel | Region | Entity>;
}): ModelBuilder;
export function defineModelBuilder(definition: { name: string; model?: Model; build: unknown }): ModelBuilder {
  const { name, model, build } = definition;
  if (typeof name !== "string" || !name || typeof build !== "function")
    throw new BlockpressError("BAD_MODEL_BUILDER", "A model builder needs a name and a build function.");
  const refuse = refusal("BAD_MODEL_BUILDER", `In the model builder "${name}",`);
  refuseUnknownKeys(definition, ["name", "model", "build"], refuse);
  if ("model" in definition && !isDefinition(model)) refuse('"model" must be made with defineModel.');
  return { kind: "modelBuilder", name, model, build: build as ModelBuilder["build"] };
}
