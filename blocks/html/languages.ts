// The links from a page to the same page in the site's other languages.

import type { Element } from "hast";
import { defineFact, encodePath, itemNumber, type PageContext, type Publication } from "../../pipeline/index.ts";
import { ifReadable } from "../../support/diagnostics.ts";
import type { Markup } from "../view-models/view.ts";
import { absoluteUrl, hasHtml, htmlFileOf } from "./addresses.ts";
import { h, nodesOf, plainElement } from "./markup.ts";
import { homePath, siteName } from "./sites.ts";
import { languageName, languageTag, uiText } from "./ui-text.ts";
import { writtenOnce } from "./write-markup.ts";

interface Edition {
  publication: number;
  language: string | undefined;
  /** Its language or, where that does not tell it from the others, its title. */
  name: string;
  home: string;
}

/** The numbers of the sites that share an ancestor in the BluePrint with this one, itself included, with commas between. */
const relatedSitesFact = defineFact("related sites", (site): string => {
  const parentsOf = new Map(site.publications.map(({ number, parents }) => [number, parents]));
  const ancestry = ({ number }: Publication): Set<number> => {
    const numbers = new Set([number]);
    for (const each of numbers) for (const parent of parentsOf.get(each) ?? []) numbers.add(parent);
    return numbers;
  };
  const own = ancestry(site.publication);
  const related = site.websites().filter((other) => [...ancestry(other)].some((number) => own.has(number)));
  return related.map(({ number }) => number).join();
});

// The first of the related sites holds the next facts for them all. Otherwise each would read all the others.

const editionsFact = defineFact("editions of the sites", (first, numbers): Edition[] => {
  const sites = numbers.split(",").map((number) => first.in(Number(number)));
  const languages = sites.map((site) => languageTag(ifReadable(() => site.locale)));
  const isUnique = (start: string): boolean =>
    languages.filter((each) => `${each}-`.startsWith(`${start}-`)).length === 1;
  return sites.map(({ publication }, position) => {
    const language = languages[position];
    const telling = language && [language.split("-")[0] ?? language, language].find(isUnique);
    const name = telling ? languageName(telling) : siteName(publication);
    return { publication: publication.number, language, name, home: homePath(publication) };
  });
});

/** A page's file in each site. The argument is the page's number, a space and the sites' numbers. */
const pageFilesFact = defineFact("HTML files of page", (first, argument): (string | null)[] => {
  const [pageNumber, numbers = ""] = argument.split(" ");
  return numbers.split(",").map((number) => {
    const site = first.in(Number(number));
    const page = site.publishedPage(`tcm:${number}-${pageNumber}-64`);
    return page && hasHtml(page) ? htmlFileOf(page, site) : null;
  });
});

interface Translation {
  edition: Edition;
  /** The page's file in that site or, if it has none there, the site's home. */
  path: string;
  menuItem: Element;
  /** Only if the site has the page, and a language. */
  alternate: Element | undefined;
}

/** Takes the same argument. */
const translationsFact = defineFact(
  "links to the translations of page",
  (first, argument): Translation[] => {
    const { baseUrl } = first.config;
    const files = first.get(pageFilesFact, argument);
    return first.get(editionsFact, argument.split(" ")[1]).map((edition, position) => {
      const path = files[position] ?? edition.home;
      const href = baseUrl ? absoluteUrl(baseUrl, path) : encodePath(path);
      const link = plainElement("link", { rel: ["alternate"], hrefLang: edition.language, href });
      const alternate = files[position] && edition.language ? writtenOnce(link, first) : undefined;
      return { edition, path, menuItem: writtenOnce(menuItem(edition, path), first), alternate };
    });
  },
  { transient: true },
);

/** This page in each edition of the site; nothing if there is only one. */
function translationsOf(context: PageContext): Translation[] {
  const numbers = context.get(relatedSitesFact);
  if (!numbers.includes(",")) return [];
  const first = context.in(Number.parseInt(numbers, 10));
  return first.get(translationsFact, `${itemNumber(context.outline.id)} ${numbers}`);
}

function menuItem({ language, name }: Edition, path: string, ariaCurrent?: "true"): Element {
  const properties = { href: encodePath(path), hrefLang: language, lang: language, ariaCurrent };
  return plainElement("li", {}, [plainElement("a", properties, nodesOf(name))]);
}

/** Pages share its items, so it must not reach a view that may change it. */
export function sharedLanguageMenu(context: PageContext): Markup {
  const items = translationsOf(context).map((each) =>
    each.edition.publication === context.publication.number ? menuItem(each.edition, each.path, "true") : each.menuItem,
  );
  const list = plainElement("ul", {}, items);
  return items.length > 0 && h("nav.languages", { ariaLabel: uiText(context, "languagesText") }, list);
}

/** The `link` elements for `head`. A language can point to only one page, and this page stands for its own. */
export function alternateLinks(context: PageContext): Markup {
  const translations = translationsOf(context);
  const chosen = new Map<string | undefined, Edition>();
  for (const { edition, alternate } of translations) {
    const isOwn = edition.publication === context.publication.number;
    if (alternate && (isOwn || !chosen.has(edition.language))) chosen.set(edition.language, edition);
  }
  return (
    chosen.size > 1 &&
    translations.map(({ edition, alternate }) => chosen.get(edition.language) === edition && alternate)
  );
}
