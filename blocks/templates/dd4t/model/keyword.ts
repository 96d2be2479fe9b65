import { type Item, type RawField, type Site, type XmlElement, xml } from "../../../../pipeline/index.ts";
import { getOrCreate } from "../../../../support/collections.ts";
import { metadataSchemaIdOf } from "../../../page/containers.ts";
import { FIELD_TYPES } from "../../dxa/items.ts";
import { NO_ITEM, titleOf } from "../../links.ts";
import type { ModelBuild } from "./build.ts";
import { type FieldHolder, metadataFieldsOf } from "./fields.ts";
import type { Category, Identity, Keyword } from "./types.ts";

/** A keyword at a level. At 0 or less it has no metadata, and in 1.x it never has. */
export function keywordOf(item: Item, level: number, build: ModelBuild): Keyword {
  return build.load(item, level, () => {
    const { context, options } = build;
    const schemaId = options.isDxa ? metadataSchemaIdOf(context, item) : undefined;
    const category = categoryAt(item.parentId, context);
    return {
      ...plainKeyword({ Id: item.id, Title: item.title }, category, ancestorsOf(item, context)),
      Description: xml.textOf(xml.child(item.data, "Description")),
      Key: xml.textOf(xml.child(item.data, "Key")),
      MetadataFields: level > 0 && options.generation === 2 ? metadataFieldsOf(item, level, build) : {},
      ExtensionData: schemaId
        ? { DXA: { MetadataSchemaId: { Name: "MetadataSchemaId", Values: [schemaId], FieldType: FIELD_TYPES.text } } }
        : undefined,
    };
  });
}

/** All that is left of a keyword that the content lacks is its title. */
export function missingKeyword(value: XmlElement, category: Identity | undefined): Keyword | undefined {
  const Title = xml.textOf(value).trim() || value.attributes["xlink:title"];
  return Title ? plainKeyword({ Id: NO_ITEM, Title }, category, []) : undefined;
}

/** The category of a keyword field. Its keywords tell it even if the export has only a placeholder for it. */
export function categoryOf(field: RawField, site: Site): Identity | undefined {
  const { category } = field.definition;
  const known = field.values.map((value) => site.keyword(field, value)?.parentId).find((id) => id);
  return categoryAt(known ?? (category && site.category(category)), site);
}

function categoryAt(id: string | undefined, site: Site): Identity | undefined {
  return id ? { Id: id, Title: titleOf(id, site) } : undefined;
}

export function plainKeyword(keyword: Identity, category: Identity | undefined, ancestors: readonly string[]): Keyword {
  return {
    IsRoot: false,
    IsAbstract: false,
    Description: "",
    Key: "",
    TaxonomyId: category?.Id ?? NO_ITEM,
    Path: ["", category?.Title ?? [], ...ancestors, keyword.Title].flat().join("\\"),
    RelatedKeywords: [],
    ParentKeywords: [],
    MetadataFields: {},
    ...keyword,
  };
}

/** The titles of a keyword's ancestors by first parent, outermost first. */
function ancestorsOf(keyword: Item, site: Site): string[] {
  const titles = new Map([[keyword.id, keyword.title]]);
  for (let item: Item | undefined = keyword; item; ) {
    const id: string | undefined = site.resolve(xml.elements(xml.child(item.data, "ParentKeywords"))[0], item);
    if (!id || titles.has(id)) break;
    titles.set(id, titleOf(id, site));
    item = site.item(id);
  }
  return [...titles.values()].slice(1).reverse();
}

/** The level of the keywords in `Categories` and in conditions, whatever the configured one. */
export const KEYWORD_LEVEL = 2;

/** The categories of the keyword fields, empty ones too, down to those directly inside an embedded field. */
export function categoriesOf(holders: readonly FieldHolder[], build: ModelBuild): Category[] {
  const { context } = build;
  const withInner = (field: RawField): RawField[] =>
    field.definition.type === "embedded"
      ? field.values.flatMap((value) => context.embeddedFields(field, value))
      : [field];
  const categories = new Map<string, Category>();
  for (const field of holders.flatMap(({ element, fields }) => (element ? fields.flatMap(withInner) : []))) {
    const category = field.definition.type === "keyword" ? categoryOf(field, context) : undefined;
    if (!category) continue;
    const { Keywords } = getOrCreate(categories, category.Id, (): Category => ({ Keywords: [], ...category }));
    for (const value of field.values) {
      const item = context.keyword(field, value);
      if (item && !Keywords.some(({ Id }) => Id === item.id)) Keywords.push(listedKeyword(item, build));
    }
  }
  return [...categories.values()];
}

/**
 * The level starts again here, so a keyword that links to a component tagged with it would never end.
 * Inside itself it is therefore a summary.
 */
function listedKeyword(item: Item, build: ModelBuild): Keyword {
  const { categorized } = build;
  if (categorized.has(item.id)) return keywordOf(item, 0, build);
  categorized.add(item.id);
  const keyword = keywordOf(item, KEYWORD_LEVEL, build);
  categorized.delete(item.id);
  return keyword;
}
