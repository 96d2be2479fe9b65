// Builders of a small DD4T site in loose item XML. It is publication 1, at /site.

import * as items from "../../../support/items.ts";
import { publishSite } from "../../../support/publishing.ts";
import { compound, template } from "../builders.ts";
import { metadata, tags } from "../dxa/content.ts";

const { item, link, tag } = items;

const CLASSES = {
  ...Object.fromEntries(
    `DynamicPage DynamicComponent DynamicComponentPresentation PublishBinariesPage PublishBinariesComponent
    InheritMetadataPage InheritMetadataComponent AddTargetGroups RegionsToCTMetadata Resources PreviewPage
    ConvertToLowerCase XML.CompressOutput XML.ConvertXmlToJava XML.MinimizeXML`
      .split(/\s+/)
      .map((name) => [name.replace("XML.", ""), `DD4T.Templates.${name}`]),
  ),
  DxaPage: "Sdl.Web.Tridion.Templates.DD4T.GenerateDynamicPage",
  DxaComponent: "Sdl.Web.Tridion.Templates.DD4T.GenerateDynamicComponent",
  ResolveRichText: "Sdl.Web.Tridion.Templates.ResolveRichText",
  EntityModel: "Sdl.Web.Tridion.Templates.R2.Templates.GenerateEntityModel",
  Cleanup: "Tridion.ContentManager.Templating.Templates.CleanupTemplate",
  ConvertXmlToHtml: "Tridion.ContentManager.Templating.Templates.ConvertXmlToHtmlTemplate",
};

export const block = (className, more = link("ParameterSchema", "tcm:1-89-8")) =>
  template("TemplateBuildingBlock", "CSharpTemplate", `<%RunTemplate Class="${className}"%>`, { more });

const parameterSchema = (fields) => ({
  "design/parameters.xml": items.schema({ id: "tcm:1-89-8", root: "Parameters", fields }),
});

/** Makes the blocks those of DD4T 1.x. */
export const OLD = parameterSchema({ LinkLevels: "number" });

/** `steps` maps the short names of blocks to their parameters. */
const running = (kind, steps, options) =>
  compound(
    kind,
    Object.entries(steps).map(([name, parameters]) => [`${name}.xml`, parameters]),
    options,
  );

export const pageSteps = (steps, more = "") => ({
  "design/pt.xml": running("PageTemplate", steps, { id: "tcm:1-70-128", title: "PT", more }),
});

export const componentSteps = (steps, more = "") => ({
  "design/ct.xml": running("ComponentTemplate", steps, { id: "tcm:1-60-32", title: "CT", more }),
});

export const DYNAMIC = tag("IsRepositoryPublishable", true);

const FIELDS = {
  text: "text*",
  body: "richText",
  size: "number*",
  day: "date*",
  web: "ExternalLink",
  next: "ComponentLink*",
  photo: "MultimediaLink",
  place: "category:Places*",
  part: "embedded:tcm:1-82-8*",
};
const METADATA = { ...FIELDS, note: "text", region: "text", regionView: "text" };

/** The metadata of any item that is no component. */
export const described = (fields) => link("MetadataSchema", "tcm:1-81-8") + metadata(fields);

export const story = (number, fields, { folder = "content", ...more } = {}) => ({
  [`${folder}/c${number}.xml`]: items.component(fields, {
    id: `tcm:1-${number}`,
    title: `C${number}`,
    root: "Story",
    schema: "tcm:1-80-8",
    ...more,
  }),
});

/** The start of a PNG file, which is all that tells its size. */
export function png(width, height) {
  const bytes = Buffer.from("89504e470d0a1a0a0000000d4948445200000000000000000806000000", "hex");
  bytes.writeUInt32BE(width, 16);
  bytes.writeUInt32BE(height, 20);
  return bytes;
}

/** With `null` for its bytes, the content lacks the file. */
export const media = (number, fileName, bytes = "bytes", more = "") => ({
  [`content/m${number}.xml`]: item(
    "Component",
    tags({ Title: `M${number}`, Type: "Multimedia", MultimediaFilename: fileName }) +
      link("Schema", "tcm:1-83-8") +
      more,
    `tcm:1-${number}`,
  ),
  ...(bytes && { [`content/${fileName}`]: bytes }),
});

export const keyword = (number, title, more = "") => ({
  [`places/k${number}.xml`]: item("Keyword", tag("Title", title) + more, `tcm:1-${number}-1024`),
});

export const place = (number) => link("place", `tcm:1-${number}-1024`);
export const next = (...numbers) => numbers.map((number) => link("next", `tcm:1-${number}`)).join("");

/** The page `/site/home`, which shows component 1 unless told otherwise. */
export const home = (more = {}, path = "home", id = "tcm:1-50-64") => ({
  [`${path}.xml`]: items.page({
    id,
    title: "010 Home",
    template: "tcm:1-70-128",
    components: [["tcm:1-1", "tcm:1-60-32"]],
    ...more,
  }),
});

/** Lays the parts, each some files, over the site's design. */
export function dd4tContent(...parts) {
  const base = {
    "publication.xml": items.publication({ id: "tcm:0-1-1", title: "Site", url: "/site", mediaUrl: "Images" }),
    "design/story.xml": items.schema({ id: "tcm:1-80-8", root: "Story", fields: FIELDS, metadata: METADATA }),
    "design/metadata.xml": items.schema({ id: "tcm:1-81-8", root: "", title: "Meta", metadata: METADATA }),
    "design/part.xml": items.schema({
      id: "tcm:1-82-8",
      root: "Part",
      purpose: "Embedded",
      fields: { text: "text", body: "richText", place: "category:Places" },
    }),
    "design/image.xml": items.schema({ id: "tcm:1-83-8", root: "", title: "Image", metadata: METADATA }),
    "places/category.xml": item("Category", tags({ Title: "All Places", XMLName: "Places" }), "tcm:1-40-512"),
    ...Object.fromEntries(Object.entries(CLASSES).map(([name, className]) => [`design/${name}.xml`, block(className)])),
    ...parameterSchema({ LinkLevels: "number", CompressionEnabled: "text" }),
    ...pageSteps({ DynamicPage: {} }),
    ...componentSteps({ DynamicComponentPresentation: {} }),
    ...story(1, "<text>Hello</text>"),
    ...home(),
  };
  return Object.assign(base, ...parts);
}

export async function publishDd4t(parts, options = {}) {
  const site = await publishSite(dd4tContent(...parts), { pipeline: "templates", ...options });
  const model = site.has("pages/site/home.json") ? site.page("/site/home") : undefined;
  const presentation = model?.ComponentPresentations[0];
  return { ...site, model, presentation, component: presentation?.Component };
}

/** Publishes component 1 with some fields, and with some parameters for its template's generating block. */
export const publishStory = (fields, parameters = {}, parts = [], options = {}) =>
  publishDd4t([story(1, fields), componentSteps({ DynamicComponentPresentation: parameters }), ...parts], options);
