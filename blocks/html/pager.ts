import type { ListPaging } from "../../packages-store/site-data.ts";
import type { PageContext } from "../../pipeline/context.ts";
import type { Entity } from "../../pipeline/page-model.ts";
import { encodePath } from "../../pipeline/site/urls.ts";
import { htmlPathOf } from "./addresses.ts";
import { h } from "./markup.ts";
import type { Markup } from "./view.ts";
import { words } from "./words.ts";

/** The file for one page of a list's results, beside the page that shows the list. A page may have several lists. */
export function resultPagePath(pageUrl: string, listId: string, page: number): string {
  return htmlPathOf(page === 1 ? pageUrl : `${pageUrl}-${listId.split("-")[1]}-page-${page}`);
}

/** Whether a list's further results are published wherever it is shown: Fill Lists gives them to such a view first. */
export function isPagedView({ view }: Entity): boolean {
  return view !== undefined && /paged/i.test(view);
}

export function pagerOf(list: Entity, context: PageContext): Markup {
  const { listPage, currentPage = 1, pageCount = 1, start = 0 } = (list.extra ?? {}) as Partial<ListPaging>;
  if (!listPage || pageCount <= 1 || (listPage !== context.outline.url && !isPagedView(list))) return undefined;
  const link = (page: number, rel: string, text: string): Markup =>
    page >= 1 &&
    page <= pageCount &&
    h("a.button", { rel, href: encodePath(resultPagePath(listPage, list.id, page)) }, text);
  return h(
    "nav.pager",
    { ariaLabel: words(context, "paginationText") },
    h("span", words(context, "showingItemsText", start + 1, start + (list.items?.length ?? 0))),
    link(currentPage - 1, "prev", words(context, "previousPageText")),
    link(currentPage + 1, "next", words(context, "nextPageText")),
  );
}
