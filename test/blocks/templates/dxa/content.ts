// Builders of a small DXA site in loose item XML. It is publication 1, at /site.

import * as items from "../../../support/items.ts";
import { publishSite } from "../../../support/publishing.ts";

const { item, link, tag } = items;

export const NO_DATE = "0001-01-01T00:00:00";
export const xhtml = (markup) => markup.replace(/<(p|a|img)\b/g, '<$1 xmlns="http://www.w3.org/1999/xhtml"');
export const metadata = (fields) => `<Metadata><Metadata xmlns="urn:test">${fields}</Metadata></Metadata>`;
export const tags = (values) =>
  Object.entries(values)
    .flatMap(([name, value]) => [value].flat().map((each) => tag(name, each)))
    .join("");

const CLASSES = [
  "R2.Templates.GeneratePageModel",
  "R2.Templates.GenerateEntityModel",
  "RenderComponentPresentations",
  "GenerateSiteMap",
  "PublishMappings",
  "PublishConfiguration",
  "PublishResources",
  "PublishHtmlDesign",
];

/** The source of a compound template. `steps` maps DXA's class names to parameters. */
export function running(steps) {
  const invocations = Object.entries(steps).map(([name, parameters]) => {
    const number = 900 + CLASSES.findIndex((each) => each.endsWith(name));
    const given = tag("TemplateParameters", tag("Parameters", tags(parameters)));
    return tag("TemplateInvocation", link("Template", `tcm:1-${number}-2048`) + given);
  });
  const script = tag("PublisherScript", tag("CompoundTemplate", invocations.join("")));
  return tag("Type", "CompoundTemplate") + tag("Content", script);
}

export const article = (number, fields, more = {}) => ({
  [`${more.folder ?? "content"}/c${number}.xml`]: items.component(fields, {
    id: `tcm:1-${number}`,
    title: `C${number}`,
    schema: "tcm:1-80-8",
    ...more,
  }),
});

export const multimedia = (number, fileName, more = "") => ({
  [`content/m${number}.xml`]: item(
    "Component",
    tags({ Type: "Multimedia", MultimediaFilename: fileName }) + more,
    `tcm:1-${number}`,
  ),
  [`content/${fileName}`]: "bytes",
});

export const componentTemplate = (number, fields, more = "", title = `T${number}`) => ({
  [`design/t${number}.xml`]: items.componentTemplate({ id: `tcm:1-${number}-32`, title, metadata: fields, more }),
});

export const pageTemplate = (parameters = {}, fields = "") => ({
  "design/page-template.xml": items.pageTemplate({
    id: "tcm:1-70-128",
    title: "Page",
    metadata: fields,
    more: running({ GeneratePageModel: parameters }),
  }),
});

export const dataTemplate = componentTemplate(
  60,
  "",
  running({ GenerateEntityModel: { includeComponentTemplateData: false } }) +
    tags({ AllowOnPage: false, IsRepositoryPublishable: true, RelatedSchemas: link("RelatedSchema", "tcm:1-80-8") }),
  "Generate Data Presentation",
);

export const page = (path, number, more = {}) => ({
  [`${path}.xml`]: items.page({ id: `tcm:1-${number}-64`, title: path, template: "tcm:1-70-128", ...more }),
});

/** The page `/site/home`, which shows component 1 unless told otherwise. */
export const home = (more = {}) => page("home", 50, { components: ["tcm:1-1"], ...more });

export const group = (folder, number, title, more = "") => ({
  [`${folder}/group.xml`]: item(
    "StructureGroup",
    tags({ Title: title, Directory: folder.split("/").at(-1) }) + more,
    `tcm:1-${number}-4`,
  ),
});

/** A page whose one presentation runs some blocks, and whose output goes to `/site/<name>.json`. */
export const jsonPage = (name, steps, componentId = "tcm:1-1") => ({
  "design/json.xml": items.pageTemplate({
    id: "tcm:1-71-128",
    extension: "json",
    more: running({ RenderComponentPresentations: {} }),
  }),
  ...componentTemplate(61, "", running(steps)),
  ...page(name, 59, { title: `_${name}`, template: "tcm:1-71-128", components: [[componentId, "tcm:1-61-32"]] }),
});

export const settings = (pairs) =>
  Object.entries(pairs)
    .map(([name, value]) => tag("settings", tags({ name, value })))
    .join("");

export function dxaContent(...parts) {
  const blocks = CLASSES.map((name, position) => {
    const script = tag("PublisherScript", `&lt;%RunTemplate Class="Sdl.Web.Tridion.Templates.${name}"%&gt;`);
    const data = tags({ Type: "CSharpTemplate", Content: script });
    return [`design/${name}.xml`, item("TemplateBuildingBlock", data, `tcm:1-${900 + position}-2048`)];
  });
  const base = {
    "publication.xml": items.publication({ id: "tcm:0-1-1", title: "Site", url: "/site", mediaUrl: "Images" }),
    "design/article.xml": items.schema({ id: "tcm:1-80-8", title: "News Article" }),
    "design/other.xml": items.schema({ id: "tcm:1-81-8", root: "Other" }),
    ...pageTemplate(),
  };
  return Object.assign(Object.fromEntries(blocks), base, ...parts);
}

/** Publishes the parts, each some files, laid over the site's design. */
export async function publishDxa(parts, options = {}) {
  const site = await publishSite(dxaContent(...parts), { pipeline: "templates", ...options });
  const model = site.has("pages/site/home.json") ? site.page("/site/home") : undefined;
  return { ...site, model, entity: model?.Regions[0]?.Entities?.[0] };
}
