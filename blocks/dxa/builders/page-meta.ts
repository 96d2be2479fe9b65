import { contentOf, type Item, metadataOf } from "../../../pipeline/content/item.ts";
import { parseUri } from "../../../pipeline/content/uri.ts";
import { child, elements, hrefOf, isEmptyField, textOf, type XmlElement } from "../../../pipeline/content/xml.ts";
import { localizationSettingFact } from "../../../pipeline/site/modules.ts";
import type { PageOutline } from "../../../pipeline/site/pages.ts";
import type { Site } from "../../../pipeline/site/site.ts";
import { dictionary } from "../../../support/collections.ts";
import { mainPresentationOf } from "../../page-model/grouping.ts";
import { addressOf, dxaShortTitle, textAt } from "../items.ts";
import type { ModelBuild, ModelBuilder } from "../model/build.ts";
import { isRichText } from "../model/fields.ts";
import { richTextOf } from "../model/rich-text.ts";

/** Gives a page its title and `Meta`: from its own metadata, and failing that from its main component. */
export const pageMetaBuilder: ModelBuilder = {
  page(model, page, build) {
    const { context } = build;
    const meta = dictionary<string>();
    for (const field of leavesOf(page.metadata)) {
      const text = flatText(field, page, build);
      if (text !== undefined) meta[field.name] = field.name in meta ? `${meta[field.name]}, ${text}` : text;
    }

    let { title, description, image } = meta;
    const main = title === undefined || description === undefined ? mainComponent(page, context) : undefined;
    if (main) {
      const [content, metadata] = [contentOf(main), metadataOf(main.data)];
      title ??= textAt(metadata, "standardMeta/name") ?? textAt(content, "headline");
      description ??= textAt(metadata, "standardMeta/description");
      image ??= addressOf(context, child(content, "image"), main);
    }
    title ??= dxaShortTitle(page.title);

    const added = {
      "twitter:card": "summary",
      "og:title": title,
      "og:type": "article",
      "og:locale": context.get(localizationSettingFact, "culture"),
      "og:description": description,
      "og:image": image,
      description: description ?? title,
    };
    for (const [name, text] of Object.entries(added)) if (text !== undefined) meta[name] = text;
    model.Title = title;
    model.Meta = meta;
  },
};

function leavesOf(holder: XmlElement | undefined): XmlElement[] {
  return elements(holder).flatMap((field) => {
    if (isEmptyField(field)) return [];
    return hrefOf(field) || isRichText(field) || elements(field).length === 0 ? [field] : leavesOf(field);
  });
}

function flatText(field: XmlElement, page: PageOutline, build: ModelBuild): string | undefined {
  if (hrefOf(field)) {
    const address = addressOf(build.context, field, page);
    const keyword = address && parseUri(address)?.type === "Keyword" ? build.context.item(address) : undefined;
    return keyword
      ? textOf(child(keyword.data, "Description")) || keyword.title
      : address || textOf(field) || undefined;
  }
  if (!isRichText(field)) return textOf(field);
  const { Fragments } = richTextOf(field, page, 0, build);
  return Fragments.filter((fragment) => typeof fragment === "string").join("");
}

function mainComponent(page: PageOutline, site: Site): Item | undefined {
  const main = mainPresentationOf(page, site);
  return main && site.item(main.componentId);
}
