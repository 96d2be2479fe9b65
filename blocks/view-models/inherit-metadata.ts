import { defineBlock } from "../../pipeline/block.ts";
import { metadataOf } from "../../pipeline/content/item.ts";
import type { PageContext } from "../../pipeline/context.ts";
import { type Entity, entitiesOf, type Fields, visit } from "../../pipeline/page-model.ts";
import type { Schema } from "../../pipeline/site/schemas.ts";
import { type Template, templateParametersFact } from "../../pipeline/site/templates.ts";
import { describedContainers } from "../page-model/containers.ts";
import { ModelReader } from "../page-model/model-reader.ts";

const inheritedSchemas = new WeakMap<Fields, Schema[]>();

/** The schemas from which some metadata has inherited, nearest first. */
export function inheritedSchemasOf(metadata: Fields): readonly Schema[] {
  return inheritedSchemas.get(metadata) ?? [];
}

/** Adds the metadata of structure groups to the page, and that of folders to entities, where a template asks for it. */
export const inheritMetadata = defineBlock({
  name: "Inherit Metadata",
  reads: ["Model"],
  run(pkg, context) {
    const page = pkg.model;
    const asksFor = (builder: string, template: Template | undefined): boolean =>
      template !== undefined &&
      (context.get(templateParametersFact, template.id).modelBuilderTypeNames?.includes(builder) ?? false);
    if (asksFor("InheritMetadataPageModelBuilder", page.template))
      inherit(page.metadata, context.outline.groupId, context);
    // They are collected first, since inherited metadata may link back into its own folder.
    const heirs: Entity[] = [];
    for (const presented of entitiesOf(page)) {
      if ([page.template, presented.template].some((each) => asksFor("InheritMetadataEntityModelBuilder", each)))
        visit(presented, { entity: (entity) => entity.isExpanded && heirs.push(entity) });
    }
    for (const { id, metadata } of heirs) inherit(metadata, context.item(id)?.parentId, context);
  },
});

function inherit(metadata: Fields, containerId: string | undefined, context: PageContext): void {
  for (const { item, schemaId } of describedContainers(context, containerId)) {
    const own = new ModelReader(context).metadata(metadataOf(item.data), schemaId, item);
    for (const [name, field] of Object.entries(own.metadata)) metadata[name] ??= field;
    if (own.schema) inheritedSchemas.set(metadata, [...inheritedSchemasOf(metadata), own.schema]);
  }
}
