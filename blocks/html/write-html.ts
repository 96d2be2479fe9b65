import type { PageRedirect } from "../../packages-store/site-data.ts";
import { type Block, defineBlock } from "../../pipeline/block.ts";
import { percentDecode } from "../../pipeline/content/webdav.ts";
import type { PageContext } from "../../pipeline/context.ts";
import type { Package } from "../../pipeline/package.ts";
import { entitiesOf, type PageModel } from "../../pipeline/page-model.ts";
import { encodePath } from "../../pipeline/site/urls.ts";
import { listVariantOf } from "../site-data/lists.ts";
import type { Modules } from "../view-models/index.ts";
import { bootstrapUrl, pageComment } from "../xpm/comments.ts";
import { xpmOf } from "../xpm/index.ts";
import { absoluteUrl, hasHtml, htmlPathOf } from "./addresses.ts";
import { anchorsAt, documentOf, refreshPage, serialized } from "./document.ts";
import type { HtmlOptions } from "./index.ts";
import { addressesIn, fileAtFact, type LinkScope, localUrl, withLocalUrls } from "./links.ts";
import { h } from "./markup.ts";
import { isPagedView, resultPagePath } from "./pager.ts";
import { Renderer } from "./renderer.ts";
import { includedPagesFact, isForVisitors, isNotFoundPage, translationsOf } from "./sites.ts";
import type { Markup } from "./view.ts";
import { words } from "./words.ts";

/** Writes the page's HTML to its own URL. */
export function writeHtml(options: HtmlOptions, modules: Modules): Block {
  return defineBlock({
    name: "Write HTML",
    reads: ["Model"],
    run(pkg, context) {
      const { outline, variant } = context;
      const results = listVariantOf(variant);
      if (!hasHtml(outline) || (variant !== undefined && !results)) return;
      const page = pkg.model;
      const path = results ? resultPagePath(outline.url, results.listId, results.page) : htmlPathOf(outline.url);
      const scope = linkScope(pkg, path, options, context);
      const redirect = page.extra?.redirect as PageRedirect | undefined;
      const destination = redirect && localUrl(redirect.url, scope, context);
      if (destination) {
        context.emit(path, refreshPage(destination, page.title, context));
        return;
      }

      const renderer = new Renderer(page, context, modules, options.baseUrl && absoluteUrl(options.baseUrl, path));
      const markup = renderer.page();
      const isLinked = (listId: string): boolean =>
        renderer.pagedLists.has(listId) || entitiesOf(page).some((each) => each.id === listId && isPagedView(each));
      if (results && !isLinked(results.listId)) return;
      const hint = redirect !== undefined && h("p.notice", words(context, "redirectEditorHintText"));
      const end = [hint, backButton(page, context)];
      const write = (file: string, first?: Markup): void => {
        const head = [first, headOf(page, path, options, context)];
        const document = documentOf(markup, { title: page.title, head, end }, context);
        context.emit(file, serialized(withLocalUrls([document], scope, context), xpmEnding(page, options)));
      };
      const notFoundPath = `${context.publication.path}/404.html`;
      if (path !== notFoundPath) write(path);
      const isNotFound = !results && isNotFoundPage(outline, context);
      if (isNotFound && (path === notFoundPath || !context.get(fileAtFact, notFoundPath)))
        write(notFoundPath, anchorsAt(notFoundPath, options.baseUrl, context));
    },
  });
}

function linkScope(pkg: Package, path: string, { redirects }: HtmlOptions, { outline }: PageContext): LinkScope {
  const written = addressesIn(pkg.model);
  const redirect = pkg.model.extra?.redirect as PageRedirect | undefined;
  if (redirect) written.set(redirect.url, outline);
  const files = new Set(pkg.ofType("binary").flatMap(({ properties }) => properties.PublishedPath ?? []));
  return { path, files, written, redirectsPage: redirects?.page };
}

function headOf(page: PageModel, path: string, { baseUrl }: HtmlOptions, context: PageContext): Markup {
  const address = (file: string): string => (baseUrl ? absoluteUrl(baseUrl, file) : encodePath(file));
  const meta = Object.entries(page.meta).map(([name, value]) => {
    const isAddress = baseUrl && /^(og|twitter):(image|url)$/.test(name) && value.startsWith("/");
    const content = isAddress ? address(percentDecode(value)) : value;
    return h("meta", /^(og|article|fb):/.test(name) ? { property: name, content } : { name, content });
  });
  if (!isForVisitors(context.outline, context))
    return [meta, page.meta.robots === undefined && h("meta", { name: "robots", content: "noindex" })];
  // A language can point to only one page, and this page stands for its own.
  const { number } = context.publication;
  const translations = context.variant === undefined ? translationsOf(context) : [];
  const alternates = translations.filter(({ language, isSamePage, publication }) => {
    const rivals = translations.filter((other) => other.isSamePage && other.language === language);
    const chosen = rivals.find((other) => other.publication === number) ?? rivals[0];
    return language && isSamePage && chosen?.publication === publication;
  });
  return [
    meta,
    baseUrl && h("link", { rel: "canonical", href: address(path) }),
    alternates.length > 1 &&
      alternates.map((each) => h("link", { rel: "alternate", hrefLang: each.language, href: address(each.path) })),
  ];
}

/** On staging, an include is edited on its own page, which needs a way back. */
function backButton(page: PageModel, context: PageContext): Markup {
  const isNeeded = xpmOf(page) !== undefined && context.get(includedPagesFact).includes(page.id);
  return isNeeded && h("div.xpm-button", h("a", { href: "javascript:history.back()" }, words(context, "backLinkText")));
}

/** As text, since a serializer would shorten the script's attributes from the form that Experience Manager documents. */
function xpmEnding(page: PageModel, { xpm }: HtmlOptions): string {
  const settings = xpmOf(page);
  if (!settings) return "";
  const src = xpm?.cmsUrl && bootstrapUrl(xpm.cmsUrl).replace(/[&"<]/g, (each) => `&#${each.charCodeAt(0)};`);
  const script = `<script type="text/javascript" language="javascript" defer="defer" src="${src}" id="tridion.siteedit"></script>`;
  return `<!--${pageComment(settings)}-->${src ? script : ""}`;
}
