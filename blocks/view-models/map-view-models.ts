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
import { Mapper, MappingError } from "./mapper.ts";
import { type Model, splitName } from "./model.ts";
import type { ModelBuilder, ViewKind } from "./module.ts";
import { isForeignTo } from "./plan.ts";
import type { Registry } from "./registry.ts";
import { semanticSchemaOf } from "./semantics.ts";
import { Subtypes } from "./subtypes.ts";
import { viewSourceOf } from "./view-source.ts";

interface Setup {
  registry: Registry;
  subtypes: Subtypes;
  builders: readonly ModelBuilder[];
}

export function pageMapper(
  registry: Registry,
  builders: readonly ModelBuilder[],
): (pkg: Package, context: PageContext) => void {
  const setup = { registry, builders, subtypes: new Subtypes(registry.models) };
  return (pkg, context) => new PageMapping(setup, pkg, context).page(pkg.model);
}

class PageMapping {
  readonly #setup: Setup;
  readonly #context: PageContext;
  readonly #mapper: Mapper;
  readonly #mappedTexts = new Set<RichText>();

  constructor(setup: Setup, pkg: Package, context: PageContext) {
    this.#setup = setup;
    this.#context = context;
    this.#mapper = new Mapper({
      ...setup,
      context,
      onRichText: (richText) => this.#richText(richText),
      replaceTokens: (richText) => replaceTokensIn(richText, pkg),
    });
  }

  page(page: PageModel): void {
    const keepsPaths = this.#context.settings.target === "staging";
    for (const entity of entitiesOf(page)) {
      for (const item of entity.items ?? [])
        this.#entity(item, this.#setup.registry.view("entity", item.view ?? "")?.model);
      this.#entity(entity, this.#modelOfPresentation(entity), keepsPaths);
    }
    for (const region of regionsOf(page).reverse()) this.#container("region", region);
    this.#container("page", page);
  }

  #entity(entity: Entity, declared: Model | undefined, keepsPaths = false): void {
    const model = this.#concrete(entity, declared);
    if (model && this.#attempt(entity, `"${entity.title}"`, () => this.#mapper.entity(entity, model, { keepsPaths }))) {
      entity.view ??= model.view;
      return;
    }
    this.#within(entity.fields);
    this.#within(entity.metadata);
    runBuilders(this.#setup.builders, entity.model, entity, this.#context);
  }

  /** With `AnyComponent`, an entity whose schema has no model keeps its fields. */
  #concrete(entity: Entity, declared: Model | undefined): Model | undefined {
    if (declared === AnyComponent) return this.#mapper.modelFor(entity, undefined);
    return declared?.isAbstract ? this.#mapper.modelFor(entity, declared) : declared;
  }

  #container(kind: "page" | "region", part: PageModel | Region): void {
    const model = this.#modelOfView(kind, part);
    const name = "path" in part ? `The region "${part.path}"` : `The page ${part.url}`;
    // The JSON has their metadata even beside a model.
    this.#within(part.metadata);
    if (!model || !this.#attempt(this.#context.outline, name, () => this.#mapper.container(part, model)))
      runBuilders(this.#setup.builders, part.model, part, this.#context);
  }

  /** Content that does not fit its model is still published, as fields. */
  #attempt({ id }: { id: string }, name: string, map: () => void): boolean {
    try {
      map();
      return true;
    } catch (error) {
      if (!(error instanceof MappingError || error instanceof Mismatch)) throw error;
      const cause = error instanceof Mismatch ? `It is ${error.message}.${error.hint}` : error.message;
      const message = `${name} is published with no model. ${cause} Correct the content or the model.`;
      this.#context.warnOnce("MAPPING_FAILED", message, this.#context.item(id));
      return false;
    }
  }

  /** Goes through fields that no model takes. Their linked entities stay as they are, but for what builders do. */
  #within(fields: Fields): void {
    for (const name in fields)
      for (const value of valuesOf(fields[name])) {
        if (typeof value !== "object" || value === null) continue;
        if (value.type === "richText") this.#richText(value);
        else if (value.type === "entity") this.#entity(value, undefined);
        else if (value.type === "embedded") this.#within(value.fields);
        else if (value.type === "keyword") this.#within(value.metadata);
      }
  }

  #richText(richText: RichText): void {
    if (this.#mappedTexts.has(richText)) return;
    this.#mappedTexts.add(richText);
    const media = this.#setup.registry.models.has(Media) ? Media : undefined;
    eachElement(richText.tree, ({ data }) => {
      const entity = data?.entity;
      if (entity) this.#entity(entity, this.#mapper.modelFor(entity, entity.media && media));
    });
  }

  /** A view may have a Core view's name by chance. An empty model would then hide all its content. */
  #modelOfPresentation(entity: Entity): Model | undefined {
    const { view, schema } = entity;
    const model = this.#modelOfView("entity", entity);
    if (!model || schema.fields.length === 0 || !isForeignTo(model, semanticSchemaOf(schema, this.#context)))
      return model;
    const source = viewSourceOf(entity, this.#context);
    const message = `The model "${model.name}" of the view "${view}" matches no field of the schema "${schema.title}", so its components keep their fields. The view comes from ${source.description}. Register a model of your own for it.`;
    this.#context.warn("MAPPING_FAILED", message, source.location, { once: true });
    return undefined;
  }

  #modelOfView(kind: ViewKind, part: Entity | Region | PageModel): Model | undefined {
    const name = part.view;
    const { registry } = this.#setup;
    const view = name ? registry.view(kind, name) : undefined;
    if (name && !view && this.#shouldExist(kind, name)) {
      const hint = didYouMean(name, registry.viewNames(kind)) || " Register it, or correct the name.";
      const { description, location } = viewSourceOf(part, this.#context);
      const message = `No module has the ${kind} view "${name}", which comes from ${description}, so what it shows gets no model.${hint}`;
      this.#context.warn("UNKNOWN_VIEW", message, location, { once: true });
    }
    return view?.model;
  }

  /** Most pages and regions need no model, and DXA's system pages are not shown at all. */
  #shouldExist(kind: ViewKind, name: string): boolean {
    const { registry } = this.#setup;
    if (registry.isEmpty || this.#context.outline.extension === "json") return false;
    const [module] = splitName(name);
    return kind === "entity" || (module.toLowerCase() !== "core" && registry.hasModule(module));
  }
}
