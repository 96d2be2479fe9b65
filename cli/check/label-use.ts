import { distance } from "fastest-levenshtein";
import type { XmlElement } from "../../pipeline/content/xml.ts";
import { type FactNode, reachable } from "../../pipeline/facts/node.ts";
import type { SiteRun } from "../../pipeline/publisher/site-run.ts";
import { itemInput } from "../../pipeline/site/inputs.ts";
import { labelFact } from "../../pipeline/site/labels.ts";
import { pageFact } from "../../pipeline/site/pages.ts";
import { type Diagnostic, ifReadable, type Location } from "../../support/diagnostics.ts";
import { didYouMean } from "../../support/suggest.ts";

/** The keys that any page or site block asked for, in whichever publication. */
export function usedKeys(runs: readonly SiteRun[]): Set<string> {
  const nodes = reachable(runs.flatMap((run) => [...run.cache.tasks.values()]));
  return new Set(nodes.filter(({ name }) => name === labelFact.name).map(({ argument }) => argument));
}

export interface Keys {
  /** The publication's own. */
  own: ReadonlySet<string>;
  /** Those of every publication that is checked. */
  all: ReadonlySet<string>;
  /** The prefixes that allow a key's short form. */
  prefixes: readonly string[];
}

/**
 * Finds `[Key]` tokens that have no label. A publish is silent about them, since most bracketed text is prose. Here a
 * token counts if it has the prefix of some label, or is a near miss of a key.
 */
export function missingLabels(run: SiteRun, { own, all, prefixes }: Keys): Diagnostic[] {
  const formsOf = (key: string): string[] => [
    key,
    ...prefixes.filter((prefix) => key.startsWith(`${prefix}.`)).map((prefix) => key.slice(prefix.length + 1)),
  ];
  const resolved = new Set([...own].flatMap(formsOf));
  const isMeantAsKey = keyDetector([...all].flatMap(formsOf), prefixes);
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
