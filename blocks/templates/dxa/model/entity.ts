import { type Item, xml } from "../../../../pipeline/index.ts";
import { isEclStub } from "../ecl.ts";
import { idOf, NO_DATE, revisionDateOf } from "../items.ts";
import type { EntitySource, ModelBuild } from "./build.ts";
import { fieldsOf } from "./fields.ts";
import { entityMvcData, htmlClassesOf } from "./mvc.ts";
import type { EntityModelData, Identity, TemplateData } from "./types.ts";

export function identityOf(uri: string): Identity {
  return { Id: idOf(uri), Namespace: "tcm" };
}

function presentationId(componentId: string, templateId: string): string {
  return `${idOf(componentId)}-${idOf(templateId)}`;
}

/** Stands for a presentation that is published on its own. */
export function referenceTo(componentId: string, templateId: string, build: ModelBuild): EntityModelData {
  const Id = presentationId(componentId, templateId);
  build.references.set(Id, { componentId, templateId });
  return { Id, Namespace: "tcm" };
}

/** An entity as DXA's default builder makes it. */
export function defaultEntity(source: EntitySource, build: ModelBuild): EntityModelData {
  const { component, depth, templateId, hasDetails } = source;
  const { context } = build;
  const template = templateId ? context.item(templateId) : undefined;
  const { parentId } = component;
  return {
    ...identityOf(component.id),
    SchemaId: idOf(context.resolve(xml.child(component.data, "Schema"), component)),
    Folder: parentId
      ? { Id: idOf(parentId), Title: (context.item(parentId) ?? context.place(parentId))?.title }
      : undefined,
    Content: fieldsOf(xml.contentOf(component), component, depth, build),
    Metadata: fieldsOf(xml.metadataOf(component.data), component, depth, build),
    BinaryContent: binaryContent(component, build),
    ComponentTemplate: template && templateData(template, build),
    ...(template && hasDetails && details(component, template, build)),
  };
}

function binaryContent(component: Item, { context }: ModelBuild): EntityModelData["BinaryContent"] {
  const binary = context.binary(component.id);
  if (!binary || isEclStub(binary)) return undefined;
  const { fileName, fileSize, mimeType } = binary;
  return { Url: context.publishBinary(binary), FileName: fileName, FileSize: fileSize, MimeType: mimeType };
}

function templateData(template: Item, build: ModelBuild): TemplateData {
  const metadata = xml.metadataOf(template.data);
  if (!metadata || !xml.hrefOf(xml.child(template.data, "MetadataSchema")))
    return { ...identityOf(template.id), RevisionDate: NO_DATE };
  return {
    ...identityOf(template.id),
    Title: template.title,
    RevisionDate: revisionDateOf(template, build.context),
    OutputFormat: xml.childText(template.data, "OutputFormat") || undefined,
    Metadata: fieldsOf(metadata, template, build.options.depth, build),
  };
}

function details(component: Item, item: Item, build: ModelBuild): Partial<EntityModelData> | undefined {
  const template = build.context.template(item.id);
  return (
    template && {
      ...(template.isDynamic && { Id: presentationId(component.id, item.id) }),
      MvcData: entityMvcData(template, item),
      HtmlClasses: htmlClassesOf(template),
      XpmMetadata: build.xpm(() => ({
        ComponentID: component.id,
        ComponentModified: revisionDateOf(component, build.context),
        ComponentTemplateID: item.id,
        ComponentTemplateModified: revisionDateOf(item, build.context),
        IsRepositoryPublished: template.isDynamic,
      })),
    }
  );
}
