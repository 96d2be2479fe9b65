import { type Block, type DxaModule, defineBlock, type Item, type Site, xml } from "../../../pipeline/index.ts";
import { uncapitalized } from "../../../support/titles.ts";
import { warnOfSettings } from "../published-settings.ts";
import { containersOf } from "./items.ts";
import { dataTemplateFact } from "./publish-data-presentations.ts";
import {
  activeModules,
  allOfType,
  firstWins,
  moduleFile,
  publishSystemFiles,
  systemDirectory,
} from "./system/files.ts";
import { siteLocalizations } from "./system/localizations.ts";

const NAME = "Publish Configuration";

/** Publishes each module's settings, the ids of categories, schemas and dynamic templates, and the site's languages. */
export const publishConfiguration: Block = defineBlock({
  name: NAME,
  run(pkg, context) {
    const categories = allOfType(context, "Category").map((category) =>
      idEntry(xml.childText(category.data, "XMLName") || category.title, category),
    );
    const modules = activeModules(context);
    const moduleFiles = modules.flatMap((module) => [
      ...moduleFile(`${module.name}.json`, moduleSettings(context, module)),
      ...moduleFile(`${module.name}.schemas.json`, schemaIds(context, module)),
      ...moduleFile(`${module.name}.templates.json`, templateIds(context, module)),
    ]);
    const { id, mediaPath } = context.publication;
    const mediaUrl = xml.child(context.item(id)?.data, "MultimediaURL");
    const { localizations, isMaster } = siteLocalizations(context);
    publishSystemFiles(pkg, context, {
      block: NAME,
      group: "config",
      files: [["core.taxonomies.json", firstWins(categories)], ...moduleFiles],
      summary: {
        defaultLocalization: isMaster,
        staging: context.settings.target === "staging",
        mediaRoot: mediaUrl ? xml.textOf(mediaUrl) : mediaPath,
        siteLocalizations: localizations,
        dataPresentationTemplateUri: context.get(dataTemplateFact)?.id ?? "",
      },
    });
    const directory = systemDirectory(context, "config");
    const withSettings = modules.filter((module) => moduleSettings(context, module).some(({ value }) => value));
    const paths = withSettings.map(({ name }) => `${directory}/${name}.json`);
    warnOfSettings(context, paths);
  },
});

interface Entry {
  key: string;
  value: string | number;
}

function idEntry(name: string, { number }: Item): Entry {
  return { key: uncapitalized(name), value: number };
}

function moduleSettings(site: Site, module: DxaModule): Entry[] {
  const cmsUrl = site.config.xpm?.cmsUrl;
  const components = module.components("furtherConfiguration");
  const settings = components.flatMap((component) => component.settings);
  if (!components.some(({ item }) => item.title === "Environment Configuration")) return settings;
  // Tridion has this from Topology Manager, whose answer beats the content's.
  return cmsUrl ? [{ key: "cmsurl", value: cmsUrl }, ...settings] : [...settings, { key: "cmsurl", value: "" }];
}

function schemaIds(site: Site, module: DxaModule): Entry[] {
  return moduleItems(site, module, "Schema").flatMap((item) => {
    const schema = site.schema(item.id);
    return schema?.purpose === "Component" && schema.rootElement ? idEntry(schema.rootElement, item) : [];
  });
}

function templateIds(site: Site, module: DxaModule): Entry[] {
  return moduleItems(site, module, "ComponentTemplate")
    .filter(({ id }) => site.template(id)?.isDynamic)
    .map((item) => idEntry(item.title.replace(/[[\]\s.]/g, ""), item));
}

/** What lies anywhere under the module's own folder: the one in `Modules` that holds its configuration. */
function moduleItems(site: Site, module: DxaModule, type: "Schema" | "ComponentTemplate"): Item[] {
  const folders = containersOf(module.id, site).reverse();
  const modules = folders.findIndex((id) => site.place(id)?.title === "Modules");
  // Where that folder has another title, DXA still takes the third level.
  const own = folders[modules < 0 ? 2 : modules + 1];
  return own ? allOfType(site, type).filter(({ id }) => containersOf(id, site).includes(own)) : [];
}

/** Publishes each module's labels. */
export const publishResources: Block = defineBlock({
  name: "Publish Resources",
  run(pkg, context) {
    const files = activeModules(context).flatMap((module) => {
      const labels = module.components("resource").flatMap(({ settings }) => settings);
      return moduleFile(`${module.name}.json`, labels);
    });
    publishSystemFiles(pkg, context, { block: "Publish Resources", group: "resources", files });
  },
});
