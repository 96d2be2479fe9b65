import { type RegionOutline, regionsOf } from "../../../pipeline/index.ts";
import { dictionary } from "../../../support/collections.ts";
import { titleOf } from "../links.ts";
import { renderOf } from "../render.ts";
import { pageBlock } from "./change-model.ts";
import type { ModelBuild } from "./model/build.ts";
import { componentOf } from "./model/component.ts";
import { emptyField, fieldsOf } from "./model/fields.ts";
import { mergeField } from "./model/merge.ts";
import { regionMetadata } from "./model/page.ts";
import { presentationOf, shownIn } from "./model/presentation.ts";
import type { Template } from "./model/types.ts";

/** RegionsToCTMetadata: lists the presentations of native regions on the page, for applications that know no regions. */
export const flattenRegions = pageBlock(async (page, pageBuild) => {
  for (const region of regionsOf(pageBuild.context.outline)) {
    for (const source of shownIn(region, pageBuild)) {
      const build = pageBuild.fresh();
      const presentation = presentationOf(source, build, componentOf(source.component, build.options.level, build));
      noteRegion(presentation.ComponentTemplate, region, build);
      page.ComponentPresentations.push(presentation);
      // The application will ask for it, and DXA's page block has not published it.
      if (presentation.IsDynamic) await renderOf(build.pkg).publishPresentation(source);
    }
  }
});

function noteRegion(template: Template, region: RegionOutline, build: ModelBuild): void {
  const fields = dictionary(Object.entries(template.MetadataFields ?? {}).filter(([name]) => name !== "regionView"));
  const { name, regionSchemaId } = region;
  const value = fields.region && regionSchemaId ? titleOf(regionSchemaId, build.context) : name;
  fields.region = { ...emptyField({ name: "region", type: "text" }), Values: [value] };
  for (const field of Object.values(fieldsOf(regionMetadata(region, build), 1, build))) mergeField(fields, field);
  template.MetadataFields = fields;
}
