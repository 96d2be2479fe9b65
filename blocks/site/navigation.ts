import {
  defineBlock,
  defineSiteBlock,
  type EntityNavigation,
  entitiesOf,
  storePaths,
  type Template,
} from "../../pipeline/index.ts";
import { WRITERS } from "../page/order.ts";
import { navigationOf, navigationTreeFact } from "./navigation-tree.ts";

const KINDS: ReadonlyMap<string, EntityNavigation["kind"]> = new Map([
  ["top", "top"],
  ["left", "context"],
  ["context", "context"],
  ["breadcrumb", "breadcrumb"],
]);

/** Gives each entity whose template asks for navigation its links, as seen from this page, or the whole tree. */
export const addNavigation = defineBlock({
  name: "Add Navigation",
  reads: ["Model"],
  runsBefore: WRITERS,
  run(pkg, context) {
    for (const entity of entitiesOf(pkg.model)) {
      const kind = entity.template && kindOf(entity.template);
      if (!kind) continue;
      const navigation: EntityNavigation =
        kind === "sitemap"
          ? { kind, tree: context.get(navigationTreeFact) }
          : { kind, items: navigationOf(context, kind, context.outline) };
      entity.extra = { ...entity.extra, navigation };
    }
  },
});

/** Writes `sites/<n>/navigation.json`. */
export const writeNavigation = defineSiteBlock({
  name: "Write Navigation",
  run(context) {
    context.emit(
      storePaths.navigation(context.publication.number),
      `${JSON.stringify(context.get(navigationTreeFact))}\n`,
    );
  },
});

function kindOf({ metadata: { routeValues, action } }: Template): EntityNavigation["kind"] | undefined {
  if (action?.[0]?.toLowerCase() === "sitemap") return "sitemap";
  const navType = routeValues && /(?:^|,)\s*navType\s*:\s*(\w+)/i.exec(routeValues.join())?.[1];
  return navType ? KINDS.get(navType.toLowerCase()) : undefined;
}
