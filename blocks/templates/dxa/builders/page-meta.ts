import { type Item, type PageOutline, parseUri, type Site, type XmlElement, xml } from "../../../../pipeline/index.ts";
import { dictionary } from "../../../../support/collections.ts";
import { mainPresentationOf } from "../../../page/grouping.ts";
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
      const [content, metadata] = [xml.contentOf(main), xml.metadataOf(main.data)];
      title ??= textAt(metadata, "standardMeta/name") ?? textAt(content, "headline");
      description ??= textAt(metadata, "standardMeta/description");
      image ??= addressOf(context, xml.child(content, "image"), main);
    }
    title ??= dxaShortTitle(page.title);

    const added = {
      "twitter:card": "summary",
      "og:title": title,
      "og:type": "article",
      "og:locale": context.dxaLocalization("culture"),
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
  return xml.elements(holder).flatMap((field) => {
    if (xml.isEmptyField(field)) return [];
    return xml.hrefOf(field) || isRichText(field) || xml.elements(field).length === 0 ? [field] : leavesOf(field);
  });
}

function flatText(field: XmlElement, page: PageOutline, build: ModelBuild): string | undefined {
  if (xml.hrefOf(field)) {
    const address = addressOf(build.context, field, page);
    const keyword = address && parseUri(address)?.type === "Keyword" ? build.context.item(address) : undefined;
    return keyword
      ? xml.textOf(xml.child(keyword.data, "Description")) || keyword.title
      : address || xml.textOf(field) || undefined;
  }
  if (!isRichText(field)) return xml.textOf(field);
  const { Fragments } = richTextOf(field, page, 0, build);
  return Fragments.filter((fragment) => typeof fragment === "string").join("");
}

function mainComponent(page: PageOutline, site: Site): Item | undefined {
  const main = mainPresentationOf(page, site);
  return main && site.item(main.componentId);
}
