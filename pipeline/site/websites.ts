import { ifReadable } from "../../support/diagnostics.ts";
import type { Publication, Repository } from "../content/blueprint.ts";
import { defineFact } from "../facts/fact.ts";
import { chosenSitesInput } from "./inputs.ts";
import type { Site } from "./site.ts";

/**
 * The publications that may be websites. An export does not say which are, but design and content publications
 * share their URL with a descendant. Those that turn out to have no publishable page are none either.
 */
export function possibleWebsites(publications: readonly Repository[]): Repository[] {
  const overrides = (descendant: Repository, other: Repository): boolean =>
    descendant !== other &&
    descendant.lineage.includes(other.number) &&
    descendant.path.toLowerCase() === other.path.toLowerCase();
  return publications
    .filter((each) => !publications.some((descendant) => overrides(descendant, each)))
    .sort((a, b) => a.number - b.number);
}

const websiteNumbersFact = defineFact("list of websites", (site): number[] => {
  const chosen = site.observe(chosenSitesInput);
  if (chosen) return chosen.split(",").map(Number);
  const hasPages = (other: Site): boolean =>
    other.list("Page").some((id) => ifReadable(() => other.page(id))?.isPublishable) ||
    other.keptPages().pages.length > 0;
  return possibleWebsites(site.repositories())
    .map(({ number }) => number)
    .filter((number) => hasPages(site.in(number)));
});

const websitesFact = defineFact(
  "websites",
  (site): readonly Publication[] => {
    const numbers = new Set(site.get(websiteNumbersFact));
    return Object.freeze(
      site.publications.filter(({ number }) => numbers.has(number)).sort((a, b) => a.number - b.number),
    );
  },
  { transient: true },
);

/** The answer is the same in every publication, so only the first works it out. */
export function websitesOf(site: Site): readonly Publication[] {
  return site.in((site.publications[0] ?? site.publication).number).get(websitesFact);
}
