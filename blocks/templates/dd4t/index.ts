// The classes of DD4T and of DXA 1.x. Their code is loaded when a template first runs one.

import { type Block, defineBlock, type Parameters } from "../../../pipeline/index.ts";
// A fact must be defined before the cache is checked, or the pages that read it are redone on every publish.
import "./generation.ts";
import { passThrough } from "../stubs.ts";
import { MINIMIZE_PARAMETERS, MODEL_PARAMETERS, RESOURCES_PARAMETERS, RICH_TEXT_PARAMETERS } from "./parameters.ts";

type Code = typeof import("./code.ts");
type Picker<Declared extends Parameters> = (code: Code) => Block<Declared>["run"];

function port<const Declared extends Parameters>(name: string, parameters: Declared, pick: Picker<Declared>): Block {
  return defineBlock({
    name,
    parameters,
    setup: () => import("./code.ts"),
    run: (pkg, context, values, code) => pick(code)(pkg, context, values),
  }) as Block;
}

function modelPort(name: string, pick: Picker<typeof MODEL_PARAMETERS>): Block {
  return port(name, MODEL_PARAMETERS, pick);
}

const CLASSES: Record<string, Block> = {
  DynamicPage: modelPort("Generate Dynamic Page", (code) => code.generatePage),
  DynamicComponent: modelPort("Generate Dynamic Component", (code) => code.generateComponent),
  DynamicComponentPresentation: modelPort("Generate Dynamic Presentation", (code) => code.generatePresentation),
  PublishBinariesPage: modelPort("Publish Binaries for Page", (code) => code.publishPageBinaries),
  PublishBinariesComponent: modelPort("Publish Binaries for Component", (code) => code.publishComponentBinaries),
  InheritMetadataPage: modelPort("Add Inherited Metadata to Page", (code) => code.inheritPageMetadata),
  InheritMetadataComponent: modelPort("Add Inherited Metadata to Component", (code) => code.inheritComponentMetadata),
  AddTargetGroups: modelPort("Add Target Groups", (code) => code.addTargetGroups),
  RegionsToCTMetadata: modelPort("Regions to Template Metadata", (code) => code.flattenRegions),
  Resources: port("Resources", RESOURCES_PARAMETERS, (code) => code.writeResources),
  PreviewPage: passThrough("Preview Page"),
  ConvertToLowerCase: port("Convert to Lower Case", {}, (code) => code.convertToLowerCase),
  "XML.CompressOutput": port("Compress Output", {}, (code) => code.compressOutput),
  "XML.ConvertXmlToJava": port("Convert XML to Java", {}, (code) => code.convertXmlToJava),
  "XML.MinimizeXML": port("Minimize XML", MINIMIZE_PARAMETERS, (code) => code.minimizeXml),
};

const NAMESPACES = [
  "DD4T.Templates",
  "DD4T.Extensions.DynamicDelivery.Templates",
  "Tridion.Extensions.DynamicDelivery.Templates",
];

const DXA = "Sdl.Web.Tridion.Templates";

/** By .NET class name. DXA 1.x's navigation and system files are written by the R2 ports, whose names they share. */
export const dd4tPorts: Record<string, Block> = {
  ...Object.fromEntries(
    NAMESPACES.flatMap((namespace) => Object.entries(CLASSES).map(([name, block]) => [`${namespace}.${name}`, block])),
  ),
  [`${DXA}.DD4T.GenerateDynamicPage`]: modelPort("Generate Dynamic Page (DXA)", (code) => code.generateDxaPage),
  [`${DXA}.DD4T.GenerateDynamicComponent`]: modelPort(
    "Generate Dynamic Component (DXA)",
    (code) => code.generateDxaPresentation,
  ),
  [`${DXA}.ResolveRichText`]: port("Resolve Rich Text (DXA)", RICH_TEXT_PARAMETERS, (code) => code.resolveRichText),
};
