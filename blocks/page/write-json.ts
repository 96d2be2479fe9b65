import { defineBlock, type Region, storePaths } from "../../pipeline/index.ts";
import { dictionary } from "../../support/collections.ts";
import { RESOLVERS } from "./order.ts";
import { pageJson } from "./to-json.ts";
import { urisIn, warnOfUris } from "./unresolved-links.ts";

/** Writes `pages/<url>.json`, and pushes its text as `Output`. */
export const writePageJson = defineBlock({
  name: "Write Page JSON",
  reads: ["Model"],
  runsAfter: RESOLVERS,
  writes: ["Output"],
  run(pkg, context) {
    if (context.variant !== undefined) return;
    const json = `${JSON.stringify(pageJson(pkg.model, context.settings.regions.inlineIncludes))}\n`;
    warnOfUris(urisIn(pkg.model, json), "Run Resolve Links after the block or plugin that writes it.", context);
    pkg.push("Output", "text", json);
    context.emit(storePaths.page(context.outline.url), json);
  },
});

/** Writes `regions/<url>.json`: the page's regions, flat, by fully qualified name. */
export const writeRegionsJson = defineBlock({
  name: "Write Regions JSON",
  reads: ["Model"],
  runsAfter: ["Build Page Model"],
  run(pkg, context) {
    if (context.variant !== undefined) return;
    const { inlineIncludes } = context.settings.regions;
    const byPath = dictionary<{ componentPresentations: object[] } & Record<string, unknown>>();
    const add = (region: Region): void => {
      const { name, path, view, isNative, schema, include } = region;
      const rules = schema?.region;
      // Dyndle's grouping repeats a name; its runs are joined here.
      byPath[path] ??= {
        name,
        view,
        isNative,
        include: include?.url,
        schema: schema?.id ? { id: schema.id, title: schema.title } : null,
        constraints: rules ? { minOccurs: rules.minOccurs, maxOccurs: rules.maxOccurs, types: rules.types } : null,
        componentPresentations: [],
      };
      for (const { id, title, view: entityView, template } of region.entities) {
        byPath[path].componentPresentations.push({
          component: id,
          title,
          template: template?.id ?? null,
          view: entityView,
          isDynamic: template?.isDynamic ?? false,
        });
      }
      for (const inner of [...region.regions, ...((inlineIncludes && region.included) || [])]) add(inner);
    };
    pkg.model.regions.forEach(add);
    context.emit(storePaths.regions(context.outline.url), `${JSON.stringify(byPath)}\n`);
  },
});
