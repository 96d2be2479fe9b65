import {
  type Block,
  defineBlock,
  defineFact,
  encodePath,
  type PageOutline,
  parseUri,
  presentationsOf,
  type Site,
  type XmlElement,
  xml,
} from "../../../pipeline/index.ts";
import { groupBy } from "../../../support/collections.ts";
import { inTitleOrder } from "../../../support/titles.ts";
import { templateOf } from "../../page/grouping.ts";
import { titlePathsIn } from "../../site/navigation-titles.ts";
import { addressOf, textAt } from "./items.ts";

interface SitemapItemData {
  Id: string | undefined;
  Type: "StructureGroup" | "Page";
  Title: string;
  Url: string;
  Visible: boolean;
  Items: SitemapItemData[];
}

interface SitemapSettings {
  /** Where to look for titles. Empty unless the navigation is localizable. */
  titlePaths: string[];
  /** The title of the page template for redirects, in lower case. */
  redirectTemplate: string;
}

const ORDER_PREFIX = /^\d{3}\s/;

/** Outputs the tree of structure groups and published pages, as the rendered component's metadata configures it. */
export const generateSitemap: Block = defineBlock({
  name: "Generate Sitemap",
  run(pkg, context) {
    pkg.push("Output", "text", context.get(sitemapFact, pkg.value("Component", "component").id));
  },
});

const settingsFact = defineFact("sitemap settings in", (site, componentId): SitemapSettings => {
  const component = site.item(componentId);
  const fields = component && xml.metadataOf(component.data);
  return {
    titlePaths: titlePathsIn(site, componentId).map((path) => path.join("/")),
    redirectTemplate: xml.childText(fields, "externalLinkTemplate").toLowerCase(),
  };
});

/** Kept for each page, so that one edit does not have all other components read again. The argument is two ids. */
const entryFact = defineFact("sitemap entry of", (site, argument): { title?: string; url?: string } => {
  const [pageId = "", componentId] = argument.split(" ");
  const page = site.page(pageId);
  const { titlePaths, redirectTemplate } = site.get(settingsFact, componentId);
  const url = page && redirectOf(page, redirectTemplate, site);
  return { title: page && titleFromComponents(page, titlePaths, site), ...(url && { url }) };
});

const sitemapFact = defineFact(
  "sitemap configured by",
  (site, componentId): string => {
    const { titlePaths } = site.get(settingsFact, componentId);
    const pagesByGroup = groupBy(site.pages(), (page) => page.groupId);

    const pageNode = ({ id, title, url }: PageOutline): SitemapItemData => {
      const entry = site.get(entryFact, `${id} ${componentId}`);
      return { Id: id, Type: "Page", ...shown(title, entry.title), Url: entry.url ?? encodePath(url), Items: [] };
    };
    const groupNode = (id: string | undefined, Url: string, holders = [id]): SitemapItemData => {
      const group = id ? site.item(id) : undefined;
      const stated = firstText([group && xml.metadataOf(group.data)], titlePaths);
      return { Id: id, Type: "StructureGroup", ...shown(titleOf(id), stated), Url, Items: itemsOf(holders) };
    };
    const titleOf = (id: string | undefined): string =>
      (id && (site.item(id) ?? site.place(id))?.title) || site.publication.title;
    const itemsOf = (holders: (string | undefined)[]): SitemapItemData[] => {
      const groups = holders
        .flatMap((id) => (id ? site.children(id) : []))
        .filter((id) => parseUri(id)?.type === "StructureGroup" && site.item(id) && !site.isExcluded(id))
        .map((id) => ({ id, title: titleOf(id) }));
      const members = [...groups, ...holders.flatMap((id) => pagesByGroup.get(id) ?? [])];
      return inTitleOrder(members.filter(({ title }) => !title.startsWith("_"))).map((member) =>
        "url" in member ? pageNode(member as PageOutline) : groupNode(member.id, site.structureGroup(member.id).path),
      );
    };

    const roots = site.rootGroups();
    return JSON.stringify(groupNode(roots[0], `${site.publication.path}/`, [...roots, undefined]));
  },
  { transient: true, wholeSite: true },
);

function shown(itemTitle: string, stated: string | undefined): Pick<SitemapItemData, "Title" | "Visible"> {
  return { Title: stated ?? itemTitle.replace(ORDER_PREFIX, ""), Visible: ORDER_PREFIX.test(itemTitle) };
}

function firstText(holders: (XmlElement | undefined)[], paths: readonly string[]): string | undefined {
  return paths.flatMap((path) => holders.map((fields) => textAt(fields, path))).find(Boolean);
}

function titleFromComponents(page: PageOutline, paths: readonly string[], site: Site): string | undefined {
  for (const { componentId } of paths.length > 0 ? presentationsOf(page) : []) {
    const component = site.item(componentId);
    const title = component && firstText([xml.contentOf(component), xml.metadataOf(component.data)], paths);
    if (title) return title;
  }
  return undefined;
}

function redirectOf(page: PageOutline, redirectTemplate: string, site: Site): string | undefined {
  const redirect = xml.child(page.metadata, "redirect");
  const template = redirect && templateOf(page, site);
  if (template?.title.toLowerCase() !== redirectTemplate) return undefined;
  return (
    addressOf(site, xml.child(redirect, "externalLink"), page) ??
    textAt(redirect, "externalLink") ??
    addressOf(site, xml.child(redirect, "internalLink"), page)
  );
}
