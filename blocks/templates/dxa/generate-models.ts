import { type Block, defineBlock } from "../../../pipeline/index.ts";
import { R2_OUTPUT, renderOf } from "../render.ts";
import { ModelBuild } from "./model/build.ts";
import { MODEL_PARAMETERS, modelOptionsOf } from "./model/options.ts";
import { pageModelOf } from "./model/page.ts";

/** Outputs the page as DXA's R2 JSON, and publishes the presentations that this only refers to. */
export const generatePageModel: Block = defineBlock({
  name: "Generate DXA R2 Page Model",
  parameters: MODEL_PARAMETERS,
  async run(pkg, context, parameters) {
    const build = new ModelBuild(context, modelOptionsOf(parameters));
    const model = pageModelOf(pkg.value("Page", "page"), build);
    pkg.push("Output", "text", JSON.stringify(model), { ...R2_OUTPUT });
    for (const presentation of build.references.values()) await renderOf(pkg).publishPresentation(presentation);
  },
});

/** Outputs the rendered component as DXA's R2 JSON. */
export const generateEntityModel: Block = defineBlock({
  name: "Generate DXA R2 Entity Model",
  parameters: { ...MODEL_PARAMETERS, includeComponentTemplateData: { type: "boolean", default: true } },
  run(pkg, context, parameters) {
    const build = new ModelBuild(context, modelOptionsOf(parameters));
    const model = build.entity({
      component: pkg.value("Component", "component"),
      depth: build.options.depth,
      templateId: renderOf(pkg).template?.id,
      hasDetails: parameters.includeComponentTemplateData,
    });
    pkg.push("Output", "text", JSON.stringify(model), { ...R2_OUTPUT });
  },
});
