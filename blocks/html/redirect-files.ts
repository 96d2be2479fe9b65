import { defineFact, storePaths } from "../../pipeline/index.ts";
import { sitesAround } from "../site/page-addresses.ts";
import { redirectsFact } from "../site/redirects.ts";

/** Names that some system refuses, and places where the store has files that no page could stand beside. */
const UNFIT = /[<>:"|]|[. ](\/|$)|^\/((pages|regions|labels|sites)\/.*|index)\.(json|css)\/|_tcm\d+-\d+\.\w+\//i;

/**
 * The refresh pages of a site's redirect list, by address in lower case with no final slash. An address
 * outside the site is left to the host: every site that inherits the list would want it.
 */
export const redirectFilesFact = defineFact(
  "redirect files",
  (site): ReadonlyMap<string, { file: string; to: string }> => {
    const files = new Map<string, { file: string; to: string }>();
    for (const { from, to, match, page } of site.get(redirectsFact)) {
      if (match !== "exact" || page || !from.startsWith("/")) continue;
      const address = from.replace(/\/$/, "");
      const file = /\.html?$/i.test(address) ? address : `${address}/index.html`;
      const isOwn = sitesAround(site, address)[0]?.number === site.publication.number;
      if (isOwn && !UNFIT.test(file) && !storePaths.problemWith(file.slice(1)))
        files.set(address.toLowerCase(), { file, to });
      else {
        const reason = isOwn ? "no file can have that name" : `it is outside "${site.publication.title}"`;
        const message = `The redirect from "${from}" gets no refresh page, since ${reason}. Correct it, or have the host do it from redirects.json.`;
        site.warnOnce("NO_REFRESH_PAGE", message);
      }
    }
    return files;
  },
  { transient: true },
);
