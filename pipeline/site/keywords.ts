import type { Item } from "../content/item.ts";
import { childText, hrefOf, textOf, type XmlElement } from "../content/xml.ts";
import { defineFact } from "../facts/fact.ts";
import type { RawField } from "../model/raw-fields.ts";
import type { Site } from "./site.ts";

function xmlNameOf(category: Item): string {
  return childText(category.data, "XMLName") || category.title;
}

export const categoryByNameFact = defineFact("category", (site, name): string | undefined =>
  site.list("Category").find((id) => {
    const category = site.item(id);
    return category && xmlNameOf(category) === name;
  }),
);

/** The argument is a category's XML name, a line break and a title. */
const keywordByTitleFact = defineFact("keyword", (site, argument): string | undefined => {
  const [category, title] = [argument.slice(0, argument.indexOf("\n")), argument.slice(argument.indexOf("\n") + 1)];
  return site.list("Keyword", title).find((id) => {
    const holder = site.item(site.place(id)?.parentId ?? "");
    return !holder || xmlNameOf(holder) === category;
  });
});

export function keywordOf(site: Site, field: Omit<RawField, "values">, value: XmlElement): Item | undefined {
  const title = textOf(value).trim() || (value.attributes["xlink:title"] ?? "");
  const id = hrefOf(value)
    ? site.resolve(value, field.origin)
    : site.get(keywordByTitleFact, `${field.definition.category ?? ""}\n${title}`);
  return id ? site.item(id) : undefined;
}
