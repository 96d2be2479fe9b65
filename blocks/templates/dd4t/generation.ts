// DD4T 1.x writes XML and 2.x writes JSON under the same class names, and an export does not say which it had.

import { defineFact, type Package, type Site, xml } from "../../../pipeline/index.ts";
import { ifReadable } from "../../../support/diagnostics.ts";
import { classNameOf } from "../plan.ts";
import { renderOf } from "../render.ts";

export type Generation = 1 | 2;

const OLD_NAMESPACE = /^(DD4T|Tridion)\.Extensions\.DynamicDelivery\./i;
const CONVERTER =
  /^(DD4T|Tridion\.Extensions\.DynamicDelivery)\..*\b(ConvertToLowerCase|ConvertXmlToJava|MinimizeXML)$/i;

const hasConverterFact = defineFact("presence of DD4T 1.x converters", (site): boolean =>
  site.list("TemplateBuildingBlock").some((id) => CONVERTER.test(ifReadable(() => classNameOf(id, site)) ?? "")),
);

const generationFact = defineFact("DD4T generation of", (site, id): Generation => {
  if (OLD_NAMESPACE.test(classNameOf(id, site) ?? "")) return 1;
  const block = site.item(id);
  const schemaId = block && site.tryResolve(xml.child(block.data, "ParameterSchema"), block);
  const names = schemaId ? site.schema(schemaId)?.fields.map(({ name }) => name) : undefined;
  const isOld = names
    ? names.includes("LinkLevels") && !names.includes("CompressionEnabled")
    : site.get(hasConverterFact);
  return isOld ? 1 : 2;
});

/** The generation of the building block that is running. */
export function generationOf(pkg: Package, site: Site): Generation {
  const block = renderOf(pkg).buildingBlock;
  return block ? site.get(generationFact, block.id) : 2;
}
