import type { Item, PageContext, PageOutline, Presentation } from "../../../../pipeline/index.ts";
import { BlockpressError } from "../../../../support/diagnostics.ts";
import { defaultEntity } from "./entity.ts";
import type { EntityModelData, PageModelData } from "./types.ts";

/** What an entity is made from. */
export interface EntitySource {
  component: Item;
  /** How many more links to follow. */
  depth: number;
  templateId?: string;
  /** Whether the template also gives the view, classes and XPM metadata. */
  hasDetails?: boolean;
  /** Only a presentation on a page has any. */
  conditions?: Presentation["conditions"];
}

/** Adds to the models that DXA's default builder makes. */
export interface ModelBuilder {
  page?(model: PageModelData, page: PageOutline, build: ModelBuild): void;
  entity?(model: EntityModelData, source: EntitySource, build: ModelBuild): void;
}

export interface ModelOptions {
  depth: number;
  builders: readonly ModelBuilder[];
  schemasToEmbed: readonly string[];
}

/** The state of building one page model or entity model. */
export class ModelBuild {
  readonly context: PageContext;
  readonly options: ModelOptions;
  /** The presentations that the model only refers to, by the id that it gives them. */
  readonly references = new Map<string, { componentId: string; templateId: string }>();
  readonly #enclosing: { item: Item; depth: number }[] = [];
  #loaded = 0;

  constructor(context: PageContext, options: ModelOptions) {
    this.context = context;
    this.options = options;
  }

  /** Builds a full entity and runs every builder on it. */
  entity(source: EntitySource): EntityModelData {
    return this.within(source.component, source.depth, () => {
      const model = defaultEntity(source, this);
      for (const builder of this.options.builders) builder.entity?.(model, source, this);
      return model;
    });
  }

  /**
   * Runs `read` for an item, guarding against cycles and too many loads. Each link lowers the depth, so the same item
   * at the same depth is a cycle.
   */
  within<Result>(item: Item, depth: number, read: () => Result): Result {
    const enclosing = this.#enclosing;
    const start = enclosing.findIndex((outer) => outer.item.id === item.id && outer.depth === depth);
    if (start >= 0) {
      const cycle = [...enclosing.slice(start).map((outer) => outer.item), item];
      const names = cycle.map(({ title, id }) => `"${title}" (${id})`).join(" → ");
      throw new BlockpressError("EMBED_CYCLE", `These items contain each other: ${names}. Remove one link.`, item);
    }
    const outermost = enclosing[0]?.item;
    const limit = this.context.settings.limits.linkExpansion;
    this.#loaded = outermost ? this.#loaded + 1 : 1;
    if (this.#loaded > limit) {
      const message = `Following the links of ${outermost?.id} loads more than ${limit} items. Lower expandLinkDepth, or raise limits.linkExpansion.`;
      throw new BlockpressError("LIMIT_EXCEEDED", message, outermost);
    }
    enclosing.push({ item, depth });
    const result = read();
    enclosing.pop();
    return result;
  }

  /** XPM metadata, if the target has XPM on. */
  xpm<Metadata>(metadata: () => Metadata): Metadata | undefined {
    return this.context.settings.target === "staging" ? metadata() : undefined;
  }
}
