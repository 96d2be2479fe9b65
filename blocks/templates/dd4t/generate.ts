import { renderOf } from "../render.ts";
import { modelBlock, renderedComponent } from "./change-model.ts";
import type { ModelBuild } from "./model/build.ts";
import { pageOf } from "./model/page.ts";
import { presentationOf } from "./model/presentation.ts";
import type { ComponentPresentation } from "./model/types.ts";

export const generatePage = modelBlock({ isForPage: true, create: pageOf });
export const generateComponent = modelBlock({ isForPage: false, create: renderedComponent });
export const generatePresentation = modelBlock({ isForPage: false, flavor: 2, create: ownPresentation });
export const generateDxaPage = modelBlock({ isForPage: true, flavor: "dxa", create: pageOf });
export const generateDxaPresentation = modelBlock({ isForPage: false, flavor: "dxa", create: ownPresentation });

function ownPresentation(build: ModelBuild): ComponentPresentation {
  const component = renderedComponent(build);
  return presentationOf({ componentId: component.Id, templateId: renderOf(build.pkg).template?.id }, build, component);
}
