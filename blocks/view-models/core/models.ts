// The models of DXA's Core module.

import { Link, Media, Tag } from "../base-models.ts";
import { defineModel, SCHEMA_ORG, type SemanticEntity } from "../model.ts";
import { property } from "../property.ts";

function schemaOrg(name: string): SemanticEntity {
  return { name, vocabulary: SCHEMA_ORG, prefix: "s", public: true };
}

export const Image = defineModel({
  name: "Image",
  extends: Media,
  entities: [schemaOrg("ImageObject"), { name: "Image", prefix: "c" }],
  view: "Core:Image",
  properties: { alternateText: property.text("s:name", "c:altText") },
});

export const Download = defineModel({
  name: "Download",
  extends: Media,
  entities: [schemaOrg("DataDownload")],
  view: "Core:Download",
  properties: { description: property.text("s:name", "s:description") },
});

export const YouTubeVideo = defineModel({
  name: "YouTubeVideo",
  extends: Media,
  entities: [schemaOrg("VideoObject")],
  view: "Core:YouTubeVideo",
  properties: { headline: property.text(), youTubeId: property.text() },
});

export const Paragraph = defineModel({
  name: "Paragraph",
  properties: {
    subheading: property.text(),
    content: property.richText(),
    media: property.model(Media),
    caption: property.text(),
  },
});

export const Article = defineModel({
  name: "Article",
  entities: [schemaOrg("Article")],
  view: "Core:Article",
  properties: {
    headline: property.text("s:headline"),
    image: property.model(Image, "s:image"),
    date: property.date("s:dateCreated"),
    description: property.text("s:about"),
    articleBody: property.model(Paragraph, "s:articleBody").list(),
  },
});

export const Location = defineModel({
  name: "Location",
  properties: { latitude: property.number(), longitude: property.number(), query: property.text() },
});

export const Place = defineModel({
  name: "Place",
  entities: [schemaOrg("Place")],
  properties: {
    name: property.text("s:name"),
    image: property.model(Image, "s:image"),
    address: property.richText("s:address"),
    telephone: property.text("s:telephone"),
    faxNumber: property.text("s:faxNumber"),
    email: property.text("s:email"),
    location: property.model(Location, "s:geo"),
  },
});

export const LinkList = defineModel({
  name: "LinkList",
  entities: [{ name: "SocialLinks", prefix: "s" }],
  properties: { headline: property.text(), links: property.model(Link, "link", "s:link").list() },
});

export const TagLink = defineModel({
  name: "TagLink",
  properties: { url: property.text("internalLink", "externalLink"), tag: property.model(Tag) },
});

export const TagLinkList = defineModel({
  name: "TagLinkList",
  properties: { headline: property.text(), links: property.model(TagLink).list() },
});

export const Notification = defineModel({
  name: "Notification",
  entities: [{ name: "NotificationBar" }],
  properties: {
    headline: property.text(),
    text: property.text(),
    continue: property.text(),
    link: property.model(Link),
  },
});

export const Teaser = defineModel({
  name: "Teaser",
  entities: [
    { name: "Article", prefix: "a" },
    { name: "NewsArticle", prefix: "n" },
    { name: "Place", prefix: "p" },
    { name: "Image", prefix: "i" },
    { name: "StandardMetadata", prefix: "m" },
    { name: "LinkedContent", prefix: "c" },
  ],
  view: "Core:Teaser",
  properties: {
    link: property.model(Link, "n:_self", "a:_self", "p:_self", "c:link"),
    headline: property.text("n:name", "a:name", "headline", "a:headline", "p:name", "c:subheading"),
    media: property.model(Media, "i:_self", "a:image", "n:image", "c:media"),
    text: property.richText("n:introText", "a:introText", "content", "m:description", "c:content"),
    date: property.date("m:dateCreated"),
    location: property.model(Location, "p:location"),
  },
});

export const ItemList = defineModel({
  name: "ItemList",
  entities: [schemaOrg("ItemList")],
  properties: {
    headline: property.text("s:headline"),
    itemListElements: property.model(Teaser, "s:itemListElement").list(),
  },
});

/** A Content Query with its results, or any other list with its own items. */
export const ContentList = defineModel({
  name: "ContentList",
  properties: {
    headline: property.text(),
    link: property.model(Link),
    itemListElements: property.model(Teaser, "_items", "itemListElement").list(),
  },
});

export const Configuration = defineModel({ name: "Configuration", properties: { settings: property.all() } });

export const MultiColumnRegion = defineModel({
  name: "MultiColumnRegion",
  properties: { numberOfColumns: property.integer() },
});
