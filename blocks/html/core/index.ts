import type { CoreViews } from "../../view-models/core/index.ts";
import type { EntityRender, PageRender, RegionRender } from "../../view-models/view.ts";
import * as content from "./content.ts";
import * as layout from "./layout.ts";
import * as links from "./links.ts";
import * as lists from "./lists.ts";

const pageViews: Record<string, PageRender> = { GeneralPage: layout.generalPage };

const regionViews: Record<string, RegionRender> = {
  Header: layout.header,
  Footer: layout.footer,
  Nav: layout.headerNavigation,
  Hero: layout.hero,
  "Multi-Column": layout.columns,
  "*-Column": layout.columns,
};

const entityViews: Record<string, EntityRender> = {
  Article: content.article,
  Image: content.picture,
  Download: content.download,
  YouTubeVideo: content.video,
  Place: content.place,
  "Teaser*": lists.teaser,
  ItemList: lists.teasers,
  Carousel: lists.carousel,
  Accordion: lists.accordion,
  Tab: lists.tabs,
  List: lists.shortList,
  PagedList: lists.pagedList,
  ThumbnailList: lists.thumbnails,
  HeaderLogo: links.logo,
  HeaderLinks: links.headerLinks,
  FooterLinks: links.footerLinks,
  FooterLinkGroup: links.linkGroup,
  LinkList: links.linkGroup,
  SocialLinks: links.socialLinks,
  SocialSharing: links.socialSharing,
  "*Links": links.linkGroup,
  Notification: links.notification,
  OldBrowserNotificationBar: links.oldBrowserNotification,
  "*NotificationBar": links.notification,
  LanguageSelector: links.languageSelector,
  TopNavigation: links.navigation,
  LeftNavigation: links.navigation,
  Breadcrumb: links.navigation,
  SiteMap: links.navigation,
};

export const coreViews: CoreViews = { page: pageViews, region: regionViews, entity: entityViews };
