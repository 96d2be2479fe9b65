import type { Item, Package, PageContext } from "../../../pipeline/index.ts";
import { settingsOf } from "../render.ts";
import { Documents } from "./documents.ts";
import { withoutEditorsScripts } from "./editors-scripts.ts";
import { escapeEditorsText } from "./editors-text.ts";
import { type Host, type Stylesheet, XsltError } from "./engine/index.ts";
import { inTemplate, placeOf, toDiagnosticError } from "./errors.ts";
import { findFunction } from "./functions.ts";
import { inputOf, parameterOf, XML_CONTENT_TYPE } from "./package-items.ts";
import { stylesheetOf } from "./stylesheets.ts";

/** Transforms the input item with a template's stylesheet, and pushes the result. */
export async function runXslt(template: Item, pkg: Package, context: PageContext): Promise<void> {
  const scope = { ...settingsOf(pkg), pkg, context };
  const documents = new Documents(scope);
  const host: Host = {
    parameter: (name) => parameterOf(name, template, documents, scope),
    document: (address) => documents.at(address),
    function: ({ local }) => findFunction(local, documents, scope),
    message: (text, location) =>
      context.warn("XSLT_MESSAGE", inTemplate(location, escapeEditorsText(text)), placeOf(location)),
  };
  try {
    const stylesheet = stylesheetOf(template, context);
    const stated = mediatorSettings(stylesheet);
    const setting = (own: string, item: string): string | undefined =>
      stated.get(own) || pkg.get(item, "text")?.value.trim() || undefined;
    const inputName = setting("inputitemname", "InputItem") ?? (pkg.get("Component") ? "Component" : "Page");
    const { text, method } = await stylesheet.transform(inputOf(inputName, template, documents, pkg), host);
    const isXml = /xml$/i.test(setting("outputcontenttype", "outputType") ?? "");
    pkg.push(
      setting("outputitemname", "OutputItem") ?? "Output",
      method === "text" ? "text" : "html",
      escapeEditorsText(withoutEditorsScripts(text, stylesheet, documents, scope)),
      isXml ? { ContentType: XML_CONTENT_TYPE } : {},
    );
  } catch (error) {
    throw error instanceof XsltError ? toDiagnosticError(error) : error;
  }
}

/** What `<?XsltMediator name="value"?>` says, by names in lower case. */
function mediatorSettings({ processingInstructions }: Stylesheet): Map<string, string> {
  const written = processingInstructions.filter(({ target }) => target.toLowerCase() === "xsltmediator");
  const pairs = written.flatMap(({ data }) => [...data.matchAll(/(\w+)\s*=\s*(["'])(.*?)\2/g)]);
  return new Map(pairs.map(([, name = "", , value = ""]) => [name.toLowerCase(), value]));
}
