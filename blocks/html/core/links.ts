import { encodePath } from "../../../pipeline/index.ts";
import type { LinkList, Notification, TagLinkList, Teaser } from "../../view-models/core/models.ts";
import type { ModelOf } from "../../view-models/module.ts";
import { provenanceOf } from "../../view-models/provenance.ts";
import type { EntityHelpers, Markup } from "../../view-models/view.ts";
import { around, h, headingTag } from "../markup.ts";
import { entityMenu, languageMenu } from "../menus.ts";
import { linkOrText } from "../parts.ts";
import { homePath, siteName } from "../sites.ts";
import { uiText } from "../ui-text.ts";

type LinkListModel = ModelOf<typeof LinkList>;

function linkItems(model: LinkListModel, html: EntityHelpers): Markup {
  const items = html.field(model, "links", ({ url, linkText, alternateText }) =>
    h("li", linkOrText(url, linkText ?? alternateText ?? url, { title: alternateText })),
  );
  return around("ul.links", items);
}

export function logo(model: ModelOf<typeof Teaser>, html: EntityHelpers): Markup {
  const { publication } = html.context;
  const name = model.headline ?? siteName(publication);
  const entity = model.media && provenanceOf(model.media)?.entity;
  const content = entity
    ? html.field(model, "media", () => html.image(entity, { alt: model.link?.alternateText ?? name }))
    : name;
  return linkOrText(model.link?.url ?? encodePath(homePath(publication)), content, { className: "brand" });
}

export function headerLinks(model: LinkListModel, html: EntityHelpers): Markup {
  return around("div", linkItems(model, html));
}

export function footerLinks(model: LinkListModel, html: EntityHelpers): Markup {
  return h("div.legal", html.field(model, "headline", "span"), linkItems(model, html));
}

export function linkGroup(model: LinkListModel, html: EntityHelpers): Markup {
  return h("section", html.field(model, "headline", headingTag(html.level)), linkItems(model, html));
}

export function socialLinks(model: ModelOf<typeof TagLinkList>, html: EntityHelpers): Markup {
  const items = html.field(model, "links", ({ url, tag }) => {
    const name = tag?.displayText ?? url ?? "";
    return h("li", linkOrText(url, name, { title: uiText(html.context, "visitUsSocialLinkTitle", name) }));
  });
  return h("section", html.field(model, "headline", headingTag(html.level)), around("ul.links", items));
}

/** Each link has `{0}` for the page's full address, so there are none without a base URL. */
export function socialSharing(model: ModelOf<typeof TagLinkList>, { address, context, field }: EntityHelpers): Markup {
  if (!address) return undefined;
  const items = field(model, "links", ({ url, tag }) => {
    const name = tag?.displayText ?? "";
    const title = uiText(context, "shareOnSocialLinkTitle", name);
    return h("li", linkOrText(url?.replaceAll("{0}", encodeURIComponent(address)), name, { title }));
  });
  return h("div.share", h("span", uiText(context, "shareOnSocialCaption")), around("ul.links", items));
}

export function notification(model: ModelOf<typeof Notification>, html: EntityHelpers): Markup {
  const { link } = model;
  return h(
    "p.notice",
    html.field(model, "headline", "strong"),
    " ",
    html.field(model, "text", "span"),
    " ",
    link && linkOrText(link.url, link.linkText ?? link.url),
  );
}

/** Every browser that can read the stylesheet hides it. */
export function oldBrowserNotification(model: ModelOf<typeof Notification>, html: EntityHelpers): Markup {
  return h("div.for-old-browsers", notification(model, html));
}

export function languageSelector(_model: unknown, html: EntityHelpers): Markup {
  return languageMenu(html.context);
}

export function navigation(_model: unknown, html: EntityHelpers): Markup {
  return entityMenu(html.self, html.context);
}
