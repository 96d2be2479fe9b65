export { h } from "../blocks/html/markup.ts";
export type { EntityHelpers, Markup, PageHelpers, RegionHelpers } from "../blocks/html/view.ts";
