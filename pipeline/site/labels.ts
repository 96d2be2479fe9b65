import { formatLabel, unfilledIn } from "../../support/format-label.ts";
import { contentOf, type Item, type Origin } from "../content/item.ts";
import { child, elements, type XmlElement } from "../content/xml.ts";
import { defineFact } from "../facts/fact.ts";
import type { RichText } from "../model/page-model.ts";
import { pageAt } from "./includes.ts";
import {
  dxaModulesFact,
  looseResourcesFact,
  moduleComponents,
  pairsIn,
  type WrittenSetting,
  writtenSettingsOf,
} from "./modules.ts";
import { presentationsOf } from "./pages.ts";
import type { FieldDefinition } from "./schemas.ts";
import type { Site } from "./site.ts";

export interface Label {
  text: string;
  /** Set if the value is rich text with markup in it. */
  markup?: { field: XmlElement; origin: Origin };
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
  for (const [prefix, names] of Object.entries(components)) {
    for (const name of [names].flat()) {
      const id = site.item(site.list("Component", name)[0] ?? name)?.id;
      if (id) sources.push({ id, prefix: prefix && `${prefix}.` });
      else lacks(`component "${name}"`, "labels.components");
    }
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
        const own = labels.get(key);
        if (!own?.text && !own?.markup) labels.set(key, label);
      }
    }
    return labels;
  },
  { transient: true },
);

/** One label's text. Pages read this, not the map, so that a changed label republishes only the pages that use it. */
export const labelFact = defineFact("label", (site, key): string | undefined => site.get(labelsFact).get(key)?.text);

/** It has no line, so that a label added above this one republishes no page. */
const labelMarkupFact = defineFact("markup of the label", (site, key): RichText | undefined => {
  const markup = site.get(labelsFact).get(key)?.markup;
  const richText = markup && site.richText(markup.field, markup.origin);
  return richText && { ...richText, source: { ...richText.source, line: 0 } };
});

const labelSourceFact = defineFact("source of the label", (site, key) => {
  const label = site.get(labelsFact).get(key);
  return label && { title: label.componentTitle, file: label.file };
});

/** See {@link Site.getLabel}. `owner` is the publication whose label it is. */
export function shownLabel(site: Site, owner: Site, key: string, values?: readonly (string | number)[]): string {
  const text = owner.get(labelFact, key);
  if (text === undefined) {
    site.warnOnce(
      "UNKNOWN_LABEL",
      `"${owner.publication.title}" has no label "${key}", so the key is shown. Add the label.`,
    );
    return key;
  }
  const unfilled = unfilledIn(text, values);
  if (unfilled.length > 0) {
    const source = owner.get(labelSourceFact, key);
    const message = `The label "${key}" of "${source?.title}" is shown with ${unfilled.join(", ")} unfilled. Give a value for each placeholder where code asks for the label, or take it out of the label.`;
    site.warnOnce("UNFILLED_LABEL", message, source);
  }
  return values ? formatLabel(text, values) : text;
}

export interface Labels {
  /** A label's text, with `{0}`, `{1}`… filled from `values`. */
  get(key: string, values?: readonly (string | number)[]): string | undefined;
  /** A copy of a label's markup, as the page model has it before Resolve Rich Text. Nothing if it has only text. */
  richText(key: string): RichText | undefined;
  /** Every text by its key. Whatever calls this is redone when any label changes. */
  all(): Map<string, string>;
}

export function labelsOf(site: Site): Labels {
  return {
    get(key, values) {
      const text = site.get(labelFact, key);
      return text !== undefined && values ? formatLabel(text, values) : text;
    },
    richText(key) {
      const markup = site.get(labelMarkupFact, key);
      return markup && structuredClone(markup);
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
    let definitions: FieldDefinition[] | undefined;
    for (const setting of labelFields(site, item, isLabelPage)) {
      const { value: text, line, field } = setting;
      const key = prefix + setting.key;
      const label: Label = { text, componentId: item.id, componentTitle: item.title, file: item.file, line };
      if (field && elements(field).length > 0) {
        definitions ??= site.rawFields(item).fields.map(({ definition }) => definition);
        if (isRichText(setting, definitions)) label.markup = { field, origin: item };
      }
      const earlier = labels.get(key);
      if (!earlier || isLabelPage) labels.set(key, label);
      if (earlier) onDuplicate?.(key, earlier, label, isLabelPage ? "last" : "first");
    }
  }
  return labels;
}

function isRichText({ field, pairName }: WrittenSetting, definitions: readonly FieldDefinition[]): boolean {
  const siblings = pairName ? definitions.find(({ name }) => name === pairName)?.embedded?.fields : definitions;
  return siblings?.find(({ name }) => name === field?.name)?.type === "richText";
}

/** DD4T's `label` pairs, or else settings. The plain fields of a label page's component are no labels. */
function labelFields(site: Site, component: Item, isLabelPage = false): WrittenSetting[] {
  const content = contentOf(component);
  const pairs = pairsIn(elements(content, "label"), "key");
  const hasPairs = !child(content, "settings") && (isLabelPage || pairs.length > 0);
  return hasPairs ? pairs : writtenSettingsOf(site, component);
}
