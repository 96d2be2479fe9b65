import {
  defineBlock,
  type Entity,
  entitiesOf,
  type Fields,
  type PageContext,
  type Schema,
  visit,
} from "../../pipeline/index.ts";
import { asksToInherit, describedContainers } from "../page/containers.ts";
import { WRITERS } from "../page/order.ts";

const inheritedSchemas = new WeakMap<Fields, Schema[]>();

/** The schemas from which some metadata has inherited, nearest first. */
export function inheritedSchemasOf(metadata: Fields): readonly Schema[] {
  return inheritedSchemas.get(metadata) ?? [];
}

/** Adds the metadata of structure groups to the page, and that of folders to entities, where a template asks for it. */
export const inheritMetadata = defineBlock({
  name: "Inherit Metadata",
  reads: ["Model"],
  runsBefore: WRITERS,
  run(pkg, context) {
    const page = pkg.model;
    if (asksToInherit("Page", page.template)) inherit(page.metadata, context.outline.groupId, context);
    // They are collected first, since inherited metadata may link back into its own folder.
    const inheriting: Entity[] = [];
    for (const presented of entitiesOf(page)) {
      if ([page.template, presented.template].some((each) => asksToInherit("Entity", each)))
        visit(presented, { entity: (entity) => entity.isExpanded && inheriting.push(entity) });
    }
    for (const { id, metadata } of inheriting) inherit(metadata, context.item(id)?.parentId, context);
  },
});

function inherit(metadata: Fields, containerId: string | undefined, context: PageContext): void {
  for (const { item } of describedContainers(context, containerId)) {
    const own = context.fields(item);
    for (const [name, field] of Object.entries(own.metadata)) metadata[name] ??= field;
    if (own.schema) inheritedSchemas.set(metadata, [...inheritedSchemasOf(metadata), own.schema]);
  }
}
