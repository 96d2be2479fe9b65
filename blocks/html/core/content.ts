import type {
  Article,
  Download,
  Image,
  Location,
  Paragraph,
  Place,
  YouTubeVideo,
} from "../../view-models/core/models.ts";
import type { ModelOf } from "../../view-models/module.ts";
import type { EntityHelpers, Markup } from "../../view-models/view.ts";
import { genericEntity } from "../generic-entity.ts";
import { around, h, headingTag } from "../markup.ts";
import { dateElement, downloadLink, linkOrText } from "../parts.ts";
import { uiText } from "../ui-text.ts";

export function article(model: ModelOf<typeof Article>, html: EntityHelpers): Markup {
  // A template called Article may present a schema of which the model knows nothing.
  if (!model.headline && !model.articleBody) return genericEntity(html.self, html);
  return h(
    "article.article",
    html.field(model, "headline", headingTag(html.level)),
    around(
      "p",
      html.field(model, "date", (date) => dateElement(date, html.page.locale)),
    ),
    around(
      "div.banner",
      html.field(model, "image", (each) => html.entity(each)),
    ),
    html.field(model, "articleBody", (each) => paragraph(each, html)),
  );
}

function paragraph(model: ModelOf<typeof Paragraph>, html: EntityHelpers): Markup {
  return h(
    "section",
    html.field(model, "subheading", headingTag(html.level + 1)),
    around(
      "figure",
      html.field(model, "media", (media) => html.entity(media)),
      html.field(model, "caption", "figcaption"),
    ),
    html.field(model, "content", "div.rich"),
  );
}

export function picture({ alternateText }: ModelOf<typeof Image>, html: EntityHelpers): Markup {
  return html.image(html.self, { alt: alternateText });
}

export function download(model: ModelOf<typeof Download>, html: EntityHelpers): Markup {
  const link = downloadLink(html.self);
  return html.self.isEmbedded ? link : h("div.download", link, html.field(model, "description", "p"));
}

/** A link to the video, not a player: a page loads nothing from elsewhere. */
export function video(model: ModelOf<typeof YouTubeVideo>, html: EntityHelpers): Markup {
  const url = model.youTubeId && `https://www.youtube.com/watch?v=${encodeURIComponent(model.youTubeId.trim())}`;
  const watch = uiText(html.context, "watchVideoText");
  const ariaLabel = [watch, model.headline].filter(Boolean).join(": ");
  const still = model.url
    ? linkOrText(url, html.image(html.self, { alt: "" }), { className: "video", ariaLabel })
    : undefined;
  if (still && !html.self.template) return still;
  const heading = html.field(model, "headline", headingTag(html.level));
  return h("div.card", still, h("div.card-body", heading, url && h("p", linkOrText(url, watch))));
}

export function place(model: ModelOf<typeof Place>, html: EntityHelpers): Markup {
  const { context } = html;
  const subheading = headingTag(html.level + 1);
  const contact = (name: "telephone" | "faxNumber" | "email", caption: string, scheme?: string): Markup =>
    model[name] && [
      h("dt", caption),
      html.field(model, name, (text) => h("dd", linkOrText(scheme && `${scheme}:${text.replace(/\s/g, "")}`, text))),
    ];
  const contacts = around(
    "dl.facts",
    contact("telephone", uiText(context, "teleponeCaptionText"), "tel"),
    contact("faxNumber", uiText(context, "faxCaptionText")),
    contact("email", uiText(context, "emailCaptionText"), "mailto"),
  );
  return h(
    "article.article",
    html.field(model, "name", headingTag(html.level)),
    around(
      "div.banner",
      html.field(model, "image", (each) => html.entity(each)),
    ),
    h(
      "div.columns",
      { style: "--columns: 2" },
      around(
        "div",
        model.address && h(subheading, uiText(context, "addressHeadingText")),
        html.field(model, "address", "div.rich.address"),
        mapLink(model.location, html),
      ),
      contacts && h("div", h(subheading, uiText(context, "placeContactHeadingText")), contacts),
    ),
  );
}

export function mapLink(location: ModelOf<typeof Location> | undefined, html: EntityHelpers): Markup {
  const { latitude, longitude, query } = location ?? {};
  const where =
    latitude !== undefined && longitude !== undefined
      ? `?mlat=${latitude}&mlon=${longitude}#map=16/${latitude}/${longitude}`
      : query && `search?query=${encodeURIComponent(query)}`;
  const text = uiText(html.context, "largeMapLinkText");
  return where && h("p", h("a", { href: `https://www.openstreetmap.org/${where}` }, text));
}
