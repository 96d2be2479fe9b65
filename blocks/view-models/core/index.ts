import type { Model } from "../model.ts";
import type { Module, RegisteredView, ViewKind } from "../module.ts";
import { entryFor } from "../registry.ts";
import * as models from "./models.ts";
import { nameListedTeasers } from "./name-teasers.ts";

type ModelsByView = Record<string, Model | undefined>;

const REGION_MODELS: ModelsByView = { "Multi-Column": models.MultiColumnRegion };

const ENTITY_MODELS: ModelsByView = {
  Article: models.Article,
  Image: models.Image,
  Download: models.Download,
  YouTubeVideo: models.YouTubeVideo,
  Place: models.Place,
  Teaser: models.Teaser,
  "Teaser*": models.Teaser,
  HeaderLogo: models.Teaser,
  ItemList: models.ItemList,
  Accordion: models.ItemList,
  Carousel: models.ItemList,
  Tab: models.ItemList,
  List: models.ContentList,
  PagedList: models.ContentList,
  ThumbnailList: models.ContentList,
  LinkList: models.LinkList,
  FooterLinkGroup: models.LinkList,
  SocialLinks: models.TagLinkList,
  SocialSharing: models.TagLinkList,
  "*Links": models.LinkList,
  Notification: models.Notification,
  "*NotificationBar": models.Notification,
  LanguageSelector: models.Configuration,
  // These show the site's navigation, not their component.
  TopNavigation: undefined,
  LeftNavigation: undefined,
  Breadcrumb: undefined,
  SiteMap: undefined,
};

/** The render functions of Core's views, by kind and name. */
export type CoreViews = { [Kind in ViewKind]: Record<string, RegisteredView<Kind>["render"]> };

/** DXA's Core module. Only Write HTML needs its `views`. */
export function coreModule(views?: CoreViews): Module {
  return {
    kind: "module",
    name: "Core",
    models: Object.values(models),
    views: {
      page: paired<"page">({}, views?.page),
      region: paired<"region">(REGION_MODELS, views?.region),
      entity: paired<"entity">(ENTITY_MODELS, views?.entity),
    },
    blocks: [nameListedTeasers],
  };
}

function paired<Kind extends ViewKind>(
  byView: ModelsByView,
  renders: Record<string, RegisteredView<Kind>["render"]> = {},
): Record<string, RegisteredView<Kind>> {
  const names = Object.keys({ ...byView, ...renders });
  return Object.fromEntries(
    names.map((name) => [name, { model: entryFor(byView, name), render: entryFor(renders, name) }]),
  );
}
