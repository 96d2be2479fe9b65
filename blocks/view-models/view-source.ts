import type { Entity, Location, PageContext, PageModel, Region } from "../../pipeline/index.ts";
import { predefinedRegions, templateOf } from "../page/grouping.ts";

/** What names a view, for warnings. */
interface ViewSource {
  description: string;
  location: Location | undefined;
}

export function viewSourceOf(part: Entity | Region | PageModel, context: PageContext): ViewSource {
  const named = (
    kind: string,
    source: { id?: string | undefined; title: string } | undefined,
  ): ViewSource | undefined =>
    source?.id ? { description: `the ${kind} "${source.title}"`, location: context.item(source.id) } : undefined;
  const implied = (description: string): ViewSource => ({ description, location: undefined });

  if ("fields" in part) {
    const isSchemaName = part.view === part.schema.title.replace(/\s/g, "");
    const fallback = isSchemaName ? `the name of the schema "${part.schema.title}"` : "the link to a missing template";
    return named("component template", part.template) ?? implied(fallback);
  }
  if (!("path" in part)) return named("page template", part.template) ?? implied("the link to a missing page template");

  const { view, name, entities, schema, include } = part;
  const isPredefined = predefinedRegions(context, context.outline.templateId).some((each) => each.name === name);
  const asking = entities.find(({ template }) => template?.metadata.regionView?.[0] === view);
  return (
    named("page template", isPredefined ? templateOf(context.outline, context) : undefined) ??
    named("component template", asking?.template) ??
    named("region schema", schema) ??
    named("included page", include) ??
    implied(`the region "${part.path}"`)
  );
}
