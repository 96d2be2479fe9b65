import type { DxaModule, Site } from "../../../../pipeline/index.ts";
import { dictionary } from "../../../../support/collections.ts";

/** Of two modules with one name, the first counts. */
export function activeModules(site: Site): DxaModule[] {
  const modules = site.dxaModules();
  return modules.filter((module) => modules.find(({ name }) => name === module.name) === module);
}

/** An object in which the first value for each key stands. */
export function firstWins<Value>(entries: readonly { key: string; value: Value }[]): Record<string, Value> {
  const merged = dictionary<Value>();
  for (const { key, value } of entries) merged[key] ??= value;
  return merged;
}

/** A module's file, or none if it would be empty. */
export function moduleFile(name: string, entries: readonly { key: string; value: unknown }[]): [string, unknown][] {
  return entries.length > 0 ? [[name, firstWins(entries)]] : [];
}
