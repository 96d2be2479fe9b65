// What a page needs to know of its own site and of the others in the store.

import type { Publication, Site } from "../../pipeline/index.ts";
import { shortTitle } from "../../support/titles.ts";
import { sitesAround } from "../site/page-addresses.ts";
import { htmlPathOf } from "./addresses.ts";

export function siteName({ title }: Publication): string {
  return shortTitle(title);
}

/** Every site has a file here: its own index page, or else a table of contents. */
export function homePath({ path }: Publication): string {
  return htmlPathOf(`${path}/index`);
}

/** Whether this site writes the files at the store's root that stand for all sites. */
export function keepsRoot(site: Site): boolean {
  const [owner] = [...sitesAround(site, ""), ...site.websites()];
  return owner?.number === site.publication.number;
}
