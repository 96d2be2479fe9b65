import { defineFact, type NavigationNode, type Site } from "../../pipeline/index.ts";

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
export function withKeptNodes(site: Site, groupId: string, members: NavigationNode[]): NavigationNode[] {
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
