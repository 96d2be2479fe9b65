import {
  defineFact,
  type NavigationKind,
  type NavigationLink,
  type NavigationNode,
  type PageOutline,
  presentationsOf,
  type Site,
  xml,
} from "../../pipeline/index.ts";
import { groupBy } from "../../support/collections.ts";
import { ifReadable } from "../../support/diagnostics.ts";
import { navigationLinks } from "../../support/navigation.ts";
import { inTitleOrder, shortTitle } from "../../support/titles.ts";
import { navigationTitleIn, titlePathsFact } from "./navigation-titles.ts";
import { folderOwnedBy } from "./page-addresses.ts";
import { redirectTarget } from "./redirects.ts";
import { summaryFact } from "./summaries.ts";

/** A page or an active structure group, with its CMS title. */
interface Member {
  id: string;
  title: string;
  parentId: string | undefined;
  page?: PageOutline;
}

/** The root's id in the tree. A partial export can have several root groups, which are one; loose pages may have none. */
const rootIdFact = defineFact("navigation root", (site) => site.rootGroups()[0] ?? site.publication.id);

/** What each structure group holds, by its id in the tree. */
const membersFact = defineFact(
  "navigation index",
  (site): ReadonlyMap<string, Member[]> => {
    const groups = site.list("StructureGroup").flatMap((id): Member[] => {
      const group = ifReadable(() => (site.structureGroup(id).isActive ? site.item(id) : undefined));
      return group?.parentId && !site.isExcluded(id) ? [{ id, title: group.title, parentId: group.parentId }] : [];
    });
    const pages = site
      .pages()
      .map((page): Member => ({ id: page.id, title: page.title, parentId: page.groupId, page }));
    const [roots, rootId] = [site.rootGroups(), site.get(rootIdFact)];
    return groupBy([...groups, ...pages], ({ parentId }) =>
      !parentId || roots.includes(parentId) ? rootId : parentId,
    );
  },
  { transient: true },
);

/** The whole tree. */
export const navigationTreeFact = defineFact(
  "navigation tree",
  (site): NavigationNode => {
    const filled = (node: NavigationNode): NavigationNode =>
      node.type === "Page" ? node : { ...node, children: childrenOf(site, node.id, isListed).map(filled) };
    return filled(groupNode(site, site.get(rootIdFact)));
  },
  { wholeSite: true },
);

/**
 * A group's visible children. Pages read this and the trail, not the tree, so they are redone only if their own menus
 * change.
 */
const menuFact = defineFact("menu of", (site, groupId): NavigationNode[] =>
  childrenOf(site, groupId, isVisible).filter(({ visible }) => visible),
);

/** The groups from the root down to one, as far as the tree has them, and whether it has them all. */
const trailFact = defineFact("navigation trail to", (site, groupId): { groups: NavigationNode[]; isWhole: boolean } => {
  const ids: string[] = [];
  let isWhole = true;
  for (let group = site.item(groupId); group?.parentId; group = site.item(group.parentId)) {
    if (isListed(group.title)) ids.unshift(group.id);
    else {
      ids.length = 0;
      isWhole = false;
    }
  }
  return { groups: [site.get(rootIdFact), ...ids].map((id) => groupNode(site, id)), isWhole };
});

/** A page's top menu, context menu or breadcrumb. */
export function navigationOf(site: Site, kind: NavigationKind, page: PageOutline): NavigationLink[] {
  const { groups, isWhole } = site.get(trailFact, kind === "top" ? "" : page.groupId);
  const endsAtPage = kind === "breadcrumb" && isWhole && isListed(page.title) && !isIndex(page, site);
  return navigationLinks(kind, endsAtPage ? [...groups, pageNode(site, page)] : groups, ({ id }) =>
    site.get(menuFact, id),
  );
}

function isListed(title: string): boolean {
  return !title.startsWith("_");
}

function isVisible(title: string): boolean {
  return shortTitle(title) !== title;
}

function isIndex(page: PageOutline, site: Site): boolean {
  return folderOwnedBy(page, site) !== undefined;
}

function childrenOf(site: Site, groupId: string, accepts: (title: string) => boolean): NavigationNode[] {
  const members = (site.get(membersFact).get(groupId) ?? []).filter(({ title }) => accepts(title));
  const nodes = inTitleOrder(members).map(({ id, page }) => (page ? pageNode(site, page) : groupNode(site, id)));
  return withKeptNodes(site, groupId, nodes);
}

function groupNode(site: Site, id: string): NavigationNode {
  const isRoot = id === site.get(rootIdFact);
  const group = ifReadable(() => site.item(id));
  const title = group?.title || site.place(id)?.title || site.publication.title;
  const { path } = isRoot ? site.publication : site.structureGroup(id);
  const indexes = (site.get(membersFact).get(id) ?? []).flatMap(({ page }) =>
    page && isIndex(page, site) ? page : [],
  );
  const own = indexes.find((page) => folderOwnedBy(page, site) === path) ?? { url: `${path}/index`, extension: "html" };
  return {
    id,
    title: navigationTitleIn(site, [group && xml.metadataOf(group.data)]) ?? shortTitle(title),
    url: site.urlOf(own, isRoot ? { trailingSlash: true } : {}),
    type: "StructureGroup",
    visible: isVisible(title),
    ...(indexes.length === 0 && { hasIndex: false }),
    children: [],
  };
}

function pageNode(site: Site, page: PageOutline): NavigationNode {
  const target = ifReadable(() => redirectTarget(site, page));
  return {
    id: page.id,
    title: localizedTitle(site, page) ?? shortTitle(page.title),
    url: target ?? site.urlOf(page, { keepIndex: true }),
    type: "Page",
    visible: isVisible(page.title),
    ...(isIndex(page, site) && { isIndex: true }),
    ...(target && { isRedirect: true }),
    children: [],
  };
}

function localizedTitle(site: Site, page: PageOutline): string | undefined {
  if (site.get(titlePathsFact).length === 0) return undefined;
  for (const { componentId } of presentationsOf(page)) {
    const title = site.get(summaryFact, componentId)?.navigationTitle;
    if (title) return title;
  }
  return undefined;
}

interface LastMember {
  node: NavigationNode;
  /** It is a kept page that cannot be read, or a structure group with one below it. */
  isKept: boolean;
}

/** What each structure group held when the navigation was last published, if the site has kept pages. */
const lastMembersFact = defineFact(
  "last navigation index",
  (site): ReadonlyMap<string, LastMember[]> => {
    const { pages, navigation } = site.keptPages();
    const keptIds = new Set(pages.filter((page) => page.lastPublished).map(({ id }) => id));
    const byGroup = new Map<string, LastMember[]>();
    const visit = (node: NavigationNode): LastMember => {
      const members = node.children.map(visit);
      byGroup.set(node.id, members);
      return { node: { ...node, children: [] }, isKept: keptIds.has(node.id) || members.some(({ isKept }) => isKept) };
    };
    if (navigation) visit(navigation);
    return byGroup;
  },
  { transient: true },
);

/** Adds to a group's members the pages and groups that cannot be read, as and where they were last published. */
function withKeptNodes(site: Site, groupId: string, members: NavigationNode[]): NavigationNode[] {
  const last = site.get(lastMembersFact).get(groupId);
  if (!last) return members;
  const keptPages = new Set(
    last.filter(({ node, isKept }) => isKept && node.type === "Page").map(({ node }) => node.id),
  );
  const nodes = members.filter(({ id }) => !keptPages.has(id));
  let next = 0;
  for (const { node, isKept } of last) {
    const position = nodes.findIndex(({ id }) => id === node.id);
    if (position >= 0) next = position + 1;
    else if (isKept) nodes.splice(next++, 0, node);
  }
  return nodes;
}
