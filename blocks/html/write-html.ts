import type { Element, ElementContent, Root } from "hast";
import {
  encodePath,
  entitiesOf,
  type Package,
  type PageContext,
  type PageModel,
  type PageRedirect,
} from "../../pipeline/index.ts";
import { percentDecode } from "../../support/urls.ts";
import type { Plugins } from "../page/plugins.ts";
import { isPagedView } from "../site/list-query.ts";
import { addHtmlOfLinkedLists, listVariantOf } from "../site/lists.ts";
import { includedPagesFact, isForVisitors, isNotFoundPage } from "../site/visitors.ts";
import type { Markup } from "../view-models/view.ts";
import { bootstrapUrl, pageComment } from "../xpm/comments.ts";
import { xpmOf } from "../xpm/index.ts";
import { absoluteUrl, hasHtml, htmlFileOf, htmlPathOf } from "./addresses.ts";
import { anchorsAt, documentOf, fileText, refreshPage } from "./document.ts";
import { withFirstScreenEager } from "./images.ts";
import { type ShownPage, withIncludes } from "./includes.ts";
import { alternateLinks } from "./languages.ts";
import { addressesIn, fileAtFact, redirectUrl, scopeOf } from "./links.ts";
import { copyOf, h, nodesOf, plainElement } from "./markup.ts";
import { resultPagePath } from "./pager.ts";
import { Renderer, type ViewSet } from "./renderer.ts";
import { uiText } from "./ui-text.ts";
import { markupText } from "./write-markup.ts";

export function writePage(
  pkg: Package,
  context: PageContext,
  views: ViewSet,
  plugins: Plugins | undefined,
): void | Promise<void> {
  const { outline, variant } = context;
  const results = listVariantOf(variant);
  if (!hasHtml(outline) || (variant !== undefined && (!results || results.writes === "json"))) return;
  const path = results ? resultPagePath(outline.url, results.listId, results.page) : htmlFileOf(outline, context);
  // A folder's page named `default` is at `index.html`, and its own address leads there.
  const named = htmlPathOf(outline.url);
  if (!results && named !== path && named.toLowerCase() !== path.toLowerCase())
    context.emit(named, refreshPage("index.html", pkg.model.title, context));
  const redirect = pkg.model.extra?.redirect as PageRedirect | undefined;
  const destination = redirect && redirectUrl(redirect.url, outline, scopeOf(path, [addressesIn(pkg)]), context);
  if (destination) return context.emit(path, refreshPage(destination, pkg.model.title, context));
  const shown = withIncludes(pkg, context);
  const write = (page: ShownPage): void | Promise<void> => writeShown(pkg, page, path, context, views, plugins);
  return shown instanceof Promise ? shown.then(write) : write(shown);
}

function writeShown(
  pkg: Package,
  { page, addresses }: ShownPage,
  path: string,
  context: PageContext,
  views: ViewSet,
  plugins: Plugins | undefined,
): void | Promise<void> {
  const { baseUrl } = context.config;
  const { outline } = context;
  const results = listVariantOf(context.variant);
  const scope = scopeOf(path, addresses);
  const renderer = new Renderer(context, views, { page, address: baseUrl && absoluteUrl(baseUrl, path) });
  const markup = renderer.page();
  const isLinked = (listId: string): boolean =>
    renderer.pagedLists.has(listId) || entitiesOf(page).some((each) => each.id === listId && isPagedView(each.view));
  if (results && !isLinked(results.listId)) return;
  addHtmlOfLinkedLists(pkg, context, isLinked);
  const hint = page.extra?.redirect !== undefined && h("p.notice", uiText(context, "redirectEditorHintText"));
  const end = [hint, backButton(page, context)];
  const write = (file: string, first?: Markup): void | Promise<void> => {
    const head = [first, headOf(page, path, context)];
    const document = withFirstScreenEager(documentOf(markup, { title: page.title, head, end }, context));
    const emit = (nodes: ElementContent[]): void =>
      context.emit(file, fileText(markupText(nodes, scope, context), xpmEnding(page, context)));
    return plugins ? transformed(document, file, plugins, context).then(emit) : emit([document]);
  };

  const notFoundPath = `${context.publication.path}/404.html`;
  const written = path === notFoundPath ? [] : [write(path)];
  const isNotFound = !results && isNotFoundPage(outline, context);
  if (isNotFound && (path === notFoundPath || !context.get(fileAtFact, notFoundPath)))
    written.push(write(notFoundPath, anchorsAt(notFoundPath, baseUrl, context)));
  return plugins && Promise.all(written).then(() => undefined);
}

async function transformed(
  document: Element,
  path: string,
  plugins: Plugins,
  context: PageContext,
): Promise<ElementContent[]> {
  // A copy, since a view may give the same nodes to many pages.
  const tree: Root = { type: "root", children: [{ type: "doctype" }, ...copyOf([document])] };
  return nodesOf(await plugins(tree, path.slice(1), context.outline, context));
}

function headOf(page: PageModel, path: string, context: PageContext): Markup {
  const { baseUrl } = context.config;
  const address = (file: string): string => (baseUrl ? absoluteUrl(baseUrl, file) : encodePath(file));
  const meta = Object.entries(page.meta).map(([name, value]) => {
    const isAddress = baseUrl && /^(og|twitter):(image|url)$/.test(name) && value.startsWith("/");
    const content = isAddress ? address(percentDecode(value)) : value;
    return plainElement("meta", /^(og|article|fb):/.test(name) ? { property: name, content } : { name, content });
  });
  if (!isForVisitors(context.outline, context))
    return [meta, page.meta.robots === undefined && h("meta", { name: "robots", content: "noindex" })];
  return [
    meta,
    baseUrl && h("link", { rel: "canonical", href: address(path) }),
    context.variant === undefined && alternateLinks(context),
  ];
}

/** On staging, an include is edited on its own page, which needs a way back. */
function backButton(page: PageModel, context: PageContext): Markup {
  const isNeeded = xpmOf(page) !== undefined && context.get(includedPagesFact).includes(page.id);
  return (
    isNeeded && h("div.xpm-button", h("a", { href: "javascript:history.back()" }, uiText(context, "backLinkText")))
  );
}

/** As text, since a serializer would shorten the script's attributes from the form that Experience Manager documents. */
function xpmEnding(page: PageModel, { config: { xpm } }: PageContext): string {
  const settings = xpmOf(page);
  if (!settings) return "";
  const src = xpm?.cmsUrl && bootstrapUrl(xpm.cmsUrl).replace(/[&"<]/g, (each) => `&#${each.charCodeAt(0)};`);
  const script = `<script type="text/javascript" language="javascript" defer="defer" src="${src}" id="tridion.siteedit"></script>`;
  return `<!--${pageComment(settings)}-->${src ? script : ""}`;
}
