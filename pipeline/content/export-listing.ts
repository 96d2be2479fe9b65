import { BlockpressError } from "../../support/diagnostics.ts";
import { percentDecode } from "../../support/urls.ts";
import type { Limits } from "../settings.ts";
import { decodeText } from "./decode.ts";
import type { ListedItem, ListedPublication, Listing } from "./listing.ts";
import { parseXml } from "./parse-xml.ts";
import { readWithin, type Source } from "./source.ts";
import { formatUri, type ItemType, isItemType, parseUri, type TcmUri, TYPE_BY_NUMBER } from "./uri.ts";
import { elements, type XmlElement } from "./xml.ts";

const OLD_NAMESPACE = "http://www.tridion.com/ContentManager/5.2/ImportExport";
const INDEX_SIZE_FACTOR = 8;

/** Reads the item tree of a Content Porter export whose `index.xml` is in `folder` (empty, or ending in a slash). */
export function listExport(source: Source, folder: string, limits: Limits): Listing {
  const file = source.label(`${folder}index.xml`);
  const indexFile = source.find(`${folder}index.xml`);
  if (!indexFile) throw new BlockpressError("UNREADABLE_FILE", "The export's index is missing.", { file });
  const text = decodeText(readWithin(indexFile, limits.fileSize * INDEX_SIZE_FACTOR, file), file);
  const index = parseXml(text, file, limits.depth);
  const isOld = index.namespace === OLD_NAMESPACE || "version" in index.attributes;
  const listing: Listing = { kind: "export", source, publications: [], systemItems: [], diagnostics: [] };
  if (source.find(`${folder}0-0-0.xml`)) listing.systemFile = `${folder}0-0-0.xml`;

  function fileOf(uri: TcmUri): string {
    const typeFolder = uri.type === "Category" ? "Categories" : `${uri.type}s`;
    const name = `${formatUri(uri).slice(4)}.xml`;
    if (!isOld) return `${folder}${typeFolder}/${name}`;
    const publication = uri.type === "Publication" ? uri.number : uri.publication;
    const nested = `${folder}${typeFolder}/${publication ? `0-${publication}-1` : "0-0-0"}/${name}`;
    if (uri.publication !== 0) return nested;
    const places = [`${folder}${typeFolder}/${name}`, `${folder}${typeFolder}/0-0-0/${name}`];
    return places.find((path) => source.find(path)) ?? nested;
  }

  function itemOf(element: XmlElement, publication?: ListedPublication): ListedItem[] {
    const { attributes } = element;
    const uri = uriOf(element);
    const type = typeOf(element);
    // A node of another kind, such as a `VirtualItem` group, is no step in a path.
    if (!type) return elements(element, "Item").flatMap((each) => itemOf(each, publication));
    if (uri && publication) publication.number ??= uri.publication;
    const title = percentDecode(attributes.title ?? "");
    const extension = attributes.extension?.replace(/^\./, "");
    const isExported = (attributes.exported ?? attributes.isExported)?.toLowerCase() !== "false";
    const inner = element.children.length > 0 ? elements(element, "Item") : undefined;
    const item: ListedItem = {
      type,
      title,
      name: extension ? `${title}.${extension}` : title,
      number: uri?.number,
      file: uri && isExported ? fileOf(uri) : undefined,
      isShared: attributes.blueprintStatus === "SharedItem",
      isLocalized: attributes.blueprintStatus === "LocalizedItem",
      isMultimedia: type === "Component" && (attributes.subtype === "1" || (extension ?? "xml") !== "xml"),
    };
    const below = inner?.flatMap((each) => itemOf(each, publication));
    // Keywords sit directly under their category in a path, however an index nests them.
    if (type === "Keyword") return [item, ...(below ?? [])];
    if (below) item.children = below;
    return [item];
  }

  function visitTop(element: XmlElement): void {
    const type = typeOf(element);
    if (type === "MultimediaType") listing.systemItems.push(...itemOf(element));
    else if (type === "Publication") {
      const [own] = itemOf({ ...element, children: [] });
      const publication: ListedPublication = { title: own?.title, number: own?.number, file: own?.file, items: [] };
      publication.items = elements(element, "Item").flatMap((each) => itemOf(each, publication));
      listing.publications.push(publication);
    } else for (const inner of elements(element)) visitTop(inner);
  }

  visitTop(index);
  return listing;
}

function uriOf({ attributes }: XmlElement): TcmUri | undefined {
  return parseUri(attributes.id ?? `tcm:${attributes.uri?.replace(/^tcm:/, "")}`);
}

/** An index states a type in the URI, by name, or by number. */
function typeOf(element: XmlElement): ItemType | undefined {
  const stated = element.attributes.itemType ?? element.attributes.type ?? "";
  return uriOf(element)?.type ?? (isItemType(stated) ? stated : TYPE_BY_NUMBER.get(Number(stated)));
}
