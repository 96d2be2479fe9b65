import { encodePath, type Publication, type SiteContext } from "../../pipeline/index.ts";
import { splitAddress } from "../../support/addresses.ts";
import { readAsset } from "../../support/assets.ts";
import { navigationTreeFact } from "../site/navigation-tree.ts";
import { sitesAround } from "../site/page-addresses.ts";
import { addressOf, rootRedirect } from "../site/written-redirects.ts";
import type { Markup } from "../view-models/view.ts";
import { stylesheetPath } from "./addresses.ts";
import { anchorsAt, documentOf, fileText, refreshPage } from "./document.ts";
import { contentIconFact } from "./icons.ts";
import { fileAtFact, redirectUrl, scopeOf } from "./links.ts";
import { h } from "./markup.ts";
import { siteTree } from "./menus.ts";
import { redirectFilesFact } from "./redirect-files.ts";
import { searchBox } from "./search/box.ts";
import { homePath, keepsRoot, siteName } from "./sites.ts";
import { uiText } from "./ui-text.ts";
import { markupText } from "./write-markup.ts";

export function writeSiteFiles(context: SiteContext): void {
  const { baseUrl } = context.config;
  const { publication } = context;
  const taken = new Set<string>();
  const emitIfFree = (path: string, text: () => string | undefined): void => {
    const html = !taken.has(path.toLowerCase()) && !isPageAt(path, context) && text();
    if (!html) return;
    taken.add(path.toLowerCase());
    context.emit(path, html);
  };
  const plainPage = (path: string, title: string, content: Markup, head?: Markup): string => {
    // The root's list of sites belongs to no site, and so has no index to search.
    const search = path.startsWith(`${publication.path}/`) && searchBox(context);
    const body = [
      search && h("header.site-header", h("div.bar", search)),
      h("main.page", h("div.content", h("h1", title), content)),
    ];
    return fileText(markupText([documentOf(body, { title, head }, context)], scopeOf(path), context));
  };
  const addHomeAnd404 = (directory: string, title: string, contents: () => Markup): void => {
    const [home, notFound] = [`${directory}/index.html`, `${directory}/404.html`];
    emitIfFree(home, () => plainPage(home, title, contents()));
    if (isPageAt(`${directory}/error-404.html`, context)) return;
    const link = h("p", h("a", { href: encodePath(home) }, uiText(context, "homeLinkText")));
    const anchors = anchorsAt(notFound, baseUrl, context);
    emitIfFree(notFound, () => plainPage(notFound, uiText(context, "notFoundText"), link, anchors));
  };

  const isStaging = context.settings.target === "staging";
  const styles = ["site", ...(context.config.search ? ["search"] : []), ...(isStaging ? ["staging"] : [])];
  context.emit(stylesheetPath(context), styles.map((name) => readAsset(`html/${name}.css`)).join(""));
  const icon = context.get(contentIconFact);
  if (icon) context.publishBinary(icon);
  for (const { file, to } of [...context.get(redirectFilesFact).values(), ...rootRefreshPage(context)]) {
    emitIfFree(file, () => {
      const url = redirectUrl(to, {}, scopeOf(file), context);
      return url && refreshPage(url, siteName(publication), context);
    });
  }
  if (sitesAround(context, publication.path)[0]?.number === publication.number) {
    addHomeAnd404(publication.path, siteName(publication), () => siteTree(context.get(navigationTreeFact)));
    // Experience Manager opens this in a frame.
    if (isStaging) emitIfFree(`${publication.path}/se_blank.html`, () => BLANK);
  }
  if (keepsRoot(context) && publication.path) addHomeAnd404("", "Sites", () => siteList(context.websites()));
}

const BLANK = "<!doctype html>\n<title>Experience Manager</title>\n";

/** The refresh page that `redirects.root` asks for. */
function rootRefreshPage(context: SiteContext): { file: string; to: string }[] {
  const written = context.config.redirects?.root;
  if (!written || !keepsRoot(context)) return [];
  const to = rootRedirect(context);
  if (to && addressOf(splitAddress(to)[0]) !== "") return [{ file: "/index.html", to }];
  const problem = context.publication.path
    ? `"${written}" is no address of another page. Give one, such as "${context.publication.path}"`
    : `"${context.publication.title}" is at the root. Remove the option, or make that site's home page a redirect page`;
  context.warn("BAD_REDIRECT", `redirects.root has no effect, since ${problem}.`);
  return [];
}

function isPageAt(path: string, context: SiteContext): boolean {
  return sitesAround(context, path).some(({ number }) => context.in(number).get(fileAtFact, path) !== undefined);
}

function siteList(websites: readonly Publication[]): Markup {
  const items = websites.map((each) => h("li", h("a", { href: encodePath(homePath(each)) }, siteName(each))));
  return h("ul.links", items);
}
