import { type Item, type Package, type PageContext, type ValuesOf, xml } from "../../../pipeline/index.ts";
import { BlockpressError } from "../../../support/diagnostics.ts";
import { generationOf } from "./generation.ts";
import { element, writeData } from "./output/xml-tree.ts";
import type { RESOURCES_PARAMETERS } from "./parameters.ts";

type FieldNames = ValuesOf<typeof RESOURCES_PARAMETERS>;

const NAMES_IN_1X: FieldNames = { EmbeddedFieldName: "resource", KeyFieldName: "key", ValueFieldName: "value" };

/** Outputs the keys and values in an embedded field as a .NET resource file. */
export function writeResources(pkg: Package, context: PageContext, parameters: FieldNames): void {
  const names = generationOf(pkg, context) === 1 ? NAMES_IN_1X : parameters;
  const lacking = Object.entries(names).flatMap(([name, value]) => (value.trim() ? [] : name));
  if (lacking.length > 0) {
    const message = `Resources needs ${lacking.join(", ")} to find its fields. Fill in the template's parameters.`;
    throw new BlockpressError("BAD_PARAMETER", message);
  }
  const component = componentToRead(pkg, context);
  const entries = xml
    .elements(component && xml.contentOf(component), names.EmbeddedFieldName.trim())
    .flatMap((entry) => {
      const textIn = (field: string): string => xml.textOf(xml.child(entry, field.trim()));
      const name = textIn(names.KeyFieldName);
      return name ? element("data", [element("value", textIn(names.ValueFieldName))], { name }) : [];
    });
  pkg.push("Output", "text", writeData(element("root", entries), false), { Format: "XML" });
}

function componentToRead(pkg: Package, context: PageContext): Item | undefined {
  const rendered = pkg.get("Component", "component")?.value;
  if (rendered) return rendered;
  const page = pkg.value("Page", "page");
  const [first] = page.presentations;
  return first && context.item(first.componentId, page);
}
