import { type CatalogItem, catalogPath, type Links, linksPath } from "../packages-store/catalog.ts";
import { defineSiteBlock } from "../pipeline/block.ts";
import { shortTitle } from "../pipeline/content/item.ts";
import { defineFact } from "../pipeline/facts/fact.ts";
import { linkIndexFact } from "../pipeline/site/links.ts";
import type { PageOutline } from "../pipeline/site/pages.ts";
import type { Site } from "../pipeline/site/site.ts";
import { linkUrlOf } from "../pipeline/site/urls.ts";
import { ifReadable } from "../support/diagnostics.ts";
import { metadataValues, pageMetadataValues } from "./site-data/plain-fields.ts";
import { publishedComponentsFact, type Summary, summaryFact } from "./site-data/summaries.ts";

// The files are joined from pieces of JSON text, so that after one edit only one piece is made again.

const linksTextFact = defineFact(
  "link table",
  (site): string => {
    const { pages, candidates } = site.get(linkIndexFact);
    const links: Links = { pages: {}, components: {} };
    for (const [id, page] of pages) links.pages[id] = linkUrlOf(page, site.settings.links);
    for (const [id, places] of candidates) {
      links.components[id] = places.map(({ page, templateId, priority }) => [page.id, templateId ?? null, priority]);
    }
    return `${JSON.stringify(links)}\n`;
  },
  { transient: true },
);

const pagesTextFact = defineFact(
  "catalog of pages",
  (site): string => JSON.stringify(site.pages().map((page) => pageItem(site, page))),
  { transient: true },
);

function pageItem(site: Site, page: PageOutline): CatalogItem {
  if (page.lastPublished?.catalogItem) return page.lastPublished.catalogItem;
  const schemaId = page.metadataSchemaId ?? page.regionSchemaId;
  return {
    id: page.id,
    title: shortTitle(page.title),
    schemaId,
    schema: schemaId && site.place(schemaId)?.title,
    modified: page.modified,
    metadata: page.metadata && ifReadable(() => unlessEmpty(pageMetadataValues(site, page))),
  };
}

const componentTexts = new WeakMap<Summary, string>();

function componentText(id: string, summary: Summary): string {
  let text = componentTexts.get(summary);
  if (text === undefined) {
    const { title, schemaId, schema, modified } = summary;
    const item: CatalogItem = { id, title, schemaId, schema, modified, metadata: unlessEmpty(metadataValues(summary)) };
    text = JSON.stringify(item);
    componentTexts.set(summary, text);
  }
  return text;
}

function unlessEmpty<Values extends object>(values: Values): Values | undefined {
  return Object.keys(values).length > 0 ? values : undefined;
}

/** Writes `sites/<n>/links.json` and `catalog.json`, with which the client looks up links and runs queries. */
export const writeCatalog = defineSiteBlock({
  name: "Write Catalog",
  run(context) {
    const components: string[] = [];
    for (const id of context.get(publishedComponentsFact)) {
      const summary = context.get(summaryFact, id);
      if (summary) components.push(componentText(id, summary));
    }
    const { number } = context.publication;
    context.emit(catalogPath(number), `{"components":[${components.join()}],"pages":${context.get(pagesTextFact)}}\n`);
    context.emit(linksPath(number), context.get(linksTextFact));
  },
});
