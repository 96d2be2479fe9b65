// What a page's extension and name say about it. This module runs in browsers too.

const CODE =
  /(^|\.)(appcache|css|csv|htaccess|ics|ini|js|json|jsonld|jsonp|less|manifest|map|md|mjs|properties|sass|scss|text|toml|tsv|txt|vcf|vtt|webmanifest|ya?ml)$/i;
const XML = /(^|\.)(atom|config|kml|rdf|resx|rss|sitemap|svg|wsdl|xml|xsd|xslt?)$/i;

/** Whether files of an extension are code or plain text, in which nothing is markup. */
export function isCode(extension: string): boolean {
  return CODE.test(extension);
}

/** Whether an extension stands for a web page. An unknown one does, since servers have many of their own. */
export function isWebPage(extension: string): boolean {
  return extension === "html" || !(isCode(extension) || XML.test(extension));
}

/** The names under which web servers look for a folder's own page, in order of preference. */
export const FOLDER_PAGE_NAMES = ["index", "Index", "INDEX", "default", "Default", "DEFAULT"];

/** The folder that a page's name would let it stand for, with no final slash: `/shop` for `/shop/default`. */
export function folderNamedBy(url: string): string | undefined {
  const slash = url.lastIndexOf("/");
  return FOLDER_PAGE_NAMES.includes(url.slice(slash + 1)) ? url.slice(0, slash) : undefined;
}

/** The URLs of the pages that an unescaped path may stand for, the likeliest first. */
export function pageUrlsAt(path: string): string[] {
  const folder = path.replace(/\/$/, "");
  const inside = FOLDER_PAGE_NAMES.map((name) => `${folder}/${name}`);
  return folder === path ? [path, ...inside] : [...inside, folder];
}
