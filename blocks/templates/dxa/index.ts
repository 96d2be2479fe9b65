import type { Block } from "../../../pipeline/index.ts";
import { passThrough, publishHtmlDesign, targetGroupPersonalization } from "../stubs.ts";
import { generateEntityModel, generatePageModel } from "./generate-models.ts";
import { generateSitemap } from "./generate-sitemap.ts";
import { publishConfiguration, publishResources } from "./publish-configuration.ts";
import { publishMappings } from "./publish-mappings.ts";
import { renderComponentPresentations } from "./render-component-presentations.ts";

export { publishDataPresentations } from "./publish-data-presentations.ts";

const DXA = "Sdl.Web.Tridion.Templates";

/** By .NET class name. */
export const dxaPorts: Record<string, Block> = {
  [`${DXA}.R2.Templates.GeneratePageModel`]: generatePageModel,
  [`${DXA}.R2.Templates.GenerateEntityModel`]: generateEntityModel,
  [`${DXA}.RenderComponentPresentations`]: renderComponentPresentations,
  [`${DXA}.GenerateSiteMap`]: generateSitemap,
  [`${DXA}.PublishMappings`]: publishMappings,
  [`${DXA}.PublishConfiguration`]: publishConfiguration,
  [`${DXA}.PublishResources`]: publishResources,
  [`${DXA}.PublishHtmlDesign`]: publishHtmlDesign,
  "SI4T.Templating.GenerateIndexData": passThrough("Generate Index Data"),
  "SI4T.Templating.AddIndexData": passThrough("Add Index Data To Output"),
  "Tridion.SmartTarget.Templating.AddToSmartTarget": passThrough("Add to Experience Optimization"),
  "Tridion.Extensions.ContextExpressions.Templates.TargetGroupPersonalizationTemplate": targetGroupPersonalization,
};
