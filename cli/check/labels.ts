import type { SiteRun } from "../../pipeline/publisher/site-run.ts";
import { type Label, labelsFact, ownLabelsFact } from "../../pipeline/site/labels.ts";
import type { Site } from "../../pipeline/site/site.ts";
import { compareText } from "../../support/collections.ts";
import { type Diagnostic, ifReadable } from "../../support/diagnostics.ts";
import { missingLabels, usedKeys } from "./label-use.ts";

/** Findings about labels that may be intended, and so are listed with no warning. */
export interface LabelReport {
  publication: string;
  count: number;
  /** Keys that no rich text, block or view of this run asked for. A front end may still use them. */
  unused: string[];
  /** Keys whose text is still that of a parent in another language. */
  untranslated: string[];
}

export function checkLabels(
  runs: readonly SiteRun[],
  prefixes: readonly string[],
): { labels: LabelReport[]; diagnostics: Diagnostic[] } {
  const sites = runs.flatMap((run) => {
    const labels = ifReadable(() => run.site.get(labelsFact));
    return labels ? [{ run, labels }] : [];
  });
  const all = new Set(sites.flatMap(({ labels }) => [...labels.keys()]));
  const used = usedKeys(runs);
  return {
    labels: sites
      .filter(({ labels }) => labels.size > 0)
      .map(({ run, labels }) => ({
        publication: run.publication.title,
        count: labels.size,
        unused: [...labels.keys()].filter((key) => !used.has(key)).sort(compareText),
        untranslated: sameAsParent(run.site).sort(compareText),
      })),
    diagnostics: sites.flatMap(({ run, labels }) => [
      ...missingLabels(run, { own: new Set(labels.keys()), all, prefixes }),
      ...lackingLabels(run.site),
    ]),
  };
}

function ownLabels(site: Site): ReadonlyMap<string, Label> {
  return ifReadable(() => site.get(ownLabelsFact)) ?? new Map();
}

function parentsOf(site: Site): Site[] {
  return site.publication.parents.map((number) => site.in(number));
}

/** Keys that a parent has and that the localized copy of their component lacks. */
function lackingLabels(site: Site): Diagnostic[] {
  const settled = new Set(ownLabels(site).keys());
  const effect = site.settings.labels.fallbackToParent ? "the parent's text is shown" : "the key is shown";
  return parentsOf(site).flatMap((parent) =>
    [...ownLabels(parent)].flatMap(([key, { componentId, file }]): Diagnostic[] => {
      const localized = settled.has(key) ? undefined : ifReadable(() => site.item(componentId));
      // With the parent's very file, the key is gone because its module is switched off here.
      if (!localized || localized.file === file) return [];
      settled.add(key);
      const message = `"${site.publication.title}" lacks the label "${key}" of "${parent.publication.title}", so ${effect}. Add it to "${localized.title}".`;
      return [{ code: "UNTRANSLATED_LABEL", severity: "warning", message, file: localized.file }];
    }),
  );
}

/** Where a language is not stated, a localized component is taken to be a translation. */
function sameAsParent(site: Site): string[] {
  const languageOf = (each: Site): string | undefined =>
    ifReadable(() => each.locale)
      ?.split(/[-_]/)[0]
      ?.toLowerCase();
  const language = languageOf(site);
  const parents = parentsOf(site).map((parent) => ({ labels: ownLabels(parent), language: languageOf(parent) }));
  const isUntranslated = ([key, { text, file }]: [string, Label]): boolean => {
    const parent = parents.find(({ labels }) => labels.has(key));
    const original = parent?.labels.get(key);
    if (original?.text !== text || !/\p{L}/u.test(text)) return false;
    return language && parent?.language ? language !== parent.language : original.file !== file;
  };
  return [...ownLabels(site)].filter(isUntranslated).map(([key]) => key);
}
