export { type DwtOptions, dwt } from "../blocks/templates/dwt-file.ts";
export { defaultFinishActions } from "../blocks/templates/finish-actions.ts";
export type { DwtFunction } from "../blocks/templates/options.ts";
export { type Render, renderOf } from "../blocks/templates/render.ts";
export { writeOutput } from "../blocks/templates/write-output.ts";
