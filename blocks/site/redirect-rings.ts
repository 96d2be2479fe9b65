// Redirects that lead back to where they started, which a browser would follow for ever.

import { posix } from "node:path";
import { defineFact, encodePath, type Redirect, type Site } from "../../pipeline/index.ts";
import { ifReadable } from "../../support/diagnostics.ts";
import { percentDecode } from "../../support/urls.ts";
import { atAddress, pagesByAddressFact, sitesAround } from "./page-addresses.ts";
import { addressOf, rootRedirect, writtenRedirectsFact } from "./written-redirects.ts";

interface Step {
  site: Site;
  redirect: Redirect;
}

interface RedirectIndex {
  byPage: Map<string, Redirect>;
  byAddress: Map<string, Redirect>;
  patterns: [RegExp, Redirect][];
}

const SHOWN_STEPS = 6;

/** A site's redirects that are part of a ring, by {@link keyOf}, each with the ring in words. */
export const ringsFact = defineFact("redirect rings", (site): Record<string, string> => {
  const rings: Record<string, string> = {};
  const seen = new Set<string>();
  const idOf = (step: Step): string => `${step.site.publication.number} ${keyOf(step.redirect)}`;
  for (const { redirect } of site.get(writtenRedirectsFact)) {
    const way: Step[] = [];
    let step: Step | undefined = { site, redirect };
    for (; step && !seen.has(idOf(step)); step = nextStep(step, site)) {
      seen.add(idOf(step));
      way.push(step);
    }
    const start = step ? way.map(idOf).indexOf(idOf(step)) : -1;
    const ring = start < 0 ? [] : way.slice(start);
    const addresses = ring.slice(0, SHOWN_STEPS).map((each) => each.redirect.from);
    const words = [...addresses, ring.length > SHOWN_STEPS ? "…" : addresses[0]].join(" → ");
    for (const each of ring) if (each.site === site) rings[keyOf(each.redirect)] = words;
  }
  return rings;
});

export function keyOf({ from, to }: Pick<Redirect, "from" | "to">): string {
  return `${from}\n${to}`;
}

/** The redirect that a visitor meets after this one. `own` is the site whose rings are sought. */
function nextStep({ redirect }: Step, own: Site): Step | undefined {
  const path = pathOf(redirect, own.config.baseUrl);
  if (path === undefined) return undefined;
  const number = sitesAround(own, path)[0]?.number ?? own.publication.number;
  const site = number === own.publication.number ? own : own.in(number);
  const next = site === own ? redirectAt(own, path) : ifReadable(() => site.get(redirectAtFact, path));
  return next && { site, redirect: next };
}

/** The unescaped path in the store that a redirect leads to, unless it leaves the store. */
function pathOf({ from, to }: Redirect, baseUrl: string | undefined): string | undefined {
  const base = baseUrl?.replace(/\/+$/, "");
  const address = base && `${to}/`.startsWith(`${base}/`) ? to.slice(base.length) || "/" : to;
  if (/^([a-z][\w+.-]*:|\/\/)/i.test(address)) return undefined;
  const path = URL.parse(address, `file:///${encodePath(from.slice(1))}`)?.pathname;
  return path && percentDecode(path);
}

const redirectIndexFact = defineFact(
  "redirect index",
  (site): RedirectIndex => {
    const index: RedirectIndex = { byPage: new Map(), byAddress: new Map(), patterns: [] };
    for (const { redirect } of site.get(writtenRedirectsFact)) {
      if (redirect.page) index.byPage.set(redirect.page, redirect);
      else if (redirect.pattern) index.patterns.push([new RegExp(redirect.pattern, "i"), redirect]);
      else index.byAddress.set(addressOf(redirect.from), redirect);
    }
    const root = rootRedirect(site);
    if (root) index.byAddress.set("", { from: "/", to: root, status: 302, match: "exact" });
    return index;
  },
  { transient: true },
);

/** A real page comes before the list, and so does a file that a pattern happens to match. */
function redirectAt(site: Site, path: string): Redirect | undefined {
  const { byPage, byAddress, patterns } = site.get(redirectIndexFact);
  const page = atAddress(path, (address) => site.get(pagesByAddressFact).get(address));
  if (page) return byPage.get(page.id);
  const extension = posix.extname(path).slice(1);
  const mayBeFile = extension !== "" && !/^(html?|aspx?|jsp|php)$/i.test(extension);
  return (
    byAddress.get(addressOf(path)) ?? (mayBeFile ? undefined : patterns.find(([pattern]) => pattern.test(path))?.[1])
  );
}

const redirectAtFact = defineFact("redirect from", redirectAt);
