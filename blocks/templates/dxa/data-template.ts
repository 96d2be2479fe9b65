import { defineFact, xml } from "../../../pipeline/index.ts";

/** The component template with which DXA publishes components of some schemas on their own, so that links stay small. */
export interface DataTemplate {
  id: string;
  schemaIds: readonly string[];
}

export const dataTemplateFact = defineFact("data presentation template", (site): DataTemplate | undefined => {
  const id = site
    .list("ComponentTemplate", "Generate Data Presentation")
    .find((each) => xml.childText(site.item(each)?.data, "AllowOnPage") !== "true");
  return id ? { id, schemaIds: site.template(id)?.relatedSchemaIds ?? [] } : undefined;
});
