// DXA's configuration components: which they are, and what they set.

import { getOrCreate } from "../../support/collections.ts";
import { ifReadable } from "../../support/diagnostics.ts";
import { contentOf, type Item } from "../content/item.ts";
import { child, elements } from "../content/xml.ts";
import { defineFact } from "../facts/fact.ts";
import { dxaModulesFact, isDesignConfiguration, moduleComponents, rolesFact, settingsOf } from "./modules.ts";
import type { Site } from "./site.ts";

/** The root elements of DXA's own configuration schemas, and their titles without the spaces. */
const CONFIGURATION_SCHEMA = /^(General|Module|HtmlDesign|ModuleDesign)Config(uration)?$/i;

/** The ids of the components that modules list as settings. Inactive modules count, so that their keys stay private. */
const listedSettingsFact = defineFact("settings that modules list", (site): string[] =>
  site.get(rolesFact).flatMap(({ role }) => (typeof role === "object" ? role.configuration : [])),
);

/** Whether a component has one of DXA's configuration schemas, or a module lists it among its settings. */
export function isConfiguration(site: Site, item: Item): boolean {
  const content = contentOf(item);
  if (!content) return false;
  const schemaTitle = child(item.data, "Schema")?.attributes["xlink:title"] ?? "";
  return (
    CONFIGURATION_SCHEMA.test(content.name) ||
    CONFIGURATION_SCHEMA.test(schemaTitle.replaceAll(" ", "")) ||
    site.get(listedSettingsFact).includes(item.id)
  );
}

/** Whether a component's values must stay out of the page model and the summaries, from which the store is written. */
export function isWithheld(site: Site, item: Item): boolean {
  return !site.settings.publishConfiguration && isConfiguration(site, item);
}

/** The ids of all that the configurations of the HTML design link to. */
export const designPartsFact = defineFact("parts of the HTML design", (site): string[] => {
  const found = site.get(rolesFact).flatMap(({ id, role }) => (role === "design" ? id : []));
  // The roles leave out what web pages present, which a module's list or the usual title may still lead to.
  const named = [...site.get(listedSettingsFact), ...site.list("Component", "HTML Design Configuration")];
  return [...new Set([...found, ...named])].flatMap((id) => {
    const item = ifReadable(() => site.item(id));
    if (!item || !isDesignConfiguration(item)) return [];
    return elements(contentOf(item)).flatMap((field) => site.tryResolve(field, item) ?? []);
  });
});

const configValuesFact = defineFact(
  "settings",
  (site): ReadonlyMap<string, string> => {
    const values = new Map<string, string>();
    for (const module of site.get(dxaModulesFact)) {
      for (const item of moduleComponents(site, module, "furtherConfiguration")) {
        for (const { key, value } of settingsOf(site, item)) getOrCreate(values, `${module.name}.${key}`, () => value);
      }
    }
    return values;
  },
  { transient: true },
);

/** Pages read this, not the map, so that a changed setting republishes only the pages that use it. */
export const configValueFact = defineFact("setting", (site, key): string | undefined =>
  site.get(configValuesFact).get(key),
);
