import {
  defineFact,
  type ListPaging,
  presentationsOf,
  type Site,
  storePaths,
  type Template,
  xml,
} from "../../pipeline/index.ts";
import { dictionary } from "../../support/collections.ts";
import { ifReadable } from "../../support/diagnostics.ts";
import { compareKeys, type SortKey, timeOf } from "../../support/sort-keys.ts";
import { templateOf, viewName, viewOf } from "../page/grouping.ts";
import { keywordKey, metadataValues } from "./plain-fields.ts";
import { publishedComponentsFact, type Summary, summaryFact } from "./summaries.ts";

interface Query {
  /** The content type, a line break and the sort order. Lists that share these share the work. */
  selection: string;
  /** 0 for everything on one page. */
  pageSize: number;
}

/** One page of a list's results. */
export interface ResultPage {
  ids: string[];
  paging: ListPaging;
}

export function isListTemplate(template: Template | undefined): boolean {
  const controller = template?.metadata.controller?.[0];
  return controller !== undefined && viewName(controller).toLowerCase() === "list";
}

/** Whether a list's further results are published wherever it is shown: such a view is the first to get them. */
export function isPagedView(view: string | undefined): boolean {
  return view !== undefined && /paged/i.test(view);
}

/** By component id. Absent if the component states no query, as an Item List with its own items does. */
export const queryFact = defineFact("query of", (site, id): Query | undefined => {
  const item = site.item(id);
  if (!item) return undefined;
  const [content, metadata] = [xml.contentOf(item), xml.metadataOf(item.data)];
  const [contentType, sort, size] = ["contentType", "sort", "pageSize"].map((name) => xml.child(metadata, name));
  if (xml.child(content, "itemListElement") || !(content?.name === "ContentQuery" || contentType || sort || size))
    return undefined;
  const written = xml.childText(size);
  const pageSize = Number(written);
  const isWhole = Number.isSafeInteger(pageSize) && pageSize >= 0;
  if (!isWhole) {
    const message = `The page size "${written}" of the list "${item.title}" is not a whole number, so all results go on one page.`;
    site.warnOnce("BAD_LIST", message, { file: item.file, line: size?.line ?? 0 });
  }
  const selection = [contentType, sort].map((field) => keywordKey(site, field, item).replace(/\s+/g, " ")).join("\n");
  return { selection, pageSize: isWhole ? pageSize : 0 };
});

/**
 * For each list, the id of the one page that has its further results: the first with a paged view, else the first.
 * If every page that shows a list had them all, a list in a sidebar would cost the square of the site's size.
 */
export const listPagesFact = defineFact("pages with lists", (site): Record<string, string> => {
  const [first, firstPaged] = [dictionary<string>(), dictionary<string>()];
  for (const page of site.pages()) {
    for (const presentation of presentationsOf(page)) {
      const { componentId } = presentation;
      const template = ifReadable(() => templateOf(presentation, site));
      if (!isListTemplate(template) || !ifReadable(() => site.get(queryFact, componentId))) continue;
      first[componentId] ??= page.id;
      if (isPagedView(viewOf(template, undefined))) firstPaged[componentId] ??= page.id;
    }
  }
  return { ...first, ...firstPaged };
});

/** The ids of all results of a selection, in order. */
const resultsFact = defineFact(
  "results of",
  (site, selection): string[] => {
    const [contentType = "", sort = ""] = selection.split("\n");
    const type = typeNamed(site, contentType);
    const keyOf = sortKey(sort.split(" ")[0] ?? "");
    const found: { id: string; key: SortKey }[] = [];
    for (const id of site.get(publishedComponentsFact)) {
      const summary = site.get(summaryFact, id);
      if (summary && type.has(summary)) found.push({ id, key: keyOf(summary) });
    }
    if (found.length === 0 && !type.isKnown) {
      const message = `"${site.publication.title}" has no schema for the content type "${contentType}" of a list. Give the keyword a key such as core.article.`;
      site.warnOnce("BAD_LIST", message);
    }
    const direction = /\basc$/i.test(sort) ? 1 : -1;
    // The sort is stable, so ties stay in order of item number.
    return found.sort((a, b) => direction * compareKeys(a.key, b.key)).map(({ id }) => id);
  },
  { wholeSite: true },
);

/** One page of the results of a component that has a query. `currentPage` counts from 1. */
export function resultPage(site: Site, listId: string, currentPage: number): ResultPage {
  const query = site.get(queryFact, listId);
  const all = query ? site.get(resultsFact, query.selection) : [];
  const size = query?.pageSize || all.length || 1;
  const start = (currentPage - 1) * size;
  const pageCount = Math.ceil(all.length / size) || 1;
  const hasMore = currentPage < pageCount;
  const pageId = site.get(listPagesFact)[listId];
  const paging: ListPaging = {
    start,
    currentPage,
    hasMore,
    pageCount,
    total: all.length,
    previous: pageId && currentPage > 1 ? storePaths.list(listId, currentPage - 1) : null,
    next: pageId && hasMore ? storePaths.list(listId, currentPage + 1) : null,
    listPage: (pageId && site.publishedPage(pageId)?.url) ?? null,
  };
  return { ids: all.slice(start, start + size), paging };
}

/** The argument is a list's id, a space and a page number. Pages read this, so that other result pages do not concern them. */
export const resultPageFact = defineFact("result page", (site, argument): ResultPage => {
  const [listId = "", page] = argument.split(" ");
  return resultPage(site, listId, Number(page));
});

/** `contentType` is `module.name` or `name`, where the name is a root element with a lower-case initial. */
function typeNamed(site: Site, contentType: string): { isKnown: boolean; has(summary: Summary): boolean } {
  if (!contentType) return { isKnown: true, has: () => true };
  const dot = contentType.lastIndexOf(".");
  const folder = `/modules/${dot < 0 ? "core" : contentType.slice(0, dot).toLowerCase()}/`;
  const plain = (name: string): string => name.replace(/\s/g, "").replace(/^./, (initial) => initial.toLowerCase());
  const name = plain(contentType.slice(dot + 1));
  const named = (ids: string[]): string[] =>
    ids.filter((id) => {
      const schema = ifReadable(() => site.schema(id));
      return schema && plain(schema.purpose === "Multimedia" ? schema.title : schema.rootElement) === name;
    });
  const schemas = site.list("Schema");
  const inModule = named(schemas.filter((id) => `/${site.place(id)?.path.toLowerCase()}`.includes(folder)));
  // Content that is not laid out in modules goes by the name alone.
  const ids = inModule.length > 0 ? inModule : named(schemas);
  return {
    isKnown: ids.length > 0,
    has: ({ schemaId, schema }) => (schemaId ? ids.includes(schemaId) : plain(schema) === name),
  };
}

function sortKey(field: string): (summary: Summary) => SortKey {
  const word = field.toLowerCase();
  if (word === "" || word === "none") return () => undefined;
  if (word === "title") return ({ title }) => title.toLowerCase();
  // Exports have no publish dates.
  const name = word === "pubdate" ? "dateCreated" : field;
  return (summary) => {
    const value = metadataValues(summary)[name]?.[0];
    return typeof value === "string" ? (timeOf(value) ?? value) : value;
  };
}
