import { type Block, defineBlock, defineFact, type Site, xml } from "../../../pipeline/index.ts";
import { renderOf } from "../render.ts";
import { componentsOf, linksFact } from "./linked-components.ts";

/** The component template with which DXA publishes components of some schemas on their own, so that links stay small. */
interface DataTemplate {
  id: string;
  schemaIds: readonly string[];
}

export const dataTemplateFact = defineFact("data presentation template", (site): DataTemplate | undefined => {
  const id = site
    .list("ComponentTemplate", "Generate Data Presentation")
    .find((each) => xml.childText(site.item(each)?.data, "AllowOnPage") !== "true");
  return id ? { id, schemaIds: site.template(id)?.relatedSchemaIds ?? [] } : undefined;
});

/**
 * A page that links to more components than this publishes only its share of them. Otherwise a densely linked site
 * would take quadratic time.
 */
const MAX_PER_PAGE = 50;

/** Publishes, with the data presentation template, each of its components that the page shows or leads to by link fields. */
export const publishDataPresentations: Block = defineBlock({
  name: "Publish Data Presentations",
  async run(pkg, context) {
    const template = context.get(dataTemplateFact);
    if (!template || renderOf(pkg).isPageWithheld) return;
    const { outline } = context;
    const own = componentsOf(outline, context);
    const reached = reachedFrom(own, context, new Set(), MAX_PER_PAGE);
    const due = reached.length > MAX_PER_PAGE ? [...own, ...context.get(shareFact, outline.id)] : reached;
    for (const componentId of due) {
      if (template.schemaIds.includes(context.get(linksFact, componentId).schemaId ?? ""))
        await renderOf(pkg).publishPresentation({ componentId, templateId: template.id });
    }
  },
});

/** By page: the components that it reaches and no earlier page does. */
const sharesFact = defineFact(
  "division of data presentations",
  (site): ReadonlyMap<string, string[]> => {
    const seen = new Set<string>();
    return new Map(site.pages().map((page) => [page.id, reachedFrom(componentsOf(page, site), site, seen)]));
  },
  { transient: true, wholeSite: true },
);

const shareFact = defineFact("data presentations of", (site, pageId) => site.get(sharesFact).get(pageId) ?? []);

/** Follows links from `starts`, and gives the components that are not in `seen`. It stops past `limit`. */
function reachedFrom(starts: string[], site: Site, seen: Set<string>, limit = Number.POSITIVE_INFINITY): string[] {
  const reached: string[] = [];
  const meet = (id: string): void => {
    if (!seen.has(id)) reached.push(id);
    seen.add(id);
  };
  starts.forEach(meet);
  for (const id of reached) {
    if (reached.length > limit) break;
    site.get(linksFact, id).targets.forEach(meet);
  }
  return reached;
}
