// What a page needs to know of its own site and of the others in the store.

import { defineFact, itemNumber, type PageContext, type Publication, type Site } from "../../pipeline/index.ts";
import { ifReadable } from "../../support/diagnostics.ts";
import { shortTitle } from "../../support/titles.ts";
import { hasHtml, htmlPathOf } from "./addresses.ts";
import { languageName, languageTag } from "./ui-text.ts";

export function siteName({ title }: Publication): string {
  return shortTitle(title);
}

/** Every site has a file here: its own index page, or else a table of contents. */
export function homePath({ path }: Publication): string {
  return htmlPathOf(`${path}/index`);
}

/** The sites whose address a path is under, the innermost first. */
export function sitesAround(site: Site, path: string): Publication[] {
  const folded = `${path.toLowerCase()}/`;
  return site
    .websites()
    .filter((each) => folded.startsWith(`${each.path.toLowerCase()}/`))
    .sort((a, b) => b.path.length - a.path.length);
}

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

// The first of the related sites holds the next two facts for them all. Otherwise each would read all the others.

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
    const page = first.in(Number(number)).publishedPage(`tcm:${number}-${pageNumber}-64`);
    return page && hasHtml(page) ? htmlPathOf(page.url) : null;
  });
});

export interface Translation extends Omit<Edition, "home"> {
  /** The page's file in that site or, if it has none there, the site's home. */
  path: string;
  isSamePage: boolean;
}

/** This page in each edition of the site; nothing if there is only one. */
export function translationsOf(context: PageContext): Translation[] {
  const numbers = context.get(relatedSitesFact);
  if (!numbers.includes(",")) return [];
  const first = context.in(Number.parseInt(numbers, 10));
  const files = first.get(pageFilesFact, `${itemNumber(context.outline.id)} ${numbers}`);
  return first.get(editionsFact, numbers).map(({ publication, language, name, home }, position) => {
    const file = files[position];
    return { publication, language, name, path: file ?? home, isSamePage: Boolean(file) };
  });
}
