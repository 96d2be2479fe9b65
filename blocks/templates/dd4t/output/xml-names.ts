// How the model's keys are spelled in XML. A key means the same in every object that has it.

/** The element of one member, for each key that is a list. */
export const MEMBERS: ReadonlyMap<string, string> = new Map([
  ["Values", "string"],
  ["NumericValues", "double"],
  ["DateTimeValues", "dateTime"],
  ["LinkedComponentValues", "Component"],
  ["EmbeddedValues", "FieldSet"],
  ["KeywordValues", "Keyword"],
  ["Keywords", "Keyword"],
  ["RelatedKeywords", "Keyword"],
  ["ParentKeywords", "Keyword"],
  ["Categories", "Category"],
  ["ComponentPresentations", "ComponentPresentation"],
  ["Regions", "Region"],
  ["Conditions", "Condition"],
]);

/** The element of one value, for each key that is a map. */
export const MAP_VALUES: ReadonlyMap<string, string> = new Map([
  ["Fields", "Field"],
  ["MetadataFields", "Field"],
  ["FieldSet", "Field"],
  ["ExtensionData", "FieldSet"],
]);

/** The names of an enum's numbers. */
export const ENUMS: ReadonlyMap<string, readonly string[]> = new Map<string, readonly string[]>([
  [
    "FieldType",
    "Text MultiLineText Xhtml Keyword Embedded MultiMediaLink ComponentLink ExternalLink Number Date".split(" "),
  ],
  ["ComponentType", ["Multimedia", "Normal"]],
  ["Operator", ["Equals", "GreaterThan", "LessThan", "NotEqual", "StringEquals", "Contains", "StartsWith", "EndsWith"]],
]);

/** The keys that are attributes, by element. */
export const ATTRIBUTES: ReadonlyMap<string, readonly string[]> = new Map([
  ["Field", ["FieldType", "CategoryName", "CategoryId", "XPath"]],
  ["Keyword", ["Description", "Key", "TaxonomyId", "Path"]],
]);
