import { resolve } from "node:path";
import type { Config } from "../../config/config.ts";
import { formatUri, parseUri, type TcmUri, typeInWords } from "../../pipeline/content/uri.ts";
import type { FactGraph } from "../../pipeline/facts/graph.ts";
import { DependencyRecorder } from "../../pipeline/facts/node.ts";
import { namedPublications } from "../../pipeline/publisher/websites.ts";
import { type PageOutline, presentationsOf, sitePagesFact } from "../../pipeline/site/pages.ts";
import { Site } from "../../pipeline/site/site.ts";
import { possibleWebsites } from "../../pipeline/site/websites.ts";
import { BlockpressError } from "../../support/diagnostics.ts";
import { folderNamedBy, pageUrlsAt } from "../../support/page-kinds.ts";
import { foldName } from "../../support/paths.ts";
import { didYouMean } from "../../support/suggest.ts";
import { percentDecode } from "../../support/urls.ts";

interface FoundPage {
  site: Site;
  page: PageOutline;
}

const EXAMPLES = 5;

/** Finds a page by TCM URI, by file, or by its URL in any usual spelling. */
export function findPage(typed: string, graph: FactGraph, named: Config["publications"]): FoundPage {
  const { publications } = graph.buildInputs.content;
  const uri = parseUri(typed);
  const own = publications.filter(({ number }) => number === uri?.publication);
  const usual = own.length > 0 ? own : possibleWebsites(publications);
  const searched = named?.length ? namedPublications(publications, named) : usual;
  const sites = searched.map(({ number }) => new Site(graph, number, new DependencyRecorder()));
  if (uri) return byUri(typed, uri, sites);

  const pages = sites.flatMap((site) => readablePages(site).map((page) => ({ site, page })));
  const found = pages.find(({ page }) => page.path === typed || isSameFile(page.file, typed)) ?? byUrl(typed, pages);
  if (found) return found;

  const faults = sites.flatMap((site) => site.get(sitePagesFact).unreadable.map(({ error }) => error));
  const fault = faults.find(({ diagnostic }) => isSameFile(diagnostic.file ?? "", typed));
  if (fault) throw fault;
  const unreadable = faults.length > 0 ? " Some pages cannot be read; blockpress check says why." : "";
  throw new BlockpressError("UNKNOWN_PAGE", `There is no page "${typed}".${suggestion(typed, pages)}${unreadable}`);
}

function byUri(typed: string, uri: TcmUri, sites: readonly Site[]): FoundPage {
  const idIn = (site: Site): string => formatUri({ ...uri, publication: site.publication.number });
  const site =
    sites.find((each) => each.publication.number === uri.publication) ?? sites.find((each) => each.place(idIn(each)));
  const page = site?.page(idIn(site));
  if (site && page) return { site, page };
  if (uri.type === "Page") throw new BlockpressError("UNKNOWN_PAGE", `There is no page ${typed}.`);
  const presenting = site
    ?.pages()
    .find((each) => presentationsOf(each).some(({ componentId }) => componentId === idIn(site)));
  const hint = presenting ? ` It is on ${presenting.url}.` : " The URI of a page ends in -64.";
  throw new BlockpressError("UNKNOWN_PAGE", `${typed} names a ${typeInWords(uri.type)}, not a page.${hint}`);
}

/** Pages that are not publishable count too, after the others. */
function readablePages(site: Site): PageOutline[] {
  const { publishable, unreadable } = site.get(sitePagesFact);
  const known = new Set([...publishable, ...unreadable].map(({ id }) => id));
  return [...publishable, ...site.list("Page").flatMap((id) => (known.has(id) ? [] : (site.page(id) ?? [])))];
}

function isSameFile(file: string, typed: string): boolean {
  return file !== "" && foldName(resolve(file)) === foldName(resolve(typed));
}

function byUrl(typed: string, pages: readonly FoundPage[]): FoundPage | undefined {
  const readings: ((found: FoundPage) => string)[] = [
    ({ page }) => page.url,
    ({ page }) => `${page.url}.${page.extension}`,
    ({ site, page }) => page.url.slice(site.publication.path.length),
  ];
  const spellings = spellingsOf(typed);
  for (const fold of [(url: string) => url, foldName]) {
    for (const reading of readings) {
      const urls = pages.map((found) => fold(reading(found)));
      const position = spellings.map((url) => urls.indexOf(fold(url))).find((each) => each >= 0);
      if (position !== undefined) return pages[position];
    }
  }
  return undefined;
}

/** The page URLs that some text may stand for, likeliest first. */
function spellingsOf(typed: string): string[] {
  const path = `/${typed.replace(/^https?:\/\/[^/?#]*/i, "")}`.replace(/[/\\]+/g, "/");
  return [percentDecode(path.replace(/[?#].*/s, "")), path].flatMap((each) => {
    const url = each.normalize("NFC");
    const inStore = /\/(?:pages|regions)(\/.+)\.json$/.exec(url)?.[1];
    return [...pageUrlsAt(url), inStore ?? url.replace(/\.(html?|json|aspx)$/i, "")];
  });
}

function suggestion(typed: string, pages: readonly FoundPage[]): string {
  const shortUrl = (url: string): string => folderNamedBy(url) ?? url;
  const urls = [...new Set(pages.map(({ page }) => shortUrl(page.url) || "/"))];
  const [wanted = ""] = spellingsOf(typed.replace(/(\/index)?(\.\w+)?\/?$/, ""));
  const similar = pages.find(
    ({ page }) => foldName(page.title) === foldName(typed) || foldName(shortUrl(page.url)).endsWith(foldName(wanted)),
  );
  if (similar) return ` Did you mean "${similar.page.url}"?`;
  const examples = urls.slice(0, EXAMPLES).join(", ") + (urls.length > EXAMPLES ? ", …" : ".");
  return didYouMean(wanted, urls) || (urls.length > 0 ? ` There are: ${examples}` : "");
}
