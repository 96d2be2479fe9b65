import { getOrCreate } from "../../support/collections.ts";
import { BlockpressError } from "../../support/diagnostics.ts";
import { isDefinition, type Model, splitName } from "./model.ts";
import { type Module, type RegisteredView, VIEW_KINDS, type ViewKind } from "./module.ts";

const DEFAULT_MODULE = "core";

/** The entry for a name: its own, or else the first whose `*` at either end covers it. */
export function entryFor<Entry>(entries: Readonly<Record<string, Entry>>, name: string): Entry | undefined {
  if (Object.hasOwn(entries, name)) return entries[name];
  const covers = (key: string): boolean =>
    key.endsWith("*") ? name.startsWith(key.slice(0, -1)) : key.startsWith("*") && name.endsWith(key.slice(1));
  return Object.entries(entries).find(([key]) => covers(key))?.[1];
}

/** All views and models of the configured modules. */
export class Registry {
  /** Those that are listed, those of views, and all that these extend or hold. */
  readonly models = new Set<Model>();
  readonly #modules: readonly Module[];
  readonly #found: { [Kind in ViewKind]: Map<string, RegisteredView<Kind> | null> } = {
    page: new Map(),
    region: new Map(),
    entity: new Map(),
  };

  constructor(modules: readonly Module[]) {
    this.#modules = modules;
    for (const { models, views } of modules) {
      const shown = VIEW_KINDS.flatMap((kind) => Object.values<RegisteredView>(views[kind] ?? {}));
      for (const model of [...models, ...shown.flatMap((view) => view.model ?? [])]) this.models.add(model);
    }
    for (const model of this.models) {
      if (model.base) this.models.add(model.base);
      for (const [name, { reference, target }] of Object.entries(model.properties)) {
        if (isDefinition(target)) this.models.add(target);
        else if (reference)
          throw new BlockpressError("BAD_MODEL", `In the model "${model.name}", "${name}" does not give a model.`);
      }
    }
  }

  /** The first registration of `Module:View`. A view with no module is Core's or, failing that, any module's. */
  view<Kind extends ViewKind>(kind: Kind, view: string): RegisteredView<Kind> | undefined {
    return getOrCreate(this.#found[kind], view, () => this.#find(kind, view) ?? null) ?? undefined;
  }

  #find<Kind extends ViewKind>(kind: Kind, view: string): RegisteredView<Kind> | undefined {
    const [prefix, name] = splitName(view);
    const named = this.#named(prefix.trim() || DEFAULT_MODULE);
    for (const { views } of prefix ? named : [...named, ...this.#modules]) {
      const found = entryFor((views[kind] ?? {}) as Record<string, RegisteredView<Kind>>, name.trim());
      if (found) return found;
    }
    // A module may also have another's view, under its full name.
    for (const { views } of this.#modules) {
      const entries = (views[kind] ?? {}) as Record<string, RegisteredView<Kind>>;
      if (Object.hasOwn(entries, view)) return entries[view];
    }
    return undefined;
  }

  /** The names under which views of a kind are found, with and without their module. */
  viewNames(kind: ViewKind): string[] {
    return this.#modules.flatMap(({ name, views }) =>
      Object.keys(views[kind] ?? {}).flatMap((view) =>
        view.includes("*") ? [] : view.includes(":") ? [view] : [view, `${name}:${view}`],
      ),
    );
  }

  get isEmpty(): boolean {
    return this.#modules.length === 0;
  }

  hasModule(name: string): boolean {
    return this.#named(name).length > 0;
  }

  #named(name: string): Module[] {
    return this.#modules.filter((module) => module.name.toLowerCase() === name.toLowerCase());
  }
}
