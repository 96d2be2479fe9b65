import {
  defineFact,
  type Entity,
  type EntityNavigation,
  type NavigationKind,
  type NavigationLink,
  type NavigationNode,
  type PageContext,
  type PageOutline,
} from "../../pipeline/index.ts";
import { shortTitle } from "../../support/titles.ts";
import { navigationOf } from "../site/navigation-tree.ts";
import { folderOwnedBy } from "../site/page-addresses.ts";
import { isForVisitors } from "../site/visitors.ts";
import type { Markup } from "../view-models/view.ts";
import { sharedLanguageMenu } from "./languages.ts";
import { around, copyOf, h, nodesOf } from "./markup.ts";
import { linkOrText } from "./parts.ts";
import { uiText } from "./ui-text.ts";

/** A longer menu is cut to the links around the current one; otherwise a section of n pages would hold n² links. */
const LONGEST_MENU = 40;
const LONGEST_GUESSED_MENU = 8;

const LOOKS = {
  top: { selector: "nav.menu", name: "mainNavigationText" },
  context: { selector: "nav.section-menu", name: "sectionNavigationText" },
  breadcrumb: { selector: "nav.breadcrumb", name: "breadcrumbText" },
} as const;

/** A site that numbers none of its titles has no menu by DXA's rule. It gets its outermost pages. */
const topMenuFact = defineFact("top menu", (site): NavigationLink[] => {
  const pages = site.pages();
  const numbered = pages[0] ? navigationOf(site, "top", pages[0]) : [];
  if (numbered.length > 0) return numbered.slice(0, LONGEST_MENU);
  const pathOf = (page: PageOutline): string =>
    (folderOwnedBy(page, site) ?? page.url).slice(site.publication.path.length);
  return pages
    .filter((page) => pathOf(page).lastIndexOf("/") <= 0 && !page.title.startsWith("_") && isForVisitors(page, site))
    .sort((a, b) => Number(pathOf(b) === "") - Number(pathOf(a) === ""))
    .slice(0, LONGEST_GUESSED_MENU)
    .map((page) => ({ id: page.id, title: shortTitle(page.title), url: site.urlOf(page) }));
});

/** A menu that no entity asks for. One that would say nothing new is left out. */
export function pageMenu(kind: NavigationKind, context: PageContext): Markup {
  if (kind === "top") return menu(kind, context.get(topMenuFact), context);
  const trail = navigationOf(context, "breadcrumb", context.outline);
  if (kind === "breadcrumb") return menu(kind, trail, context);
  const isInSection = trail.slice(1).some(({ id }) => id !== context.outline.id);
  return isInSection && menu(kind, navigationOf(context, kind, context.outline), context);
}

/** The menu that Add Navigation gave an entity. */
export function entityMenu({ extra }: Entity, context: PageContext): Markup {
  const navigation = extra?.navigation as EntityNavigation | undefined;
  if (navigation?.kind === "sitemap") return siteTree(navigation.tree);
  return navigation && menu(navigation.kind, navigation.items, context);
}

function menu(kind: NavigationKind, links: readonly NavigationLink[], context: PageContext): Markup {
  if (links.length < (kind === "breadcrumb" ? 2 : 1)) return undefined;
  const { outline } = context;
  const here = context.urlOf(outline);
  const asFolder = context.urlOf(outline, { trailingSlash: true });
  const isHere = ({ id, url }: NavigationLink): boolean => id === outline.id || url === here || url === asFolder;
  const sections = kind === "breadcrumb" ? [] : navigationOf(context, "breadcrumb", outline).slice(1);
  const start = Math.max(0, Math.min(links.findIndex(isHere) - LONGEST_MENU / 2, links.length - LONGEST_MENU));
  const items = links.slice(start, start + LONGEST_MENU).map((link) => {
    const ariaCurrent = isHere(link) ? "page" : sections.some(({ id }) => id === link.id) ? "true" : undefined;
    return h("li", link.url ? linkOrText(link.url, link.title, { ariaCurrent }) : h("span", link.title));
  });
  const { selector, name } = LOOKS[kind];
  return h(selector, { ariaLabel: uiText(context, name) }, h(kind === "breadcrumb" ? "ol" : "ul", items));
}

/** All pages below a node. */
export function siteTree(root: NavigationNode): Markup {
  const branch = ({ children }: NavigationNode): Markup =>
    around(
      "ul",
      children
        .filter((node) => !node.isIndex || node.isRedirect)
        .map((node) => h("li", linkOrText(node.hasIndex === false ? undefined : node.url, node.title), branch(node))),
    );
  return around("div.site-tree", branch(root));
}

export function languageMenu(context: PageContext): Markup {
  return copyOf(nodesOf(sharedLanguageMenu(context)))[0] ?? false;
}
