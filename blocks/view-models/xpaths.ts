import { type Fields, type Schema, xmlPosition } from "../../pipeline/index.ts";

export const METADATA_XPATH = "tcm:Metadata/custom:Metadata";

export function contentXPath(schema: Schema): string {
  return `tcm:Content/custom:${schema.rootElement}`;
}

/** The XPath of a field, below that of the content, the metadata or an embedded value. */
export function fieldXPath(parent: string, name: string): string {
  return `${parent}/custom:${name}`;
}

/** The XPath of one value of a field. Its index is the position in the XML, where empty values count too. */
export function valueXPath(parent: string, fields: Fields, name: string, index: number): string {
  const field = fields[name];
  return `${fieldXPath(parent, name)}[${Array.isArray(field) ? xmlPosition(field, index) : 1}]`;
}
