import { isDefined } from "../../support/collections.ts";
import { BlockpressError } from "../../support/diagnostics.ts";
import { contentOf, type Item, metadataOf } from "../content/item.ts";
import { child, childText, elements, hrefOf, textOf, type XmlElement } from "../content/xml.ts";
import { defineFact } from "../facts/fact.ts";
import { multimediaLookup } from "./inputs.ts";
import { presentationsOf, sitePagesFact } from "./pages.ts";
import type { Site } from "./site.ts";

/** An active DXA module. */
export interface DxaModule {
  /** In lower case. */
  name: string;
  /** The id of its Module Configuration component. */
  id: string;
  /** The components that it lists in a field, such as `resource`, each with its pairs of key and value. */
  components(field: string): { item: Item; settings: Setting[] }[];
}

export interface Setting {
  key: string;
  value: string;
  line: number;
}

/** A setting, with the XML of its value. */
export interface WrittenSetting extends Setting {
  field: XmlElement | undefined;
  /** The name of the embedded field that holds it, if it is one of some pairs. */
  pairName?: string;
}

/** What a component is to DXA's configuration. */
type Role = ModuleRole | "resources" | "design";

interface ModuleRole {
  module: string;
  isActive: boolean;
  /** The ids of all components that it links to. */
  listed: string[];
  /** Those of them that hold settings. */
  configuration: string[];
}

/** Whether a General Configuration component holds labels. Others hold settings, which may be secret. */
function isResourcesTitle(title: string): boolean {
  if (/\bapi\b|secret|credential|password|token/i.test(title)) return false;
  // "Translation Settings" is more likely to be for a translation service.
  return /label|dictionary/i.test(title) || (/resource|translation/i.test(title) && !/config|setting/i.test(title));
}

export function isDesignConfiguration(item: Item): boolean {
  return /^(Html|Module)DesignConfig/i.test(contentOf(item)?.name ?? "");
}

const roleFact = defineFact("role in the configuration of", (site, id): Role | undefined => {
  try {
    const item = site.item(id);
    const content = item && contentOf(item);
    if (!item || !content) return undefined;
    if (content.name === "GeneralConfiguration" && isResourcesTitle(item.title)) return "resources";
    if (isDesignConfiguration(item)) return "design";
    if (content.name !== "ModuleConfiguration") return undefined;
    const targets = (fields: XmlElement[]): string[] => fields.flatMap((field) => site.tryResolve(field, item) ?? []);
    return {
      module: childText(content, "name").toLowerCase(),
      isActive: childText(content, "isActive").toLowerCase() === "yes",
      listed: targets(elements(content)),
      configuration: targets(elements(content).filter(({ name }) => name.endsWith("Configuration"))),
    };
  } catch (error) {
    if (!(error instanceof BlockpressError)) throw error;
    // Most likely it is no module at all, and then must not fail every page.
    site.warnOnce(error.diagnostic.code, error.message, error.diagnostic);
    return undefined;
  }
});

/** The configuration components. Those that web pages present are skipped, or labels would need the whole site read. */
export const rolesFact = defineFact("configuration components", (site): { id: string; role: Role }[] => {
  const skipped = new Set(site.lookUp(multimediaLookup));
  const system = `${site.publication.path}/system/`;
  const onSystemPages = new Set<string>();
  const { publishable, excluded } = site.get(sitePagesFact);
  for (const page of [...publishable, ...excluded]) {
    const ids = page.extension === "json" || page.url.startsWith(system) ? onSystemPages : skipped;
    for (const { componentId } of presentationsOf(page)) ids.add(componentId);
  }
  const found: { id: string; role: Role }[] = [];
  for (const id of site.list("Component")) {
    const role = skipped.has(id) && !onSystemPages.has(id) ? undefined : site.get(roleFact, id);
    if (role) found.push({ id, role });
  }
  return found;
});

export const dxaModulesFact = defineFact("list of modules", (site): Pick<DxaModule, "name" | "id">[] =>
  site
    .get(rolesFact)
    .flatMap(({ id, role }) =>
      typeof role === "object" && role.isActive && role.module ? [{ name: role.module, id }] : [],
    ),
);

/** The ids of the General Configuration components that hold labels by their title, and that no module lists. */
export const looseResourcesFact = defineFact("resources of no module", (site): string[] => {
  const roles = site.get(rolesFact);
  const listed = new Set(roles.flatMap(({ role }) => (typeof role === "object" ? role.listed : [])));
  return roles.filter(({ id, role }) => role === "resources" && !listed.has(id)).map(({ id }) => id);
});

/** The components that a module lists in one of its fields, such as `resource`. */
export function moduleComponents(site: Site, module: Pick<DxaModule, "id">, field: string): Item[] {
  const item = site.item(module.id);
  return item
    ? elements(contentOf(item), field)
        .map((link) => site.follow(link, item))
        .filter(isDefined)
    : [];
}

/** A component's `settings` pairs or, if it has none, its content fields by name. */
export function settingsOf(site: Site, item: Item): Setting[] {
  return writtenSettingsOf(site, item).map(({ key, value, line }) => ({ key, value, line }));
}

export function writtenSettingsOf(site: Site, item: Item): WrittenSetting[] {
  const content = contentOf(item);
  const pairs = elements(content, "settings");
  if (pairs.length > 0) return pairsIn(pairs, "name");
  const schemaId = site.resolve(child(item.data, "Schema"), item);
  const declared = (schemaId ? site.schema(schemaId)?.fields : undefined) ?? elements(content);
  return [...new Set(declared.map(({ name }) => name))].map((key) => {
    const field = child(content, key);
    const href = textOf(field) ? undefined : hrefOf(field);
    const target = href ? site.follow(field, item) : undefined;
    const linked = target && (site.binary(target.id) ? target.title : target.id);
    return { key, value: linked ?? href ?? textOf(field), line: field?.line ?? 0, field };
  });
}

/** Reads embedded pairs of a key, in the field `keyField`, and a `value`. Those with no key are left out. */
export function pairsIn(pairs: readonly XmlElement[], keyField: string): WrittenSetting[] {
  return pairs
    .map((pair) => {
      const field = child(pair, "value");
      return { key: childText(pair, keyField), value: textOf(field), line: pair.line, field, pairName: pair.name };
    })
    .filter(({ key }) => key);
}

/** One setting of the component in which DXA keeps a publication's `culture` and `language`. */
export const localizationSettingFact = defineFact("localization setting", (site, key): string | undefined => {
  const [id] = site.list("Component", "Localization Configuration");
  const item = id ? site.item(id) : undefined;
  const setting = item && settingsOf(site, item).find((each) => each.key === key);
  return setting?.value.trim() || undefined;
});

export const localeFact = defineFact("locale", (site): string | undefined => {
  const publication = site.item(site.publication.id);
  const stated = childText(publication && metadataOf(publication.data), "culture");
  return stated || site.get(localizationSettingFact, "culture");
});
