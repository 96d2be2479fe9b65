import { compound, publishTemplates, template } from "../builders.ts";
import { BARE, forRoot, stylesheet, textOf } from "./engine/support.ts";

export { forRoot, textOf };

const NAMESPACES = `xmlns:tcm="http://www.tridion.com/ContentManager/5.0" xmlns:xlink="http://www.w3.org/1999/xlink"
  xmlns:t="urn:test" xmlns:h="http://www.w3.org/1999/xhtml" xmlns:ext="urn:any" exclude-result-prefixes="tcm xlink t h ext"`;

/** A building block with these top-level elements, which start on line 2 of its source. */
export const xslt = (declarations, { kind = "TemplateBuildingBlock", type = "XsltTemplate", ...options } = {}) =>
  template(kind, type, stylesheet(declarations + BARE, NAMESPACES), { title: "Sheet", ...options });

export const params = (...names) => names.map((name) => `<xsl:param name="${name}" select="'default'"/>`).join("");

/** A template that writes the values of some expressions, with bars between them. */
export const showing = (...expressions) => forRoot(expressions.map(textOf).join("|"));

async function publish(files, options) {
  const site = await publishTemplates(files, options);
  return { ...site, html: site.has("home.html") ? site.text("home.html") : site.diagnostics[0]?.message };
}

/** Publishes `/home` with a stylesheet as its component design. `html` is the page, or why it failed. */
export const asComponent = (declarations, files, options) =>
  publish({ "design.xml": xslt(declarations), ...files }, options);

/** The same, with the stylesheet as the page's design. */
export const asPage = (declarations, files, options) => publish({ "page.xml": xslt(declarations), ...files }, options);

export const componentTemplate = (...steps) => ({
  "ct.xml": compound("ComponentTemplate", steps, { title: "CT", id: "tcm:1-30-32" }),
});
