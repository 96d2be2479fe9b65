// `xml`: how blocks read an item's XML.

export { applicationData, contentOf, metadataOf } from "./content/item.ts";
export { parseXml as parse } from "./content/parse-xml.ts";
export { child, childText, elements, hrefOf, isEmptyField, textOf, XHTML_NAMESPACE } from "./content/xml.ts";
