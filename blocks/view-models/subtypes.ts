import type { Entity, Schema } from "../../pipeline/index.ts";
import { getOrCreate } from "../../support/collections.ts";
import { AnyComponent, Keyword, Link, Tag } from "./base-models.ts";
import { ownTypesOf } from "./candidates.ts";
import { isOrExtends, type Model } from "./model.ts";
import { hasTerm, type SemanticSchema } from "./semantics.ts";
import { vocabularyHint } from "./unmatched.ts";

/** Chooses among the registered models by a schema's types. */
export class Subtypes {
  readonly #models: Model[];
  readonly #chosen = new WeakMap<SemanticSchema, Map<Model | undefined, { model: Model | undefined }>>();

  constructor(models: Iterable<Model>) {
    this.#models = [...models].filter(({ isAbstract }) => !isAbstract);
  }

  /** Picks among the declared model and its subtypes: the first of the schema's types that exactly one has decides. */
  choose(declared: Model | undefined, semantics: SemanticSchema): Model | undefined {
    const known = getOrCreate(this.#chosen, semantics, () => new Map());
    return getOrCreate(known, declared, () => {
      const family = this.#models.filter((model) =>
        declared && declared !== AnyComponent
          ? isOrExtends(model, declared)
          : ![Link, Keyword, Tag].some((base) => isOrExtends(model, base)),
      );
      const byType = semantics.types.map((type) => family.filter((model) => hasTerm(ownTypesOf(model), type)));
      return { model: byType.find(({ length }) => length === 1)?.[0] };
    }).model;
  }

  /** Says so if a subtype would be chosen but for its vocabulary. */
  hintFor(declared: Model, { types }: SemanticSchema): string | undefined {
    const family = this.#models.filter((model) => isOrExtends(model, declared));
    return family.map((model) => vocabularyHint(model, ownTypesOf(model), types)).find(Boolean);
  }
}

const substitutes = new WeakMap<Schema, Map<string, Schema>>();

/** A multimedia schema as if it were DXA's Image or Download, for one that no model knows. */
export function asStandardMedia({ schema, media }: Entity): Schema {
  const rootElement = media?.mimeType.startsWith("image/") ? "Image" : "Download";
  const known = getOrCreate(substitutes, schema, () => new Map<string, Schema>());
  return getOrCreate(known, rootElement, () => ({ ...schema, rootElement }));
}
