// What a page needs to know of its own site and of the others in the store.

import { defineFact, type PageContext, type Publication, type Site } from "../../pipeline/index.ts";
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
}

/** The sites that share an ancestor in the BluePrint with this one, itself included. */
const editionsFact = defineFact("editions of the site", (site): Edition[] => {
  const ancestry = ({ number }: Publication): Set<number> => {
    const numbers = new Set([number]);
    for (const each of numbers) for (const parent of site.in(each).publication.parents) numbers.add(parent);
    return numbers;
  };
  const own = ancestry(site.publication);
  const related = site.websites().filter((other) => [...ancestry(other)].some((number) => own.has(number)));
  const languages = related.map(({ number }) => languageTag(ifReadable(() => site.in(number).locale)) || undefined);
  const isUnique = (start: string): boolean =>
    languages.filter((each) => `${each}-`.startsWith(`${start}-`)).length === 1;
  return related.map((publication, position) => {
    const language = languages[position];
    const telling = language && [language.split("-")[0] ?? language, language].find(isUnique);
    return { publication: publication.number, language, name: telling ? languageName(telling) : siteName(publication) };
  });
});

export interface Translation extends Edition {
  /** The page's file in that site or, if it has none there, the site's home. */
  path: string;
  isSamePage: boolean;
}

/** It reads one page, not the list of them, so that a site need not read all of each other site. */
const pageFileFact = defineFact("HTML file of", (site, id): string | undefined => {
  const page = site.publishedPage(id);
  return page && hasHtml(page) ? htmlPathOf(page.url) : undefined;
});

/** This page in each edition of the site; nothing if there is only one. */
export function translationsOf(context: PageContext): Translation[] {
  const editions = context.get(editionsFact);
  if (editions.length < 2) return [];
  return editions.map((edition) => {
    const site = context.in(edition.publication);
    const path = site.get(pageFileFact, context.outline.id);
    return { ...edition, isSamePage: path !== undefined, path: path ?? homePath(site.publication) };
  });
}
