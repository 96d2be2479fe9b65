import { defineFact, type Region, type Site, type Template } from "../../pipeline/index.ts";
import { dxaRegionOf, dyndleRegionOf } from "../page/grouping.ts";
import type { PageSettings, PresentationSettings, RegionSettings } from "./comments.ts";

export interface XpmOptions {
  /** The Content Manager's address. Without it, pages get no script to start the editor. */
  cmsUrl?: string | undefined;
  /** Stands for every item's revision date, which exports lack. Default: 2000-01-01T00:00:00. */
  timestamp?: string | undefined;
}

const DEFAULT_TIMESTAMP = "2000-01-01T00:00:00";
const NO_ITEM = "tcm:0-0-0";
const ANY = "*";

export function pageSettings(pageId: string, templateId: string | undefined, { config }: Site): PageSettings {
  const timestamp = config.xpm?.timestamp ?? DEFAULT_TIMESTAMP;
  return {
    PageID: pageId,
    PageModified: timestamp,
    PageTemplateID: templateId ?? NO_ITEM,
    PageTemplateModified: timestamp,
  };
}

export function presentationSettings(
  componentId: string,
  template: Pick<Template, "id" | "isDynamic"> | undefined,
  { config }: Site,
): PresentationSettings {
  const timestamp = config.xpm?.timestamp ?? DEFAULT_TIMESTAMP;
  return {
    ComponentID: componentId,
    ComponentModified: timestamp,
    ComponentTemplateID: template?.id ?? NO_ITEM,
    ComponentTemplateModified: timestamp,
    IsRepositoryPublished: template?.isDynamic ?? false,
  };
}

/** Absent for a region that is not native and that no component template names: nothing can be put there. */
export function regionSettings(
  { name, path, isNative, schema }: Pick<Region, "name" | "path" | "isNative" | "schema">,
  site: Site,
): RegionSettings | undefined {
  if (!isNative) {
    const allowedComponentTypes = site.get(regionTypesFact, name);
    return allowedComponentTypes && { title: name, allowedComponentTypes, minOccurs: 0 };
  }
  const { types = [], minOccurs = 0, maxOccurs } = schema?.region ?? {};
  const pairs = types.map(({ schemaId = ANY, templateId = ANY }) => ({ schema: schemaId, template: templateId }));
  const allowedComponentTypes = pairs.length > 0 ? pairs : [{ schema: ANY, template: ANY }];
  return { title: name, path, allowedComponentTypes, minOccurs, maxOccurs };
}

const regionTypesFact = defineFact("component types for the region", (site, name) => {
  const { grouping, defaultView } = site.settings.regions;
  const regionOf = (template: Template): string =>
    (grouping === "dxa" ? dxaRegionOf(template) : dyndleRegionOf(template, defaultView)).name;
  const naming = site.list("ComponentTemplate").flatMap((id) => {
    const template = site.template(id);
    return template && regionOf(template) === name ? [template] : [];
  });
  const pairs = naming.flatMap(({ id, relatedSchemaIds }) =>
    relatedSchemaIds.map((schema) => ({ schema, template: id })),
  );
  return naming.length > 0 ? pairs : undefined;
});
