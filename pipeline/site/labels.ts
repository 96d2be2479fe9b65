import { formatLabel } from "../../support/format-label.ts";
import { contentOf, type Item } from "../content/item.ts";
import { child, elements } from "../content/xml.ts";
import { defineFact } from "../facts/fact.ts";
import { pageAt } from "./includes.ts";
import { dxaModulesFact, looseResourcesFact, moduleComponents, pairsIn, type Setting, settingsOf } from "./modules.ts";
import { presentationsOf } from "./pages.ts";
import type { Site } from "./site.ts";

export interface Label {
  text: string;
  /** The component that defines it, and where. */
  componentId: string;
  componentTitle: string;
  file: string;
  line: number;
}

/** A component that holds labels. */
interface Source {
  id: string;
  /** Goes before each of its keys. */
  prefix: string;
  /** DD4T's label page has fields of its own, and there the last of two equal keys wins. */
  isLabelPage?: true;
}

/** Where DD4T sites usually keep their label page, below the publication's URL. */
const USUAL_LABEL_PAGES = ["system/labels", "labels"];

const labelPageFact = defineFact("label page", (site): Source | undefined => {
  const configured = site.settings.labels.page;
  const page = (configured ? [configured] : USUAL_LABEL_PAGES).map((path) => pageAt(site, path)).find(Boolean);
  const id = page && presentationsOf(page)[0]?.componentId;
  return id ? { id, prefix: "", isLabelPage: true } : undefined;
});

const sourcesFact = defineFact("label components", (site): Source[] => {
  const { page, components } = site.settings.labels;
  const lacks = (what: string, option: string): void => {
    const message = `"${site.publication.title}" has no ${what}, so its keys are shown. Add it, or correct ${option} in the config.`;
    site.warnOnce("MISSING_LABELS", message);
  };
  const sources: Source[] = [];
  for (const module of site.get(dxaModulesFact)) {
    for (const { id } of moduleComponents(site, module, "resource")) sources.push({ id, prefix: `${module.name}.` });
  }
  for (const [prefix, name] of Object.entries(components)) {
    const id = site.item(site.list("Component", name)[0] ?? name)?.id;
    if (id) sources.push({ id, prefix: prefix && `${prefix}.` });
    else lacks(`component "${name}"`, "labels.components");
  }
  for (const id of site.get(looseResourcesFact)) {
    if (!sources.some((source) => source.id === id)) sources.push({ id, prefix: "" });
  }
  const labelPage = site.get(labelPageFact);
  if (page && !labelPage) lacks(`label page with a component at ${page}`, "labels.page");
  return labelPage ? [...sources, labelPage] : sources;
});

/** The labels that a publication has without falling back. */
export const ownLabelsFact = defineFact(
  "own labels",
  (site): ReadonlyMap<string, Label> =>
    labelsIn(site, site.get(sourcesFact), (key, earlier, later, winner) => {
      const [one, other] = [earlier, later].map((label) => `"${label.componentTitle}" (${label.componentId})`);
      const where = one === other ? `twice in ${one}` : `in both ${one} and ${other}`;
      site.warnOnce(
        "DUPLICATE_LABEL",
        `The label "${key}" is ${where}. The ${winner} one is used; remove the other.`,
        later,
      );
    }),
  { transient: true },
);

/** A publication's label map. */
export const labelsFact = defineFact(
  "labels",
  (site): ReadonlyMap<string, Label> => {
    if (!site.settings.labels.fallbackToParent) return site.get(ownLabelsFact);
    const labels = new Map(site.get(ownLabelsFact));
    const ancestors = new Set(site.publication.parents);
    for (const number of ancestors) {
      const ancestor = site.in(number);
      for (const parent of ancestor.publication.parents) ancestors.add(parent);
      // Its version of the same components: a content publication has those, but no page or module that names them.
      const labelPage = ancestor.get(labelPageFact);
      for (const [key, label] of labelsIn(ancestor, [...site.get(sourcesFact), ...(labelPage ? [labelPage] : [])])) {
        if (!labels.get(key)?.text) labels.set(key, label);
      }
    }
    return labels;
  },
  { transient: true },
);

/** One label's text. Pages read this, not the map, so that a changed label republishes only the pages that use it. */
export const labelFact = defineFact("label", (site, key): string | undefined => site.get(labelsFact).get(key)?.text);

export interface Labels {
  /** A label's text, with `{0}`, `{1}`… filled from `values`. */
  get(key: string, values?: readonly (string | number)[]): string | undefined;
  /** Every text by its key. Whatever calls this is redone when any label changes. */
  all(): Map<string, string>;
}

export function labelsOf(site: Site): Labels {
  return {
    get(key, values) {
      const text = site.get(labelFact, key);
      return text !== undefined && values ? formatLabel(text, values) : text;
    },
    all: () => new Map(Array.from(site.get(labelsFact), ([key, { text }]) => [key, text])),
  };
}

function labelsIn(
  site: Site,
  sources: readonly Source[],
  onDuplicate?: (key: string, earlier: Label, later: Label, winner: "first" | "last") => void,
): Map<string, Label> {
  const labels = new Map<string, Label>();
  const read = new Set<string>();
  for (const { id, prefix, isLabelPage } of sources) {
    const item = site.item(id);
    // A module may list one component twice.
    if (!item || read.has(prefix + item.id)) continue;
    read.add(prefix + item.id);
    for (const { key: name, value: text, line } of isLabelPage ? labelFields(site, item) : settingsOf(site, item)) {
      const key = prefix + name;
      const label = { text, componentId: item.id, componentTitle: item.title, file: item.file, line };
      const earlier = labels.get(key);
      if (!earlier || isLabelPage) labels.set(key, label);
      if (earlier) onDuplicate?.(key, earlier, label, isLabelPage ? "last" : "first");
    }
  }
  return labels;
}

/** The `label` values of a label page's component. A General Configuration component will do as well. */
function labelFields(site: Site, component: Item): Setting[] {
  const content = contentOf(component);
  return child(content, "settings") ? settingsOf(site, component) : pairsIn(elements(content, "label"), "key");
}
