// Menus and breadcrumbs, which blocks and the client work out alike. This module runs in browsers too.

/** A node of `sites/<n>/navigation.json`, which holds the root. */
export type NavigationNode = {
  id: string;
  title: string;
  /** Percent-encoded. A page keeps `/index`, and a redirect page has its target's URL. */
  url: string;
  type: "StructureGroup" | "Page";
  /** Whether menus show it: its CMS title starts with three digits and a space. */
  visible: boolean;
  /** Set on a structure group that has no index page, so that its URL leads nowhere. */
  hasIndex?: false;
  /** Set on the index page of a structure group. */
  isIndex?: true;
  /** Set on a redirect page that has a target. */
  isRedirect?: true;
  children: NavigationNode[];
};

/** An entry of a menu or breadcrumb. A structure group with no index page has no URL. */
export type NavigationLink = { id: string; title: string; url?: string };

export type NavigationKind = "top" | "context" | "breadcrumb";

/** A page's menu or breadcrumb, from the trail that leads to it. `childrenOf` is for a trail that lacks its children. */
export function navigationLinks(
  kind: NavigationKind,
  trail: readonly NavigationNode[],
  childrenOf: (group: NavigationNode) => readonly NavigationNode[] = (group) => group.children,
): NavigationLink[] {
  const [root] = trail;
  if (!root) return [];
  if (kind === "breadcrumb") return trail.filter((node) => !node.isIndex).map((node) => linkTo(node, root));
  const group = (kind === "context" && trail.findLast(({ type }) => type === "StructureGroup")) || root;
  return childrenOf(group)
    .filter((node) => node.visible)
    .map((node) => linkTo(kind === "top" && node.title === "Index" ? root : node, group));
}

function linkTo(
  { id, title, url, hasIndex, isIndex, isRedirect }: NavigationNode,
  group: NavigationNode,
): NavigationLink {
  return hasIndex === false ? { id, title } : { id, title, url: isIndex && !isRedirect ? group.url : url };
}
