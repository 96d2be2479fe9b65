import { type Origin, xml } from "../../../../pipeline/index.ts";
import { metadataSchemaIdOf } from "../../../page/containers.ts";
import { dataTemplateFact } from "../data-template.ts";
import { dxaShortTitle, idOf } from "../items.ts";
import type { ModelBuild } from "./build.ts";
import { identityOf, referenceTo } from "./entity.ts";
import { fieldsOf } from "./fields.ts";
import type { EntityModelData, KeywordModelData } from "./types.ts";

/** The value of a link to a component, in a field that is read at some depth. */
export function linkedEntity(id: string, from: Origin, depth: number, build: ModelBuild): EntityModelData {
  const { context } = build;
  const component = depth > 0 ? context.item(id, from) : undefined;
  if (!component) return identityOf(id);
  const template = context.get(dataTemplateFact);
  const schemaId = context.tryResolve(xml.child(component.data, "Schema"), component);
  return schemaId && template?.schemaIds.includes(schemaId)
    ? referenceTo(id, template.id, build)
    : build.entity({ component, depth: depth - 1, templateId: template?.id });
}

/** The value of a link to a keyword. DXA looks up those of a navigation category at delivery, so they stay ids. */
export function linkedKeyword(id: string, from: Origin, depth: number, build: ModelBuild): KeywordModelData {
  const { context } = build;
  const keyword = context.item(id, from);
  if (!keyword) return identityOf(id);
  const reference = { ...identityOf(id), SchemaId: idOf(metadataSchemaIdOf(context, keyword)) };
  const { parentId, title, data } = keyword;
  if (depth === 0 || (parentId && xml.childText(context.item(parentId)?.data, "UseForNavigation") === "true"))
    return reference;
  return {
    ...reference,
    Title: dxaShortTitle(title),
    Description: xml.textOf(xml.child(data, "Description")) || undefined,
    Key: xml.textOf(xml.child(data, "Key")) || undefined,
    TaxonomyId: idOf(parentId),
    Metadata: build.within(keyword, depth - 1, () => fieldsOf(xml.metadataOf(data), keyword, depth - 1, build)),
  };
}
