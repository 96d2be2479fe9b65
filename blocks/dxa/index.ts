import type { Block } from "../../pipeline/block.ts";
import type { XpmOptions } from "../xpm/index.ts";
import { generateEntityModel } from "./generate-entity-model.ts";
import { generatePageModel } from "./generate-page-model.ts";
import { generateSitemap } from "./generate-sitemap.ts";
import { publishConfiguration } from "./publish-configuration.ts";
import { publishMappings } from "./publish-mappings.ts";
import { publishResources } from "./publish-resources.ts";
import { renderComponentPresentations } from "./render-component-presentations.ts";
import { passThrough, publishHtmlDesign, targetGroupPersonalization } from "./stand-ins.ts";

export { publishDataPresentations } from "./publish-data-presentations.ts";

const DXA = "Sdl.Web.Tridion.Templates";

/** By .NET class name. */
export function dxaPorts(xpm: XpmOptions, trusted: boolean): Record<string, Block> {
  return {
    [`${DXA}.R2.Templates.GeneratePageModel`]: generatePageModel(xpm, trusted),
    [`${DXA}.R2.Templates.GenerateEntityModel`]: generateEntityModel(xpm, trusted),
    [`${DXA}.RenderComponentPresentations`]: renderComponentPresentations,
    [`${DXA}.GenerateSiteMap`]: generateSitemap,
    [`${DXA}.PublishMappings`]: publishMappings,
    [`${DXA}.PublishConfiguration`]: publishConfiguration(xpm),
    [`${DXA}.PublishResources`]: publishResources,
    [`${DXA}.PublishHtmlDesign`]: publishHtmlDesign,
    "SI4T.Templating.GenerateIndexData": passThrough("Generate Index Data"),
    "SI4T.Templating.AddIndexData": passThrough("Add Index Data To Output"),
    "Tridion.SmartTarget.Templating.AddToSmartTarget": passThrough("Add to Experience Optimization"),
    "Tridion.Extensions.ContextExpressions.Templates.TargetGroupPersonalizationTemplate": targetGroupPersonalization,
  };
}
