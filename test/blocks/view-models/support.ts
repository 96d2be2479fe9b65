import { defineModule } from "../../../index.ts";
import { component, componentTemplate, item, page, schema, tag } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";

export const linkTo = (name, href) => `<${name} xlink:href="${href}"/>`;

export const multimedia = (fileName, more = "") =>
  item("Component", tag("Type", "Multimedia") + tag("MultimediaFilename", fileName) + more);

/** A page `/index` that shows `thing.xml` with the view `Test:Thing`. `declared` are the options of its schema. */
export function siteWith(fields, declared, { metadata, ...files } = {}) {
  return {
    "index.xml": page({ components: [["thing.xml", "template.xml"]] }),
    "template.xml": componentTemplate({ metadata: tag("view", "Test:Thing") }),
    "thing.xml": component(fields, { root: "Thing", schema: declared && "schema.xml", metadata }),
    ...(declared && { "schema.xml": schema({ root: "Thing", ...declared }) }),
    ...files,
  };
}

export const entityOf = (site) => site.page("/index").regions[0].entities[0];

/** Publishes with `model` as that of `Test:Thing`. */
export async function mapped(model, files, { models, modules = [], ...options } = {}) {
  const module = defineModule({ name: "Test", models, views: { entity: { Thing: { model } } } });
  const site = await publishSite(files, { modules: [module, ...modules], ...options });
  const entity = site.failed ? undefined : entityOf(site);
  return { ...site, entity, model: entity?.model, messages: site.diagnostics.map(({ message }) => message) };
}
