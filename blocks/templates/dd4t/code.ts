// All that index.ts loads on demand.

export { compressOutput, convertToLowerCase, convertXmlToJava, minimizeXml } from "./converters.ts";
export { flattenRegions } from "./flatten-regions.ts";
export {
  generateComponent,
  generateDxaPage,
  generateDxaPresentation,
  generatePage,
  generatePresentation,
} from "./generate.ts";
export { inheritComponentMetadata, inheritPageMetadata } from "./inherit-metadata.ts";
export { publishComponentBinaries, publishPageBinaries } from "./publish-binaries.ts";
export { resolveRichText } from "./resolve-rich-text.ts";
export { writeResources } from "./resources.ts";
export { addTargetGroups } from "./target-groups.ts";
