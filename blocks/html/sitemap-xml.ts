import type { SiteContext } from "../../pipeline/index.ts";
import { compareText } from "../../support/collections.ts";
import { isIndexable } from "../site/visitors.ts";
import { absoluteUrl, htmlFileOf } from "./addresses.ts";
import { keepsRoot } from "./sites.ts";

/** The most that the sitemap protocol allows in one file. */
const URLS_PER_FILE = 50_000;

export function writeSitemap(context: SiteContext): void {
  const { baseUrl } = context.config;
  if (!baseUrl || !keepsRoot(context)) return;
  const urls = context.websites().flatMap(({ number }) => {
    const site = context.in(number);
    return site
      .pages()
      .filter((page) => isIndexable(page, site))
      .map((page) => absoluteUrl(baseUrl, htmlFileOf(page, site)));
  });
  for (const [path, xml] of sitemapFiles(urls.sort(compareText), baseUrl)) context.emit(path, xml);
}

/** One file or, for more URLs than that can hold, an index and its parts. */
export function sitemapFiles(urls: readonly string[], baseUrl: string): Map<string, string> {
  if (urls.length <= URLS_PER_FILE) return new Map([["/sitemap.xml", listing("urlset", "url", urls)]]);
  const files = new Map<string, string>();
  for (let start = 0; start < urls.length; start += URLS_PER_FILE)
    files.set(`/sitemap-${files.size + 1}.xml`, listing("urlset", "url", urls.slice(start, start + URLS_PER_FILE)));
  const parts = [...files.keys()].map((path) => absoluteUrl(baseUrl, path));
  return files.set("/sitemap.xml", listing("sitemapindex", "sitemap", parts));
}

function listing(root: string, entry: string, urls: readonly string[]): string {
  const escaped = (url: string): string => url.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  const entries = urls.map((url) => `<${entry}><loc>${escaped(url)}</loc></${entry}>\n`).join("");
  return `<?xml version="1.0" encoding="UTF-8"?>\n<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${entries}</${root}>\n`;
}
