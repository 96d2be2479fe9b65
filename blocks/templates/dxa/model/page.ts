import { type PageOutline, xml } from "../../../../pipeline/index.ts";
import { dxaShortTitle, idOf } from "../items.ts";
import type { ModelBuild } from "./build.ts";
import { identityOf } from "./entity.ts";
import { fieldsOf, mergeFields } from "./fields.ts";
import { htmlClassesOf, pageMvcData } from "./mvc.ts";
import { regionsOf } from "./regions.ts";
import type { PageModelData } from "./types.ts";

/** The fields of a page template's metadata that have a meaning of their own. */
const STANDARD_FIELDS = ["includes", "view", "regions", "htmlClasses"];

/** Builds a page model and runs every builder on it. */
export function pageModelOf(page: PageOutline, build: ModelBuild): PageModelData {
  const model = defaultPage(page, build);
  for (const builder of build.options.builders) builder.page?.(model, page, build);
  return model;
}

function defaultPage(page: PageOutline, build: ModelBuild): PageModelData {
  const { context, options } = build;
  const item = page.templateId ? context.item(page.templateId) : undefined;
  const template = item && context.template(item.id);
  const templateFields = item && xml.metadataOf(item.data);
  const own = fieldsOf(page.metadata, page, options.depth, build);
  return {
    ...identityOf(page.id),
    StructureGroupId: idOf(page.groupId),
    SchemaId: idOf(page.metadataSchemaId),
    Title: dxaShortTitle(page.title),
    UrlPath: page.url,
    PageTemplate: template && {
      ...identityOf(item.id),
      Title: item.title,
      FileExtension: template.extension,
      RevisionDate: build.revisionDate(item),
      Metadata: fieldsOf(templateFields, item, options.depth, build),
    },
    MvcData: template ? pageMvcData(template, item) : {},
    HtmlClasses: template && htmlClassesOf(template),
    Metadata: mergeFields(own, item && fieldsOf(templateFields, item, 0, build, STANDARD_FIELDS)),
    XpmMetadata: build.xpm(() => ({
      PageID: page.id,
      PageModified: build.revisionDate(context.item(page.id)),
      ...(item && { PageTemplateID: item.id, PageTemplateModified: build.revisionDate(item) }),
    })),
    Regions: regionsOf(page, item, build),
  };
}
