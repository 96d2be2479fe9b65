import { type Entity, entitiesOf, type PageModel, type Region, regionsOf } from "../../pipeline/index.ts";
import { viewName } from "./grouping.ts";

/** An entity must meet every part that is given. Case counts. */
export interface EntityFilter {
  /** `View`, or `Module:View` to tell modules apart. */
  view?: string;
  /** The start of a view's name, in the same form. */
  viewPrefix?: string;
  /** A view model, or its name. It matches only after Map View Models. */
  model?: string | { name: string };
  /** A schema's title, root element or TCM URI. */
  schema?: string;
}

/** The page's presentations that meet a filter, in page order. */
export function findEntities(page: PageModel, { view, viewPrefix, model, schema }: EntityFilter): Entity[] {
  const modelName = typeof model === "object" ? model.name : model;
  return entitiesOf(page).filter(
    (entity) =>
      (view === undefined || viewAs(view, entity) === view) &&
      (viewPrefix === undefined || viewAs(viewPrefix, entity).startsWith(viewPrefix)) &&
      (modelName === undefined || entity.model?.$type === modelName) &&
      (schema === undefined || [entity.schema.title, entity.schema.rootElement, entity.schema.id].includes(schema)),
  );
}

/** The region with a fully qualified name, such as `Main\Aside`. Several runs of one name come joined, as a copy. */
export function findRegion(page: PageModel, path: string): Region | undefined {
  const runs = regionsOf(page).filter((region) => region.path === path);
  const [first] = runs;
  return first && runs.length > 1 ? { ...first, entities: runs.flatMap((run) => run.entities) } : first;
}

/** An entity's view, with its module if the other has one. */
function viewAs(other: string, { view = "" }: Entity): string {
  if (!other.includes(":")) return viewName(view);
  return view.includes(":") ? view : `Core:${view}`;
}
