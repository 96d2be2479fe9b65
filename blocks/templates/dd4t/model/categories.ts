import type { Item, RawField } from "../../../../pipeline/index.ts";
import { getOrCreate } from "../../../../support/collections.ts";
import type { ModelBuild } from "./build.ts";
import type { FieldHolder } from "./fields.ts";
import { categoryOf, keywordOf } from "./keyword.ts";
import type { Category, Keyword } from "./types.ts";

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
