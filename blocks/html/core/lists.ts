import type { ContentList, ItemList, Teaser } from "../../view-models/core/models.ts";
import type { ModelOf } from "../../view-models/module.ts";
import { provenanceOf } from "../../view-models/provenance.ts";
import type { EntityHelpers, Markup } from "../../view-models/view.ts";
import { around, h, headingTag } from "../markup.ts";
import { dateElement, linkOrText } from "../parts.ts";
import { uiText } from "../ui-text.ts";
import { mapLink } from "./content.ts";

type TeaserModel = ModelOf<typeof Teaser>;
type ListModel = ModelOf<typeof ItemList | typeof ContentList>;

/** A teaser's own link or, for a listed component of a schema that the model does not know, that component's page. */
function targetOf(model: TeaserModel): string | undefined {
  return model.link?.url ?? (model.link ? undefined : provenanceOf(model)?.entity?.pageUrl);
}

function titleOf(model: TeaserModel): string | undefined {
  return model.headline ?? provenanceOf(model)?.entity?.title;
}

function linkedHeading(model: TeaserModel, level: number, html: EntityHelpers): Markup {
  const heading = (): Markup => h(headingTag(level), linkOrText(targetOf(model), titleOf(model)));
  return model.headline ? html.field(model, "headline", heading) : titleOf(model) && heading();
}

function moreLink({ link }: Pick<TeaserModel, "link">, html: EntityHelpers, className?: string): Markup {
  const text = link?.linkText ?? uiText(html.context, "readMoreLinkText");
  return link?.url && h("p", linkOrText(link.url, text, { className, title: link.alternateText }));
}

function mediaOf(model: TeaserModel, html: EntityHelpers): Markup {
  return html.field(model, "media", (media) => html.entity(media));
}

function dateOf(model: TeaserModel, html: EntityHelpers): Markup {
  return html.field(model, "date", (date) => dateElement(date, html.page.locale));
}

function headline(model: ListModel, html: EntityHelpers): Markup {
  return html.field(model, "headline", headingTag(html.level));
}

/** The rank for the headings of a list's items. */
function itemLevel(model: ListModel, html: EntityHelpers): number {
  return Math.max(2, model.headline ? html.level + 1 : html.level);
}

function card(model: TeaserModel, level: number, html: EntityHelpers): Markup {
  // A place's teaser has no picture of its own, and its map would come from elsewhere.
  const photo = model.location && !model.media && html.self.fields.image;
  return h(
    "article.card",
    photo ? html.value(photo) : mediaOf(model, html),
    h(
      "div.card-body",
      linkedHeading(model, level, html),
      dateOf(model, html),
      html.field(model, "text", "div.rich"),
      mapLink(model.location, html) || moreLink(model, html),
    ),
  );
}

export function teaser(model: TeaserModel, html: EntityHelpers): Markup {
  return card(model, Math.max(html.level, 2), html);
}

export function teasers(model: ListModel, html: EntityHelpers): Markup {
  const cards = html.field(model, "itemListElements", (item) => card(item, itemLevel(model, html), html));
  return h("section", headline(model, html), around("div.tiles", cards));
}

/** Slides that scroll and snap, with links between them, so that it needs no script. */
export function carousel(model: ListModel, html: EntityHelpers): Markup {
  const items = model.itemListElements ?? [];
  const prefix = html.uniqueId(`slide-${html.self.id.split("-")[1]}`);
  const idOf = (position: number): string => `${prefix}-${position + 1}`;
  const dots = (current: number): Markup =>
    items.map((item, position) => {
      const ariaCurrent = position === current ? "true" : undefined;
      return h("a", { href: `#${idOf(position)}`, ariaLabel: titleOf(item) ?? String(position + 1), ariaCurrent });
    });
  const slides = html.field(model, "itemListElements", (item, position) =>
    h(
      "div.slide",
      { id: idOf(position) },
      mediaOf(item, html),
      html.field(item, "headline", "h2"),
      html.field(item, "text", "div.rich"),
      moreLink(item, html, "button"),
      items.length > 1 && h("div.dots", dots(position)),
    ),
  );
  return around("div.slides", slides);
}

function panels(model: ListModel, html: EntityHelpers, group?: string): Markup {
  const items = html.field(model, "itemListElements", (item, position) =>
    h(
      "details",
      { name: group, open: group !== undefined && position === 0 },
      h("summary", html.field(item, "headline", "span")),
      mediaOf(item, html),
      html.field(item, "text", "div.rich"),
      moreLink(item, html),
    ),
  );
  return h("section.panels", headline(model, html), items);
}

export function accordion(model: ListModel, html: EntityHelpers): Markup {
  return panels(model, html);
}

/** Panels of which one is open at a time. */
export function tabs(model: ListModel, html: EntityHelpers): Markup {
  return panels(model, html, html.uniqueId(`tabs-${html.self.id.split("-")[1]}`));
}

export function shortList(model: ModelOf<typeof ContentList>, html: EntityHelpers): Markup {
  const items = html.field(model, "itemListElements", (item) =>
    h("li", linkOrText(targetOf(item), titleOf(item)), dateOf(item, html)),
  );
  return h(
    "section.card",
    h("div.card-body", headline(model, html), around("ul.results", items), moreLink(model, html)),
  );
}

export function pagedList(model: ModelOf<typeof ContentList>, html: EntityHelpers): Markup {
  const items = html.field(model, "itemListElements", (item) =>
    h(
      "li",
      linkedHeading(item, itemLevel(model, html), html),
      dateOf(item, html),
      html.field(item, "text", "div.rich"),
    ),
  );
  return h("section", headline(model, html), around("ul.results", items), html.pager(), moreLink(model, html));
}

export function thumbnails(model: ModelOf<typeof ContentList>, html: EntityHelpers): Markup {
  const items = html.field(model, "itemListElements", (item) => {
    const entity = item.media && provenanceOf(item.media)?.entity;
    const isImage = entity?.media?.mimeType.startsWith("image/");
    // The image is all that its link holds, so it must have a name.
    const alt = titleOf(item) || entity?.metadata.altText?.toString() || entity?.title;
    const picture = entity && isImage && linkOrText(item.link?.url ?? item.media?.url, html.image(entity, { alt }));
    return h("figure", picture || mediaOf(item, html), html.field(item, "headline", "figcaption"));
  });
  return h("section", headline(model, html), around("div.tiles", items), html.pager());
}
