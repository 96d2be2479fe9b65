import { DependencyRecorder } from "../../pipeline/facts/node.ts";
import type { SiteRun } from "../../pipeline/publisher/site-run.ts";
import type { Settings } from "../../pipeline/settings.ts";
import { isConfiguration } from "../../pipeline/site/configuration.ts";
import { labelsFact } from "../../pipeline/site/labels.ts";
import { Site } from "../../pipeline/site/site.ts";
import { matchesBinary, matchesPage } from "../../pipeline/site/url-globs.ts";
import { sortedSet } from "../../support/collections.ts";
import { ifReadable } from "../../support/diagnostics.ts";

/** What a publish makes public, and what it keeps back. */
export interface Exposure {
  /** Every file of the store. */
  files: string[];
  /** The titles of the components whose values are public as labels. */
  labelSources: string[];
  /** The titles of the other configuration components, and what becomes of their values. */
  configuration: { titles: string[]; values: "withheld" | "published" | "left to the templates" };
  /** By URL. */
  excludedPages: string[];
  withheldBinaries: string[];
  /** The config's globs that match nothing, and so may be mistyped. */
  unmatchedGlobs: string[];
}

export function exposureOf(runs: readonly SiteRun[], settings: Settings): Omit<Exposure, "files"> {
  // With a recorder of their own, as a publish does not warn of the items that only this reads.
  const sites = runs.map(({ graph, publication }) => new Site(graph, publication.number, new DependencyRecorder()));
  const labels = sites.flatMap((site) => [...(ifReadable(() => site.get(labelsFact))?.values() ?? [])]);
  const labelIds = new Set(labels.map(({ componentId }) => componentId));
  const ofComponents = <Value>(read: (site: Site, id: string) => Value | undefined): Value[] =>
    sites.flatMap((site) => site.list("Component").flatMap((id) => ifReadable(() => read(site, id)) ?? []));
  const binaries = ofComponents((site, id) => site.binary(id));
  const titles = ofComponents((site, id) => {
    const item = labelIds.has(id) ? undefined : site.item(id);
    return item && isConfiguration(site, item) ? item.title : undefined;
  });
  const excluded = runs.flatMap(({ pages }) => pages.excluded);
  const pages = [...runs.flatMap((run) => run.pages.publishable), ...excluded];
  const pageGlobs = [...(settings.pages.include ?? []), ...settings.pages.exclude];
  return {
    labelSources: sortedSet(labels.map(({ componentTitle }) => componentTitle)),
    configuration: { titles: sortedSet(titles), values: treatmentOfValues(settings) },
    excludedPages: sortedSet(excluded.map(({ url }) => url)),
    withheldBinaries: sortedSet(binaries.filter(({ state }) => state === "withheld").map(({ path }) => path)),
    unmatchedGlobs: [
      ...pageGlobs.filter((glob) => !pages.some((page) => matchesPage(glob, page))),
      ...settings.binaries.exclude.filter((glob) => !binaries.some(({ path }) => matchesBinary(glob, path))),
    ],
  };
}

function treatmentOfValues({ pipeline, publishConfiguration }: Settings): Exposure["configuration"]["values"] {
  if (pipeline === "templates") return "left to the templates";
  return publishConfiguration ? "published" : "withheld";
}
