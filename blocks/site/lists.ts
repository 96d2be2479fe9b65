import {
  type BlockConfig,
  defineBlock,
  defineChain,
  defineSiteBlock,
  type Entity,
  entitiesOf,
  type ListFile,
  type Package,
  type PageContext,
  type PageModel,
  type PageOutline,
  regionsOf,
  type SiteContext,
  storePaths,
} from "../../pipeline/index.ts";
import { Attachments } from "../../support/collections.ts";
import { BlockpressError } from "../../support/diagnostics.ts";
import { RESOLVERS, WRITERS } from "../page/order.ts";
import { entityJson } from "../page/to-json.ts";
import {
  isListTemplate,
  isPagedView,
  listPagesFact,
  queryFact,
  type ResultPage,
  resultPage,
  resultPageFact,
} from "./list-query.ts";
import { summaryFact } from "./summaries.ts";

/** The view of each result. */
export const ITEM_VIEW = "Teaser";
/** The pages of a list that are written together, and so are redone together when one result changes. */
const CHUNK_SIZE = 25;

/** Which list a page's variant is for, which page of its results, and in which forms that is written. */
interface ListVariant {
  listId: string;
  page: number;
  writes: "json" | "html" | "both";
}

export function listVariantOf(variant: string | undefined): ListVariant | undefined {
  const [, listId, page, writes = "json"] = /^list (\S+) (\d+)(?: (html|both))?$/.exec(variant ?? "") ?? [];
  return listId ? { listId, page: Number(page), writes: writes as ListVariant["writes"] } : undefined;
}

function addVariants(list: Entity, writes: ListVariant["writes"], context: PageContext): void {
  const { pageCount } = resultsShown(list, context).paging;
  for (let page = 2; page <= pageCount; page++)
    context.addVariant(`list ${list.id} ${page}${writes === "json" ? "" : ` ${writes}`}`);
}

/** A page's lists whose further results get no HTML, unless a view turns out to link to them. */
const listsWithoutHtml = new Attachments<Package, Entity[]>();

export function addHtmlOfLinkedLists(pkg: Package, context: PageContext, isLinked: (listId: string) => boolean): void {
  for (const list of listsWithoutHtml.get(pkg) ?? []) if (isLinked(list.id)) addVariants(list, "html", context);
}

/** Whether the chain runs again for each further page of results. With no models and no HTML, summaries will do. */
export function mapsLists({ html, modules, modelBuilders }: BlockConfig): boolean {
  return Boolean(html || modules?.length || modelBuilders?.length);
}

/** Runs the query of each dynamic list, and reads one page of results into its `items`. */
export const fillLists = defineBlock({
  name: "Fill Lists",
  reads: ["Model"],
  runsBefore: WRITERS,
  run(pkg, context) {
    const variant = listVariantOf(context.variant);
    if (variant?.writes === "json") keepOnly(variant.listId, pkg.model);
    const lists = listsOn(pkg.model, context);
    for (const list of lists) {
      const { ids, paging } = resultsShown(list, context);
      list.items = ids.flatMap((id) => listedEntity(id, list, context) ?? []);
      list.extra = { ...list.extra, ...paging };
      if (!mapsLists(context.config) || variant || paging.listPage !== context.outline.url) continue;
      const hasHtml = context.settings.html && lists.some(({ id, view }) => id === list.id && isPagedView(view));
      addVariants(list, hasHtml ? "both" : "json", context);
      if (!hasHtml) listsWithoutHtml.set(pkg, [...(listsWithoutHtml.get(pkg) ?? []), list]);
    }
  },
});

/** Writes the page of results that the chain has just resolved and mapped. */
export const writeMappedLists = defineBlock({
  name: "Write Lists",
  reads: ["Model"],
  runsAfter: RESOLVERS,
  run({ model }, context) {
    if (!mapsLists(context.config)) return;
    const variant = listVariantOf(context.variant);
    if (context.variant !== undefined && (!variant || variant.writes === "html")) return;
    for (const list of listsOn(model, context)) {
      const { paging } = resultsShown(list, context);
      if (!list.items || paging.listPage !== context.outline.url || (variant && variant.listId !== list.id)) continue;
      emitList(context, { ...entityJson(list), id: list.id, ...paging, items: list.items.map(entityJson) });
    }
  },
});

/** Writes every page of every list from the summaries, which takes no chain run and no XML. */
export const writeSummaryLists = defineSiteBlock({
  name: "Write Lists",
  run(context) {
    if (mapsLists(context.config)) return;
    const lists = context.get(listPagesFact);
    const chunk = listVariantOf(context.variant);
    if (!chunk) {
      for (const listId of Object.keys(lists)) {
        const { pageCount } = resultPage(context, listId, 1).paging;
        for (let page = 1; page <= pageCount; page += CHUNK_SIZE) context.addVariant(`list ${listId} ${page}`);
      }
      return;
    }
    const { listId } = chunk;
    const from = context.publishedPage(lists[listId] ?? "");
    for (let page = chunk.page, hasMore = true; hasMore && page < chunk.page + CHUNK_SIZE; page++) {
      const { ids, paging } = resultPage(context, listId, page);
      emitList(context, { id: listId, ...paging, items: ids.map((id) => summaryJson(id, from, context)) });
      hasMore = paging.hasMore;
    }
  },
});

/** Writes the files of dynamic lists, in whichever of the two ways the config calls for. */
export const writeLists = defineChain("Write Lists", [writeMappedLists, writeSummaryLists]);

function listsOn(model: PageModel, context: PageContext): Entity[] {
  return entitiesOf(model).filter(({ id, template }) => isListTemplate(template) && context.get(queryFact, id));
}

function resultsShown({ id }: Entity, context: PageContext): ResultPage {
  const variant = listVariantOf(context.variant);
  return context.get(resultPageFact, `${id} ${variant?.listId === id ? variant.page : 1}`);
}

/** With no HTML to write, the rest of the page would be resolved and mapped for nothing. */
function keepOnly(listId: string, model: PageModel): void {
  for (const region of regionsOf(model)) region.entities = region.entities.filter(({ id }) => id === listId);
}

function listedEntity(id: string, list: Entity, context: PageContext): Entity | undefined {
  try {
    const item = context.item(id);
    return item && { ...context.entity(item), view: ITEM_VIEW };
  } catch (error) {
    if (!(error instanceof BlockpressError)) throw error;
    const message = `${id} is left out of the list "${list.title}". ${error.message}`;
    context.warnOnce("UNREADABLE_LIST_ITEM", message, error.diagnostic);
    return undefined;
  }
}

function summaryJson(id: string, from: PageOutline | undefined, context: SiteContext): object {
  const { title, schema, fields, metadata } = context.get(summaryFact, id) ?? {};
  const pageUrl = context.linkTo(id, { from });
  const binary = context.isMultimedia(id) ? context.binary(id) : undefined;
  const urls = binary ? { url: context.publishBinary(binary), pageUrl } : { url: pageUrl };
  return { id, title, schema, view: ITEM_VIEW, ...urls, fields, metadata };
}

function emitList(context: SiteContext, file: ListFile<object>): void {
  context.emit(storePaths.list(file.id, file.currentPage), `${JSON.stringify(file)}\n`);
}
