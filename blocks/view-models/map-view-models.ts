import {
  type Entity,
  eachElement,
  entitiesOf,
  type Fields,
  type Package,
  type PageContext,
  type PageModel,
  type Region,
  type RichText,
  regionsOf,
  valuesOf,
} from "../../pipeline/index.ts";
import { didYouMean } from "../../support/suggest.ts";
import { replaceTokensIn } from "../page/resolve-labels.ts";
import { AnyComponent, Media } from "./base-models.ts";
import { runBuilders } from "./builders.ts";
import { Mismatch } from "./convert.ts";
import { Mapper, type MapperSetup, MappingError } from "./mapper.ts";
import { type Model, splitName } from "./model.ts";
import type { ModelBuilder, ViewKind } from "./module.ts";
import { isForeignTo } from "./plan.ts";
import type { Registry } from "./registry.ts";
import { semanticSchemaOf } from "./semantics.ts";
import { Subtypes } from "./subtypes.ts";
import { viewSourceOf } from "./view-source.ts";

export function pageMapper(
  registry: Registry,
  builders: readonly ModelBuilder[],
): (pkg: Package, context: PageContext) => void {
  const subtypes = new Subtypes(registry.models);
  return (pkg, context) => mapPage(pkg, { registry, subtypes, builders, context });
}

function mapPage(
  pkg: Package,
  setup: Pick<MapperSetup, "subtypes" | "builders" | "context"> & { registry: Registry },
): void {
  const { registry, builders, context } = setup;
  const mappedTexts = new Set<RichText>();
  const mapper = new Mapper({ ...setup, onRichText: mapRichText, replaceTokens: (text) => replaceTokensIn(text, pkg) });
  const page = pkg.model;
  const keepsPaths = context.settings.target === "staging";
  for (const entity of entitiesOf(page)) {
    for (const item of entity.items ?? []) mapEntity(item, registry.view("entity", item.view ?? "")?.model);
    mapEntity(entity, modelOfPresentation(entity), keepsPaths);
  }
  for (const region of regionsOf(page).reverse()) mapContainer("region", region);
  mapContainer("page", page);

  function mapEntity(entity: Entity, declared: Model | undefined, keepsPaths = false): void {
    const model = concreteModel(entity, declared);
    if (model && tryMapping(entity, `"${entity.title}"`, () => mapper.entity(entity, model, { keepsPaths }))) {
      entity.view ??= model.view;
      return;
    }
    mapWithin(entity.fields);
    mapWithin(entity.metadata);
    runBuilders(builders, entity.model, entity, context);
  }

  /** With `AnyComponent`, an entity whose schema has no model keeps its fields. */
  function concreteModel(entity: Entity, declared: Model | undefined): Model | undefined {
    if (declared === AnyComponent) return mapper.modelFor(entity, undefined);
    return declared?.isAbstract ? mapper.modelFor(entity, declared) : declared;
  }

  function mapContainer(kind: "page" | "region", part: PageModel | Region): void {
    const model = modelOfView(kind, part);
    const name = "path" in part ? `The region "${part.path}"` : `The page ${part.url}`;
    // The JSON has their metadata even beside a model.
    mapWithin(part.metadata);
    if (!model || !tryMapping(context.outline, name, () => mapper.container(part, model)))
      runBuilders(builders, part.model, part, context);
  }

  /** Content that does not fit its model is still published, as fields. */
  function tryMapping({ id }: { id: string }, name: string, map: () => void): boolean {
    try {
      map();
      return true;
    } catch (error) {
      if (!(error instanceof MappingError || error instanceof Mismatch)) throw error;
      const cause = error instanceof Mismatch ? `It is ${error.message}.${error.hint}` : error.message;
      const message = `${name} is published with no model. ${cause} Correct the content or the model.`;
      context.warnOnce("MAPPING_FAILED", message, context.item(id));
      return false;
    }
  }

  /** Goes through fields that no model takes. Their linked entities stay as they are, but for what builders do. */
  function mapWithin(fields: Fields): void {
    for (const name in fields)
      for (const value of valuesOf(fields[name])) {
        if (typeof value !== "object" || value === null) continue;
        if (value.type === "richText") mapRichText(value);
        else if (value.type === "entity") mapEntity(value, undefined);
        else if (value.type === "embedded") mapWithin(value.fields);
        else if (value.type === "keyword") mapWithin(value.metadata);
      }
  }

  function mapRichText(richText: RichText): void {
    if (mappedTexts.has(richText)) return;
    mappedTexts.add(richText);
    const media = registry.models.has(Media) ? Media : undefined;
    eachElement(richText.tree, ({ data }) => {
      const entity = data?.entity;
      if (entity) mapEntity(entity, mapper.modelFor(entity, entity.media && media));
    });
  }

  /** A view may have a Core view's name by chance. An empty model would then hide all its content. */
  function modelOfPresentation(entity: Entity): Model | undefined {
    const { view, schema } = entity;
    const model = modelOfView("entity", entity);
    if (!model || schema.fields.length === 0 || !isForeignTo(model, semanticSchemaOf(schema, context))) return model;
    const source = viewSourceOf(entity, context);
    const message = `The model "${model.name}" of the view "${view}" matches no field of the schema "${schema.title}", so its components keep their fields. The view comes from ${source.description}. Register a model of your own for it.`;
    context.warn("MAPPING_FAILED", message, source.location, { once: true });
    return undefined;
  }

  function modelOfView(kind: ViewKind, part: Entity | Region | PageModel): Model | undefined {
    const name = part.view;

    const view = name ? registry.view(kind, name) : undefined;
    if (name && !view && shouldExist(kind, name)) {
      const hint = didYouMean(name, registry.viewNames(kind)) || " Register it, or correct the name.";
      const { description, location } = viewSourceOf(part, context);
      const message = `No module has the ${kind} view "${name}", which comes from ${description}, so what it shows gets no model.${hint}`;
      context.warn("UNKNOWN_VIEW", message, location, { once: true });
    }
    return view?.model;
  }

  /** Most pages and regions need no model, and DXA's system pages are not shown at all. */
  function shouldExist(kind: ViewKind, name: string): boolean {
    if (registry.isEmpty || context.outline.extension === "json") return false;
    const [module] = splitName(name);
    return kind === "entity" || (module.toLowerCase() !== "core" && registry.hasModule(module));
  }
}
