import {
  type DxaModule,
  encodePath,
  type Item,
  type ItemType,
  type Package,
  type PageContext,
  parseUri,
  type Site,
} from "../../../../pipeline/index.ts";
import { dictionary, isDefined, uniqueBy } from "../../../../support/collections.ts";
import { BlockpressError } from "../../../../support/diagnostics.ts";
import { inTitleOrder } from "../../../../support/titles.ts";

/** What one block publishes into a structure group below `_System`. */
interface SystemFiles {
  block: string;
  group: string;
  /** File names with their content, in order. */
  files: [string, unknown][];
  /** What `_all.json` says besides the list of files. */
  summary?: object;
}

/** Publishes the files and their `_all.json`, and adds a report to the JSON array in `Output`. */
export function publishSystemFiles(pkg: Package, context: PageContext, system: SystemFiles): void {
  const directory = systemDirectory(context, system.group);
  const publish = ([name, content]: [string, unknown]): string => {
    context.emit(`${directory}/${name}`, JSON.stringify(content));
    return encodePath(`${directory}/${name}`);
  };
  const files = system.files.map(publish);
  const all = publish(["_all.json", { ...system.summary, files }]);
  const report = { name: system.block, status: "Success", files: [...files, all] };
  pkg.push("Output", "text", JSON.stringify([...earlierReports(pkg), report]));
}

function earlierReports(pkg: Package): unknown[] {
  try {
    return [JSON.parse(String(pkg.get("Output")?.value ?? "[]"))].flat();
  } catch {
    const message =
      "An earlier block left an Output that is not JSON, so no report can be added to it. Move that block to a template of its own.";
    throw new BlockpressError("BAD_OUTPUT", message);
  }
}

export function systemDirectory(site: Site, name: string): string {
  const groupsTitled = (parents: readonly string[], title: string): string[] =>
    parents
      .flatMap((id) => site.children(id))
      .filter((id) => parseUri(id)?.type === "StructureGroup" && site.place(id)?.title.toLowerCase() === title);
  const [id] = groupsTitled(groupsTitled(site.rootGroups(), "_system"), name);
  if (id) return site.structureGroup(id).path;
  const message = `"${site.publication.title}" has no structure group _System/${name} for DXA's system files. Add it.`;
  throw new BlockpressError("MISSING_ITEM", message);
}

/** The publication's items of one type, in title order. */
export function allOfType(site: Site, type: ItemType): Item[] {
  const items = site.list(type).map((id) => site.item(id));
  return inTitleOrder(items.filter(isDefined));
}

/** Of two modules with one name, the first counts. */
export function activeModules(site: Site): DxaModule[] {
  return uniqueBy(site.dxaModules(), ({ name }) => name);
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
