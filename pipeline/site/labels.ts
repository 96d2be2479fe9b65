import { contentOf, type Item } from "../content/item.ts";
import { child, childText, elements, textOf } from "../content/xml.ts";
import { defineFact, type Fact } from "../facts/fact.ts";
import { dxaModulesFact, moduleComponents, type Setting, settingsOf } from "./modules.ts";
import { allPresentations, sitePagesFact } from "./pages.ts";
import type { Site } from "./site.ts";

export interface Label {
  text: string;
  /** The component that defines it, and where. */
  componentId: string;
  componentTitle: string;
  file: string;
  line: number;
}

/** Where DD4T sites usually keep their label page, below the publication's URL. */
const USUAL_LABEL_PAGES = ["/system/labels", "/labels"];

/** The labels that a publication has without falling back: from its label page, its modules and configured components. */
export const ownLabelsFact = defineFact(
  "own labels",
  (site): ReadonlyMap<string, Label> => {
    const labels = new Map<string, Label>();
    const add = (item: Item, prefix: string, settings: Setting[], winner: "first" | "last"): void => {
      for (const { key: name, value: text, line } of settings) {
        const key = prefix + name;
        const label = { text, componentId: item.id, componentTitle: item.title, file: item.file, line };
        const earlier = labels.get(key);
        if (earlier?.componentId === item.id && earlier.line === line && earlier.text === text) continue;
        if (!earlier || winner === "last") labels.set(key, label);
        if (!earlier) continue;
        const message = `The label "${key}" is in both "${earlier.componentTitle}" (${earlier.componentId}) and "${item.title}" (${item.id}). The ${winner} one is used; remove the other.`;
        site.warnOnce("DUPLICATE_LABEL", message, label);
      }
    };
    for (const module of site.get(dxaModulesFact)) {
      for (const item of moduleComponents(site, module, "resource"))
        add(item, `${module.name}.`, settingsOf(site, item), "first");
    }
    for (const [prefix, name] of Object.entries(site.settings.labels.components)) {
      const item = site.item(site.list("Component", name)[0] ?? name);
      if (item) add(item, `${prefix}.`, settingsOf(site, item), "first");
      else
        site.warnOnce(
          "MISSING_LABELS",
          `"${site.publication.title}" has no component "${name}". Correct labels.components in the config.`,
        );
    }
    const component = labelPageComponent(site);
    if (component) add(component, "", labelFields(component), "last");
    return labels;
  },
  { transient: true },
);

const labelComponentIdFact = defineFact("label page", (site): string | undefined => {
  const { path, title } = site.publication;
  const configured = site.settings.labels.page;
  const urls = configured ? [configured.replace(/^\/?/, "/").replace(/\.\w+$/, "")] : USUAL_LABEL_PAGES;
  const wanted = urls.flatMap((url) => (configured ? [path + url, url] : [path + url])).map((url) => url.toLowerCase());
  const { publishable } = site.get(sitePagesFact);
  const page = wanted.map((url) => publishable.find((each) => each.url.toLowerCase() === url)).find(Boolean);
  if (configured && !page) {
    site.warnOnce(
      "MISSING_LABELS",
      `"${title}" has no label page at ${configured}, so keys are shown. Correct labels.page in the config.`,
    );
  }
  return page && allPresentations(page)[0]?.componentId;
});

function labelPageComponent(site: Site): Item | undefined {
  const id = site.get(labelComponentIdFact);
  return id ? site.item(id) : undefined;
}

function labelFields(component: Item): Setting[] {
  return elements(contentOf(component), "label")
    .filter((label) => childText(label, "key"))
    .map((label) => ({ key: childText(label, "key"), value: textOf(child(label, "value")), line: label.line }));
}

/** A publication's label map. */
export const labelsFact: Fact<ReadonlyMap<string, Label>> = defineFact(
  "labels",
  (site) => {
    const labels = new Map(site.get(ownLabelsFact));
    for (const parent of site.settings.labels.fallbackToParent ? site.publication.parents : []) {
      for (const [key, label] of site.in(parent).get(labelsFact)) if (!labels.has(key)) labels.set(key, label);
    }
    return labels;
  },
  { transient: true },
);

/** One label's text. Pages read this, not the map, so that a changed label republishes only the pages that use it. */
export const labelFact = defineFact("label", (site, key): string | undefined => site.get(labelsFact).get(key)?.text);

/** Fills `{0}`, `{1}` and so on; `{{` and `}}` stand for braces. */
export function formatLabel(text: string, values: readonly (string | number)[]): string {
  return text.replace(/\{\{|\}\}|\{(\d+)\}/g, (match, position?: string) =>
    position === undefined ? match.charAt(0) : String(values[Number(position)] ?? match),
  );
}
