import {
  type FieldType,
  type Item,
  itemNumber,
  linkKind,
  type Origin,
  type Site,
  type XmlElement,
  xml,
} from "../../../pipeline/index.ts";

/** An id as DXA writes it: the item number alone. */
export function idOf(uri: string): string;
export function idOf(uri: string | undefined): string | undefined;
export function idOf(uri: string | undefined): string | undefined {
  return uri && String(itemNumber(uri));
}

/** DXA drops three leading digits even where no space follows them. */
export function dxaShortTitle(title: string): string {
  return title.replace(/^(\d{3})?\s*/, "");
}

/** Whether a link can only mean an item. Others, such as `terms.html`, are URLs unless loose content has that file. */
export function namesItem(href: string): boolean {
  return linkKind(href) === "item" || (linkKind(href) === "relative" && href.endsWith(".xml"));
}

/** The id of the item that an element links to. Warns if it should name an item and the content lacks that. */
export function targetOf(site: Site, link: XmlElement | undefined, from: Origin): string | undefined {
  const href = xml.hrefOf(link);
  return href && (namesItem(href) ? site.resolve(link, from) : site.tryResolve(link, from));
}

/** The URI of an element's link to an item, or the URL of its link elsewhere. */
export function addressOf(site: Site, link: XmlElement | undefined, from: Origin): string | undefined {
  const href = xml.hrefOf(link);
  return targetOf(site, link, from) ?? (href && !namesItem(href) ? href : undefined);
}

/** The first text that is not blank at a path such as `standardMeta/name`. It is not trimmed. */
export function textAt(fields: XmlElement | undefined, path: string): string | undefined {
  const found = path
    .split("/")
    .reduce((parents, name) => parents.flatMap((parent) => xml.elements(parent, name)), fields ? [fields] : []);
  return found.map(xml.textOf).find((text) => text.trim());
}

/** .NET's earliest date, which stands for "unknown". */
export const NO_DATE = "0001-01-01T00:00:00";

/** Exports hold no dates or versions; loose item XML may. */
export function revisionDateOf(item: Item | undefined, site: Site): string {
  return (
    xml.childText(item?.document, "Info", "VersionInfo", "RevisionDate") || (site.config.xpm?.timestamp ?? NO_DATE)
  );
}

/** The numbers of the field types, in both DXA and DD4T. */
export const FIELD_TYPES: Readonly<Record<FieldType, number>> = {
  text: 0,
  multiLine: 1,
  richText: 2,
  keyword: 3,
  embedded: 4,
  multimediaLink: 5,
  componentLink: 6,
  externalLink: 7,
  number: 8,
  date: 9,
};

/** The ids of the folders or structure groups around an item, nearest first. */
export function containersOf(id: string, site: Site): string[] {
  const parentId = site.place(id)?.parentId;
  return parentId ? [parentId, ...containersOf(parentId, site)] : [];
}
