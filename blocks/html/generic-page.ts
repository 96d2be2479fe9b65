// How a page or a region with no view is shown.

import { encodePath } from "../../pipeline/index.ts";
import { shortTitle } from "../../support/titles.ts";
import type { Markup, PageHelpers, RegionHelpers, ViewHelpers } from "../view-models/view.ts";
import { sharedLanguageMenu } from "./languages.ts";
import { around, h, holdsElement, nodesOf } from "./markup.ts";
import { searchBox } from "./search/box.ts";
import { homePath, siteName } from "./sites.ts";
import { uiText } from "./ui-text.ts";

export function genericRegion(_model: unknown, html: RegionHelpers): Markup {
  return around("div.region", html.entities(), html.regions());
}

/** Without views, a header or a toolbar would be a heap of fields above the content; so includes go below, folded. */
export function genericPage(_model: unknown, html: PageHelpers): Markup {
  const includes = new Set(html.page.regions.flatMap(({ name, include }) => (include ? [name] : [])));
  const below = [...includes].map((name) =>
    name === "Footer" ? html.region(name) : h("details", h("summary", name), html.region(name)),
  );
  return frame(html, {
    header: plainHeader(html),
    tools: html.navigation("breadcrumb"),
    aside: html.navigation("context"),
    main: html.regions(...includes),
    footer: around("div.includes", below),
  });
}

/** The site's name, its top menu, its languages and its search box. */
export function plainHeader(html: PageHelpers): Markup {
  return h(
    "div.bar",
    brandLink(html),
    html.navigation("top"),
    sharedLanguageMenu(html.context),
    searchBox(html.context),
  );
}

export function brandLink({ context: { publication } }: ViewHelpers): Markup {
  return h("a.brand", { href: encodePath(homePath(publication)) }, siteName(publication));
}

interface Slots {
  header: Markup;
  /** Above the content, at the window's full width. */
  hero?: Markup;
  tools: Markup;
  aside: Markup;
  main: Markup;
  footer: Markup;
}

/** The landmarks of a page. If no view has written a first-rank heading, the page's title is one. */
export function frame({ context }: PageHelpers, { header, hero, tools, aside, main, footer }: Slots): Markup {
  const content = nodesOf(main);
  const hasTitle = holdsElement(nodesOf([hero, content]), "h1");
  const title = !hasTitle && h("h1", shortTitle(context.outline.title).replace(/^_/, ""));
  // A header that a module's own views have made may have no search box.
  const search = context.config.search && !holdsElement(nodesOf(header), "search") && h("div.bar", searchBox(context));
  return [
    h("a.skip", { href: "#main" }, uiText(context, "skipLinkText")),
    around("header.site-header", header, search),
    h(
      "main#main",
      hero,
      h("div.page", around("div.tools", tools), h("div.content", title, content), around("div.aside", aside)),
    ),
    around("footer.site-footer", footer),
  ];
}
