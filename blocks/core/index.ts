import type { Model } from "../view-models/model.ts";
import type { Module, RegisteredView, ViewKind } from "../view-models/module.ts";
import { entryFor } from "../view-models/registry.ts";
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

/** DXA's Core module. Its render functions are loaded only if HTML is wanted. */
export async function coreModule(withHtml: boolean): Promise<Module> {
  const views = withHtml ? await import("./views/index.ts") : undefined;
  return {
    kind: "module",
    name: "Core",
    models: Object.values(models),
    views: {
      page: paired<"page">({}, views?.pageViews),
      region: paired<"region">(REGION_MODELS, views?.regionViews),
      entity: paired<"entity">(ENTITY_MODELS, views?.entityViews),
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
