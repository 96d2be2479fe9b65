import {
  type CatalogItem,
  defineFact,
  defineSiteBlock,
  type Links,
  type PageOutline,
  presentationsOf,
  type Site,
  storePaths,
} from "../../pipeline/index.ts";
import { getOrCreate } from "../../support/collections.ts";
import { ifReadable } from "../../support/diagnostics.ts";
import { shortTitle } from "../../support/titles.ts";
import { metadataValues, pageMetadataValues } from "./plain-fields.ts";
import { publishedComponentsFact, type Summary, summaryFact } from "./summaries.ts";
import { isForVisitors } from "./visitors.ts";

// The files are joined from pieces of JSON text, so that after one edit only one piece is made again.

const linksTextFact = defineFact(
  "link table",
  (site): string => {
    const links: Links = { pages: {}, components: {} };
    for (const page of site.pages()) {
      links.pages[page.id] = site.urlOf(page);
      for (const { componentId, templateId } of presentationsOf(page)) {
        const places = componentId in links.components ? [] : site.presentedOn(componentId);
        if (places[0]?.pageId === page.id && places[0].templateId === templateId)
          links.components[componentId] = places.map((place) => [
            place.pageId,
            place.templateId ?? null,
            place.priority,
          ]);
      }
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
    isRoutable: isForVisitors(page, site),
  };
}

const componentTexts = new WeakMap<Summary, string>();

function componentText(id: string, summary: Summary): string {
  return getOrCreate(componentTexts, summary, () => {
    const { title, schemaId, schema, modified } = summary;
    const item: CatalogItem = { id, title, schemaId, schema, modified, metadata: unlessEmpty(metadataValues(summary)) };
    return JSON.stringify(item);
  });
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
    context.emit(
      storePaths.catalog(number),
      `{"components":[${components.join()}],"pages":${context.get(pagesTextFact)}}\n`,
    );
    context.emit(storePaths.links(number), context.get(linksTextFact));
  },
});
