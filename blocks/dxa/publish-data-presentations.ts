import { type Block, defineBlock } from "../../pipeline/block.ts";
import { contentOf, metadataOf, type Origin } from "../../pipeline/content/item.ts";
import { parseUri } from "../../pipeline/content/uri.ts";
import { child, elements, hrefOf, type XmlElement } from "../../pipeline/content/xml.ts";
import { defineFact } from "../../pipeline/facts/fact.ts";
import { allPresentations, allRegions, type PageOutline } from "../../pipeline/site/pages.ts";
import type { Site } from "../../pipeline/site/site.ts";
import { BlockpressError } from "../../support/diagnostics.ts";
import { renderOf } from "../templates/render.ts";
import { dataTemplateFact } from "./data-template.ts";
import { isRichText } from "./model/fields.ts";

/** A page that reaches more components than this shares the work with the others, or a web of links would be quadratic. */
const MOST_PER_PAGE = 50;

/** Publishes, with the data presentation template, each of its components that the page shows or leads to by link fields. */
export const publishDataPresentations: Block = defineBlock({
  name: "Publish Data Presentations",
  async run(pkg, context) {
    const template = context.get(dataTemplateFact);
    if (!template || renderOf(pkg).isPageWithheld) return;
    const { outline } = context;
    const own = componentsOf(outline, context);
    const reached = reachedFrom(own, context, new Set(), MOST_PER_PAGE);
    const due = reached.length > MOST_PER_PAGE ? [...own, ...context.get(shareFact, outline.id)] : reached;
    for (const componentId of due) {
      if (template.schemaIds.includes(context.get(linksFact, componentId).schemaId ?? ""))
        await renderOf(pkg).publishPresentation({ componentId, templateId: template.id });
    }
  },
});

const linksFact = defineFact("link fields of", (site, id): { schemaId?: string | undefined; targets: string[] } => {
  try {
    const item = site.item(id);
    if (!item) return { targets: [] };
    const targets = [contentOf(item), metadataOf(item.data)].flatMap((fields) => linkedComponents(fields, item, site));
    return { schemaId: site.tryResolve(child(item.data, "Schema"), item), targets };
  } catch (error) {
    if (!(error instanceof BlockpressError)) throw error;
    // An unreadable component fails the pages that show it, not all those from which some chain of links leads to it.
    site.warnOnce(error.diagnostic.code, error.message, error.diagnostic);
    return { targets: [] };
  }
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

function componentsOf(page: PageOutline, site: Site): string[] {
  return [
    ...allPresentations(page).map(({ componentId }) => componentId),
    ...[page, ...allRegions(page)].flatMap(({ metadata }) => linkedComponents(metadata, page, site)),
  ];
}

function linkedComponents(fields: XmlElement | undefined, from: Origin, site: Site): string[] {
  return elements(fields).flatMap((field) => {
    if (!hrefOf(field)) return isRichText(field) ? [] : linkedComponents(field, from, site);
    const id = site.tryResolve(field, from);
    return id && parseUri(id)?.type === "Component" ? [id] : [];
  });
}

/** The components not yet seen that some lead to, themselves included. It gives up once it has more than `limit`. */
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
