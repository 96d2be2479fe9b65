import { partsOf } from "../../support/collections.ts";
import { applicationData, type Item } from "../content/item.ts";
import { parseXml } from "../content/parse-xml.ts";
import { child, childText, elements, hrefOf, textOf, type XmlElement } from "../content/xml.ts";
import { defineFact } from "../facts/fact.ts";
import type { Site } from "./site.ts";

export type FieldType =
  | "text"
  | "multiLine"
  | "richText"
  | "number"
  | "date"
  | "keyword"
  | "componentLink"
  | "multimediaLink"
  | "externalLink"
  | "embedded";

export interface FieldDefinition {
  readonly name: string;
  readonly type: FieldType;
  readonly isMultiValue: boolean;
  /** The `xsd:element`, for what else it declares. Absent if the field was guessed from its value. */
  readonly declaration?: XmlElement;
  /** Keyword fields: the category's XML name. */
  readonly category?: string;
  /** Embedded fields: the schema of their values. */
  readonly embedded?: Schema;
  /** Its semantic properties, such as `s:headline`. */
  readonly properties: readonly string[];
  /** Its own semantic types, such as `s:Place`. */
  readonly types: readonly string[];
}

/** What may go into a region, or onto a page. */
export interface RegionRules {
  readonly minOccurs: number;
  /** Absent if there is no limit; 0 for a region that only holds other regions. */
  readonly maxOccurs?: number;
  /** A presentation must meet all parts of at least one. Empty if anything is allowed. */
  readonly types: readonly { schemaId?: string | undefined; templateId?: string | undefined }[];
  readonly nested: readonly { name: string; schemaId: string | undefined; isMandatory: boolean }[];
}

export interface Schema {
  /** Absent if the schema was guessed from the content. */
  readonly id: string | undefined;
  readonly title: string;
  readonly purpose: string;
  readonly namespace: string;
  readonly rootElement: string;
  readonly fields: readonly FieldDefinition[];
  readonly metadataFields: readonly FieldDefinition[];
  /** Its semantic types, such as `s:Article`. */
  readonly types: readonly string[];
  readonly region?: RegionRules;
}

const SIMPLE_TYPES: ReadonlyMap<string, FieldType> = new Map([
  ["tcmi:MultiLineText", "multiLine"],
  ["tcmi:XHTML", "richText"],
  ["xsd:dateTime", "date"],
  ["xsd:date", "date"],
  ...["decimal", "integer", "int", "long", "double", "float"].map((name) => [`xsd:${name}`, "number"] as const),
]);

const LINK_TYPES: ReadonlyMap<string, FieldType> = new Map([
  ["MultimediaLink", "multimediaLink"],
  ["ExternalLink", "externalLink"],
]);

export const schemaFact = defineFact("schema", (site, id) => readSchema(site.item(id), site, []), { transient: true });

function readSchema(item: Item | undefined, site: Site, enclosing: readonly string[]): Schema | undefined {
  if (item?.type !== "Schema") return undefined;
  const xsd = child(item.data, "XSD", "schema");
  const rootElement = childText(item.data, "RootElementName");
  const purpose = childText(item.data, "Purpose") || "Component";
  const fieldsOf = (holder: XmlElement | undefined): FieldDefinition[] =>
    // A schema that embeds itself stops here; deeper values are read as if they had no schema.
    enclosing.includes(item.id) ? [] : readFields(holder, item, site, [...enclosing, item.id]);
  const content = purpose === "Embedded" ? named(xsd, "complexType", rootElement) : named(xsd, "element", rootElement);
  const semantics = applicationData(item, "http://www.sdl.com/tridion/SemanticMapping/typeof");
  const definition = child(item.data, "RegionDefinition");
  return {
    id: item.id,
    title: item.title,
    purpose,
    namespace: childText(item.data, "NamespaceURI"),
    rootElement,
    fields: rootElement === "Metadata" && purpose !== "Embedded" ? [] : fieldsOf(content),
    metadataFields: fieldsOf(named(xsd, "element", "Metadata")),
    types: semantics?.trim() ? partsOf(textOf(parseXml(semantics, item.file, site.settings.limits.depth)), ",") : [],
    ...((purpose === "Region" || elements(definition).length > 0) && {
      region: readRegionRules(definition, item, site),
    }),
  };
}

function named(xsd: XmlElement | undefined, kind: string, name: string): XmlElement | undefined {
  return elements(xsd, kind).find((each) => each.attributes.name === name);
}

function readFields(
  holder: XmlElement | undefined,
  item: Item,
  site: Site,
  enclosing: readonly string[],
): FieldDefinition[] {
  const sequence = child(holder, "sequence") ?? child(holder, "complexType", "sequence");
  return elements(sequence, "element").map((declaration): FieldDefinition => {
    const hints = child(declaration, "annotation", "appinfo");
    const { name = "", maxOccurs = "1" } = declaration.attributes;
    const typeName = declaration.attributes.type ?? restrictedType(declaration) ?? "";
    const semantics = (kind: string): string[] =>
      elements(child(hints, "ExtensionXml"), kind).flatMap((each) => partsOf(textOf(each), ","));
    const common = {
      name,
      isMultiValue: maxOccurs !== "1",
      declaration,
      properties: semantics("property"),
      types: semantics("typeof"),
    };

    const link = child(hints, "EmbeddedSchema");
    const inline =
      named(child(item.data, "XSD", "schema"), "complexType", typeName) ?? child(declaration, "complexType");
    if (
      hrefOf(link) ||
      (child(inline, "sequence") && !hints?.children.some((hint) => "name" in hint && hint.name === "linktype"))
    ) {
      const pasted = (): FieldDefinition[] =>
        enclosing.includes(typeName || name) ? [] : readFields(inline, item, site, [...enclosing, typeName || name]);
      const embedded =
        readSchema(site.follow(link, item), site, enclosing) ?? impliedSchema(typeName || name, { fields: pasted() });
      return { ...common, type: "embedded", embedded };
    }
    if (typeName.startsWith("category:"))
      return { ...common, type: "keyword", category: typeName.slice("category:".length) };
    const linkType = childText(hints, "linktype");
    if (typeName === "tcmi:SimpleLink" || linkType)
      return { ...common, type: LINK_TYPES.get(linkType) ?? "componentLink" };
    return { ...common, type: SIMPLE_TYPES.get(typeName) ?? "text" };
  });
}

function restrictedType(declaration: XmlElement): string | undefined {
  const complex = child(declaration, "complexType");
  const content =
    child(declaration, "simpleType") ?? child(complex, "simpleContent") ?? child(complex, "complexContent");
  return (child(content, "restriction") ?? child(content, "extension"))?.attributes.base;
}

/** A schema for content that has none. */
export function impliedSchema(rootElement: string, known: Partial<Schema> = {}): Schema {
  return {
    id: undefined,
    title: rootElement,
    purpose: "Component",
    namespace: "",
    rootElement,
    fields: [],
    metadataFields: [],
    types: [],
    ...known,
  };
}

function readRegionRules(definition: XmlElement | undefined, item: Item, site: Site): RegionRules {
  const constraints = child(definition, "ComponentPresentationConstraints");
  const maxOccurs = Number.parseInt(childText(constraints, "OccurrenceConstraint", "MaxOccurs"), 10);
  // A constraint on an item that the content lacks must still constrain.
  const targetOf = (link: XmlElement | undefined): string | undefined =>
    site.resolve(link, item) ?? (hrefOf(link) && "tcm:0-0-0");
  return {
    minOccurs: Number(childText(constraints, "OccurrenceConstraint", "MinOccurs")) || 0,
    ...(maxOccurs >= 0 && { maxOccurs }),
    types: elements(constraints, "TypeConstraint").map((constraint) => ({
      schemaId: targetOf(child(constraint, "BasedOnSchema")),
      templateId: targetOf(child(constraint, "BasedOnComponentTemplate")),
    })),
    nested: elements(child(definition, "NestedRegions")).map((region) => ({
      name: childText(region, "RegionName"),
      schemaId: site.tryResolve(child(region, "RegionSchema"), item),
      isMandatory: childText(region, "IsMandatory") !== "false",
    })),
  };
}
