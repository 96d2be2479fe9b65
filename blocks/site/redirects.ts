import {
  defineBlock,
  defineFact,
  defineSiteBlock,
  type PageOutline,
  type PageRedirect,
  type Redirect,
  type Site,
  storePaths,
} from "../../pipeline/index.ts";
import { ifReadable } from "../../support/diagnostics.ts";
import { WRITERS } from "../page/order.ts";
import { linkedFile } from "./linked-file.ts";
import { keyOf, ringsFact } from "./redirect-rings.ts";
import { isRedirectView, pageRedirect, warnLeftOut, writtenRedirectsFact } from "./written-redirects.ts";

export interface RedirectOptions {
  /** The page that holds the redirect list. Default: `system/redirects`, if there is one. */
  page?: string | undefined;
  /** Where the root's `index.html` sends visitors, if no site is at the root. Without it, that page lists the sites. */
  root?: string | undefined;
}

/** Tells in a redirect page's JSON where it goes. */
export const resolveRedirect = defineBlock({
  name: "Resolve Redirect",
  reads: ["Model"],
  runsBefore: WRITERS,
  run({ model }, context) {
    if (!isRedirectView(model.view)) return;
    const url = redirectTarget(context, context.outline);
    const redirect: PageRedirect = url ? { url, status: 302 } : null;
    model.extra = { ...model.extra, redirect };
    // A ring is reported with the site's redirects.
    if (url || pageRedirect(context, context.outline)) return;
    const message =
      "The redirect page leads nowhere. In its metadata, set redirect/externalLink, or redirect/internalLink to something on another published page.";
    context.warn("BAD_REDIRECT", message, context.outline);
  },
});

/** Writes `sites/<n>/redirects.json`, for the host, and publishes the files that redirects lead to. */
export const writeRedirects = defineSiteBlock({
  name: "Write Redirects",
  run(context) {
    const redirects = context.get(redirectsFact);
    for (const { to } of redirects) {
      const binary = linkedFile(to, context);
      if (binary) context.publishBinary(binary);
    }
    const json = JSON.stringify(redirects, null, 2);
    context.emit(storePaths.redirects(context.publication.number), `${json}\n`);
  },
});

/** The redirect pages, then the entries of the redirect list. */
export const redirectsFact = defineFact("redirects", (site): Redirect[] => {
  const rings = site.get(ringsFact);
  return site.get(writtenRedirectsFact).flatMap(({ redirect, ...source }) => {
    const ring = rings[keyOf(redirect)];
    if (ring) warnLeftOut(site, redirect.from, source, `it leads round in a ring, ${ring}`);
    return ring ? [] : [redirect];
  });
});

/** Where a page redirects to, if it is a redirect page and has a target that does not lead back to it. */
export function redirectTarget(site: Site, page: PageOutline): string | undefined {
  const redirect = pageRedirect(site, page);
  return redirect && !ifReadable(() => site.get(ringsFact))?.[keyOf(redirect)] ? redirect.to : undefined;
}
