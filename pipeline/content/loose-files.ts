import { posix } from "node:path";
import { BlockpressError, type Diagnostic, ifReadable, type Location, warningOf } from "../../support/diagnostics.ts";
import type { Limits } from "../settings.ts";
import { decodeText } from "./decode.ts";
import { dataOf } from "./item.ts";
import { parseXml } from "./parse-xml.ts";
import { rootTagOf } from "./root-tag.ts";
import { readWithin, type Source } from "./source.ts";
import { ITEM_TYPES, type ItemType, isItemType, parseUri, type TcmUri } from "./uri.ts";
import { child, childText, elements, hrefOf, TCM_NAMESPACE, textOf, type XmlElement } from "./xml.ts";

/** What a loose file says of itself; the folder it lies in supplies the rest. */
export interface LooseFile {
  path: string;
  folder: string;
  type: ItemType;
  /** False for an image or other file that stands as its own multimedia component. */
  isXml: boolean;
  title: string;
  uri?: TcmUri;
  isMultimedia?: boolean;
  publicationHref?: string;
  publicationTitle?: string;
  containerHref?: string;
  /** It states that nothing but the publication encloses it. */
  isRoot?: boolean;
  webdavUrl?: string;
  fault?: Diagnostic;
  /** Too damaged to tell which item it is. It is listed as a component if need be, so that links to it fail. */
  isUnidentified?: boolean;
  /** What is left of an unidentified file's root element's name. */
  rootName?: string;
}

const COMPONENT_PARTS = new Set([
  ...["Context", "Info", "Title", "Type", "Schema", "Metadata", "ApprovalStatus"],
  ...["IsBasedOnTridionWebSchema", "MultimediaFileSize", "IsExternalMultimediaFile"],
]);

/** Reads the head of every file of a loose input. Files that are skipped are reported in `diagnostics`. */
export function readLooseFiles(source: Source, limits: Limits, diagnostics: Diagnostic[]): LooseFile[] {
  return source.list().flatMap((path) => {
    const { dir: folder, name: title, ext } = posix.parse(path.normalize("NFC"));
    const file: LooseFile = { path, folder, title, type: "Component", isXml: ext.toLowerCase() === ".xml" };
    if (!file.isXml) return { ...file, isMultimedia: true };
    const label = source.label(path);
    let bytes: Buffer = Buffer.alloc(0);
    const read = (): LooseFile | undefined => {
      const found = source.find(path);
      if (!found) return undefined;
      bytes = readWithin(found, limits.fileSize, label);
      return itemFile(file, parseXml(decodeText(bytes, label), label, limits.depth), label, diagnostics);
    };
    return ifReadable(read, (error) => damagedFile(file, bytes, error.diagnostic)) ?? [];
  });
}

function itemFile(file: LooseFile, root: XmlElement, label: string, diagnostics: Diagnostic[]): LooseFile | undefined {
  const { path, folder, title } = file;
  const location = { file: label, line: root.line };
  if (!isItemType(root.name) || root.namespace !== TCM_NAMESPACE) {
    const reason = nearMiss(root);
    // To skip one of these would move the pages below it.
    if (reason && /^(StructureGroup|Publication)$/i.test(root.name))
      throw new BlockpressError("NOT_AN_ITEM", `${path} cannot be used: ${reason}`, location);
    if (reason) diagnostics.push(warningOf("NOT_AN_ITEM", `${path} is skipped: ${reason}`, location));
    return undefined;
  }
  const data = dataOf(root);
  const mistake = root.name === "Component" && componentMistake(data);
  if (mistake) diagnostics.push(warningOf("BAD_ITEM", mistake, location));
  const container = child(root, "Context", "OrganizationalItem");
  const containerHref = parseUri(hrefOf(container) ?? "")?.type === "Publication" ? undefined : hrefOf(container);
  const publication = child(root, "Context", "Publication");
  return {
    ...file,
    type: root.name,
    title: childText(data, "Title") || (title.startsWith("_") && posix.basename(folder)) || title,
    uri: statedUri(root.attributes.ID, root.name, location),
    isMultimedia: childText(data, "MultimediaFilename") !== "",
    publicationHref: hrefOf(publication),
    publicationTitle: publication?.attributes["xlink:title"],
    containerHref,
    isRoot: container && !containerHref,
    webdavUrl: childText(root, "Info", "LocationInfo", "WebDAVURL") || undefined,
  };
}

/** The start of a damaged file usually still tells which item it is, so only that item's pages fail. */
function damagedFile(file: LooseFile, bytes: Buffer, fault: Diagnostic): LooseFile {
  const { name: type, attributes } = rootTagOf(bytes);
  if (!isItemType(type)) return { ...file, isUnidentified: true, rootName: type, fault };
  const uri = parseUri(/\bID\s*=\s*["']([^"']*)/.exec(attributes)?.[1] ?? "");
  const isCutInTag = !/<[^<>?!]+>/.test(bytes.toString("latin1"));
  const hasLostId = isCutInTag || (uri?.type !== type && (/\bID\b/.test(attributes) || fault.code === "NOT_AN_ITEM"));
  return { ...file, type, uri, fault, isUnidentified: hasLostId };
}

/** Why a file that seems meant as an item is none. Other XML is passed over in silence. */
function nearMiss({ name, namespace }: XmlElement): string | undefined {
  if (isItemType(name)) return `<${name}> is not in Tridion's namespace. Add xmlns="${TCM_NAMESPACE}".`;
  const meant = Object.keys(ITEM_TYPES).find((type) => type.toLowerCase() === name.toLowerCase());
  return meant && namespace === TCM_NAMESPACE ? `<${name}> must be spelled <${meant}>.` : undefined;
}

/** Describes a mistake that would silently leave a component empty. */
function componentMistake(data: XmlElement | undefined): string | undefined {
  if (childText(data, "MultimediaFilename")) return undefined;
  if (childText(data, "Type") === "Multimedia") {
    return "The multimedia component names no file. Add <MultimediaFilename> with the file's relative path.";
  }
  const isStray = (each: XmlElement): boolean => !COMPONENT_PARTS.has(each.name) && textOf(each).trim() !== "";
  const stray = child(data, "Content") ? undefined : elements(data).find(isStray);
  return stray && `The component has no <Content>, so <${stray.name}> is not read. Put its fields inside <Content>.`;
}

function statedUri(id: string | undefined, type: ItemType, location: Location): TcmUri | undefined {
  if (!id || id === "tcm:0-0-0") return undefined;
  const uri = parseUri(id.trim());
  if (uri?.type === type || (uri && id.split("-").length === 2)) return { ...uri, type };
  throw new BlockpressError(
    "BAD_ID",
    `"${id}" is not the TCM URI of a ${type}. Correct the ID, or leave it out.`,
    location,
  );
}
