import { distance } from "fastest-levenshtein";
import type { XmlElement } from "../../pipeline/content/xml.ts";
import { type FactNode, reachable } from "../../pipeline/facts/node.ts";
import type { SiteRun } from "../../pipeline/publisher/site-run.ts";
import { itemInput } from "../../pipeline/site/inputs.ts";
import { type Label, labelFact, labelsFact, ownLabelsFact } from "../../pipeline/site/labels.ts";
import { pageFact } from "../../pipeline/site/pages.ts";
import type { Site } from "../../pipeline/site/site.ts";
import { compareText } from "../../support/collections.ts";
import { type Diagnostic, ifReadable, type Location } from "../../support/diagnostics.ts";
import { didYouMean } from "../../support/suggest.ts";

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
  const all = [...new Set(sites.flatMap(({ labels }) => [...labels.keys()]))];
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
      ...missingLabels(run, [...labels.keys()], all, prefixes),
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

/** The keys that any page or site block asked for, in whichever publication. */
function usedKeys(runs: readonly SiteRun[]): Set<string> {
  const nodes = reachable(runs.flatMap((run) => [...run.cache.tasks.values()]));
  return new Set(nodes.filter(({ name }) => name === labelFact.name).map(({ argument }) => argument));
}

/**
 * Finds `[Key]` tokens that have no label. A publish is silent about them, since most bracketed text is prose. Here a
 * token counts if it has the prefix of some label, or is a near miss of a key. `own` are the publication's keys, and
 * `all` those of every publication that is checked. `prefixes` allow a key's short form.
 */
function missingLabels(run: SiteRun, own: string[], all: string[], prefixes: readonly string[]): Diagnostic[] {
  const formsOf = (key: string): string[] => [
    key,
    ...prefixes.filter((prefix) => key.startsWith(`${prefix}.`)).map((prefix) => key.slice(prefix.length + 1)),
  ];
  const resolved = new Set(own.flatMap(formsOf));
  const isMeantAsKey = keyDetector(all.flatMap(formsOf), prefixes);
  const tokensByNode = new Map<FactNode, string[]>();
  const found: Diagnostic[] = [];

  for (const page of run.pages.publishable) {
    const reads = run.cache.tasks.get(page.id)?.reads ?? [];
    for (const node of reads) {
      if (node.name !== labelFact.name || node.fingerprint || tokensByNode.has(node)) continue;
      const tokens = formsOf(node.argument).filter((token) => !resolved.has(token) && isMeantAsKey(token));
      tokensByNode.set(node, tokens);
    }
    for (const token of new Set(reads.flatMap((node) => tokensByNode.get(node) ?? []))) {
      const location = locate(`[${token}]`, reads, run);
      if (!location) continue;
      const remedy = didYouMean(token, resolved) || " Add the label.";
      const message = `"${run.publication.title}" has no label "${token}", so [${token}] stays as typed.${remedy}`;
      found.push({ code: "UNKNOWN_LABEL", severity: "warning", message, ...location, page: page.url });
    }
  }
  return found;
}

function keyDetector(keys: readonly string[], configured: readonly string[]): (token: string) => boolean {
  const prefixOf = (key: string): string | undefined => /^([^.\s]+)\.\S+$/.exec(key)?.[1]?.toLowerCase();
  const prefixes = new Set([
    ...configured.map((prefix) => prefix.toLowerCase()),
    ...keys.flatMap((key) => prefixOf(key) ?? []),
  ]);
  const folded = keys.map((key) => key.toLowerCase());
  return (token) => {
    const letters = token.replace(/\P{L}/gu, "").length;
    // Short words are too much alike to allow for a typo.
    const maxEdits = letters < 6 ? 0 : letters < 8 ? 1 : 2;
    return prefixes.has(prefixOf(token) ?? "") || folded.some((key) => distance(key, token.toLowerCase()) <= maxEdits);
  };
}

/** Where some text is written in the items that a page read. A block may also ask for a key that nobody typed. */
function locate(text: string, reads: readonly FactNode[], { site }: SiteRun): Location | undefined {
  for (const { name, publication, argument } of reads) {
    const isItem = name === itemInput.name || name === pageFact.name;
    const item = isItem ? ifReadable(() => site.in(publication).item(argument)) : undefined;
    const holder = item && elementWith(text, item.data);
    if (holder) return { file: item.file, line: holder.line };
  }
  return undefined;
}

function elementWith(text: string, element: XmlElement): XmlElement | undefined {
  if (Object.values(element.attributes).some((value) => value.includes(text))) return element;
  for (const node of element.children) {
    if (node.type === "text" && node.value.includes(text)) return element;
    const inner = node.type === "element" ? elementWith(text, node) : undefined;
    if (inner) return inner;
  }
  return undefined;
}
