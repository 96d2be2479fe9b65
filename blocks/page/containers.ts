import { type Item, type Site, type Template, xml } from "../../pipeline/index.ts";

/** A folder or structure group that has a metadata schema. */
export interface DescribedContainer {
  item: Item;
  schemaId: string;
}

export function metadataSchemaIdOf(site: Site, item: Item): string | undefined {
  return site.resolve(xml.child(item.data, "MetadataSchema"), item);
}

/** The containers whose metadata is inherited: from one upwards, for as long as they have a metadata schema. */
export function describedContainers(site: Site, id: string | undefined): DescribedContainer[] {
  const item = id ? site.item(id) : undefined;
  const schemaId = item && metadataSchemaIdOf(site, item);
  return item && schemaId ? [{ item, schemaId }, ...describedContainers(site, item.parentId)] : [];
}

/** Whether a template asks for DXA's model builder that gives a page, or an entity, the metadata of its containers. */
export function asksToInherit(kind: "Page" | "Entity", template: Template | undefined): boolean {
  return template?.parameters.modelBuilderTypeNames?.includes(`InheritMetadata${kind}ModelBuilder`) ?? false;
}
