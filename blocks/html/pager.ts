import { type Entity, encodePath, type ListPaging, type PageContext } from "../../pipeline/index.ts";
import { isPagedView } from "../site/list-query.ts";
import type { Markup } from "../view-models/view.ts";
import { htmlFileOf, htmlPathOf } from "./addresses.ts";
import { h } from "./markup.ts";
import { uiText } from "./ui-text.ts";

/** The file for a further page of a list's results, beside the page that shows the list. A page may have several lists. */
export function resultPagePath(pageUrl: string, listId: string, page: number): string {
  return htmlPathOf(`${pageUrl}-${listId.split("-")[1]}-page-${page}`);
}

export function pagerOf(list: Entity, context: PageContext): Markup {
  const { listPage, currentPage = 1, pageCount = 1, start = 0 } = (list.extra ?? {}) as Partial<ListPaging>;
  if (!listPage || pageCount <= 1 || (listPage !== context.outline.url && !isPagedView(list.view))) return undefined;
  const fileOf = (page: number): string =>
    page === 1 ? htmlFileOf({ url: listPage, extension: "html" }, context) : resultPagePath(listPage, list.id, page);
  const link = (page: number, rel: string, text: string): Markup =>
    page >= 1 && page <= pageCount && h("a.button", { rel, href: encodePath(fileOf(page)) }, text);
  return h(
    "nav.pager",
    { ariaLabel: uiText(context, "paginationText") },
    h("span", uiText(context, "showingItemsText", start + 1, start + (list.items?.length ?? 0))),
    link(currentPage - 1, "prev", uiText(context, "previousPageText")),
    link(currentPage + 1, "next", uiText(context, "nextPageText")),
  );
}
