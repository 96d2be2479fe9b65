// Builders of loose templates and building blocks.

import { component, item, page, tag } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";

const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

/** `kind` is `PageTemplate`, `ComponentTemplate` or `TemplateBuildingBlock`. */
export function template(kind, type, source, { title, id, more = "" } = {}) {
  const content = tag("Content", tag("PublisherScript", escaped(source)));
  return item(kind, tag("Title", title) + tag("Type", type) + content + more, id);
}

/** Each step is an href, or `[href, parameters]`. */
export function compound(kind, steps, options) {
  const invocations = steps.map((step) => {
    const [href, parameters = {}] = [step].flat();
    const fields = Object.entries(parameters).map(([name, value]) => tag(name, value));
    const link = `<Template xlink:href="${href}" xmlns:xlink="http://www.w3.org/1999/xlink"/>`;
    return tag("TemplateInvocation", link + tag("TemplateParameters", tag("Parameters", fields.join(""))));
  });
  return template(kind, "CompoundTemplate", tag("CompoundTemplate", invocations.join("")), options);
}

export const design = (source, title) => template("TemplateBuildingBlock", "DreamweaverTemplate", source, { title });

export const dotNet = (className, title) =>
  template("TemplateBuildingBlock", "CSharpTemplate", `<%RunTemplate Template="tcm:0-0-0" Class="${className}"%>`, {
    title,
  });

export const repeat = (name, body) => `<!-- TemplateBeginRepeat name="${name}" -->${body}<!-- TemplateEndRepeat -->`;
export const when = (cond, body) => `<!-- TemplateBeginIf cond="${cond}" -->${body}<!-- TemplateEndIf -->`;

export const multimedia = (fileName, id, title = fileName) =>
  item("Component", tag("Title", title) + tag("Type", "Multimedia") + tag("MultimediaFilename", fileName), id);

const vendors = (name) => dotNet(`Tridion.ContentManager.Templating.Templates.${name}Template`);

/** A page `/home` that shows `a.xml`. Its page template runs `page.xml`, and the component template runs `design.xml`. */
export const SITE = {
  "from-page.xml": vendors("ExtractComponentsFromPage"),
  "from-regions.xml": vendors("ExtractComponentsFromRegions"),
  "binaries.xml": vendors("PublishBinariesInPackage"),
  "links.xml": vendors("LinkResolver"),
  "cleanup.xml": vendors("Cleanup"),
  "convert.xml": vendors("ConvertXmlToHtml"),
  "finish.xml": compound("TemplateBuildingBlock", ["binaries.xml", "links.xml", "cleanup.xml", "convert.xml"]),
  "page.xml": design(repeat("Components", "@@RenderComponentPresentation()@@"), "Page Design"),
  "design.xml": design("@@Component.Title@@", "Design"),
  "pt.xml": compound("PageTemplate", ["from-page.xml", "from-regions.xml", "page.xml", "finish.xml"], { title: "PT" }),
  "ct.xml": compound("ComponentTemplate", ["design.xml", "finish.xml"], { title: "CT", id: "tcm:1-30-32" }),
  "a.xml": component("<headline>Hello</headline>", { title: "A", id: "tcm:1-10" }),
  "home.xml": page({ title: "Home", id: "tcm:1-20-64", template: "pt.xml", components: [["a.xml", "ct.xml"]] }),
};

export const publishTemplates = (files, options) =>
  publishSite({ ...SITE, ...files }, { pipeline: "templates", ...options });

/** The text of `/home`, which must publish. */
export async function home(files, options) {
  const site = await publishTemplates(files, options);
  if (site.failed > 0) throw new Error(site.diagnostics[0].message);
  return site.text("home.html");
}

/** What a component design gives. */
export const rendered = (source, files, options) => home({ "design.xml": design(source, "Design"), ...files }, options);
