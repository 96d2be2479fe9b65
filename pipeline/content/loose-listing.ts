import { posix } from "node:path";
import { getOrCreate, groupBy } from "../../support/collections.ts";
import { percentDecode } from "../../support/urls.ts";
import type { Limits } from "../settings.ts";
import { markDamagedContainers } from "./damaged-containers.ts";
import type { ListedItem, ListedPublication, Listing } from "./listing.ts";
import { type LooseFile, readLooseFiles } from "./loose-files.ts";
import type { Source } from "./source.ts";
import { parseUri, parseWebdav } from "./uri.ts";
import { impliedData } from "./xml.ts";

type ContainerType = "StructureGroup" | "Folder" | "Category";

/** Arranges loose item files as publications, structure groups and folders. docs/content.md gives the rules. */
export function listLoose(source: Source, limits: Limits): Listing {
  const listing: Listing = { kind: "loose", source, publications: [], systemItems: [], diagnostics: [] };
  const files = readLooseFiles(source, limits, listing.diagnostics);
  listing.unidentified = files.find((file) => file.isUnidentified)?.fault;
  markDamagedContainers(files, source);
  const publicationFiles = files.filter((file) => file.type === "Publication");
  const perFolder = groupBy(publicationFiles, (file) => file.folder);
  listing.publications = publicationFiles.map(({ title, uri, path, folder, fault }) => ({
    title: fault ? path : title,
    fault,
    number: uri?.number,
    file: path,
    folder: perFolder.get(folder)?.length === 1 ? folder : undefined,
    items: [],
  }));
  listing.diagnostics.push(...(source.layoutWarnings?.(files.filter((file) => file.isXml)) ?? []));
  listing.systemItems = files.filter((file) => file.type === "MultimediaType").map(listedItemOf);

  const items = files.filter((file) => file.type !== "Publication" && file.type !== "MultimediaType");
  // Items that state a publication go first, so that the others can join it.
  const homes = new Map(items.map((file) => [file, statedPublication(file, listing.publications)]));
  const sole = listing.publications.length === 1 ? listing.publications[0] : undefined;
  const unnamed: ListedPublication = { title: undefined, number: undefined, items: [] };
  const homeOf = (file: LooseFile): ListedPublication =>
    homes.get(file) ?? enclosingPublication(file, listing.publications) ?? sole ?? unnamed;
  for (const [publication, own] of groupBy(items, homeOf)) {
    if (publication === unnamed) listing.publications.push(unnamed);
    arrange(publication, own);
  }
  return listing;
}

function statedPublication(file: LooseFile, publications: ListedPublication[]): ListedPublication | undefined {
  const href = file.publicationHref ?? "";
  const number = file.uri?.publication || parseUri(href)?.number;
  const title = file.publicationTitle || parseWebdav(href)?.[0];
  const path = href && posix.join(file.folder, percentDecode(href));
  const enclosing = enclosingPublication(file, publications);
  let found =
    publications.find((each) => number !== undefined && each.number === number) ??
    publications.find((each) => (title && each.title === title) || (path && each.file === path)) ??
    (enclosing?.number === undefined ? enclosing : undefined);
  if (!found && (number || title)) {
    found = { title, number, items: [] };
    publications.push(found);
  }
  if (found) {
    found.number ??= number;
    found.title ??= title;
  }
  return found;
}

function enclosingPublication(file: LooseFile, publications: ListedPublication[]): ListedPublication | undefined {
  return publications
    .filter(({ folder }) => folder === "" || (folder && `${file.folder}/`.startsWith(`${folder}/`)))
    .sort((a, b) => (b.folder ?? "").length - (a.folder ?? "").length)[0];
}

function listedItemOf(file: LooseFile): ListedItem {
  const name = posix.basename(file.path).normalize("NFC");
  const { type, title, webdavUrl, fault, isMultimedia = false } = file;
  const item: ListedItem = { type, title, name: name.replace(/\.xml$/i, ".xml"), isMultimedia, webdavUrl };
  if (!file.isXml) {
    const data = impliedData({ Title: title, Type: "Multimedia", MultimediaFilename: name });
    return { ...item, implied: { data, path: file.path } };
  }
  const stated = parseUri(file.containerHref ?? "");
  const container = stated?.type === containerTypeOf(file) ? stated : undefined;
  return { ...item, number: file.uri?.number, file: file.path, container, fault };
}

function containerTypeOf({ type }: LooseFile): ContainerType {
  if (type === "Page" || type === "StructureGroup") return "StructureGroup";
  return type === "Keyword" || type === "Category" ? "Category" : "Folder";
}

/** Puts each item in the container that it names, or else in the one that its folder stands for. */
function arrange(publication: ListedPublication, files: LooseFile[]): void {
  const prefix = publication.folder ? `${publication.folder}/` : "";
  const folderOf = ({ folder }: LooseFile): string =>
    `${folder}/`.startsWith(prefix) ? folder.slice(prefix.length) : folder;
  const listed = new Map(files.map((file) => [file, listedItemOf(file)]));
  const containers = files.filter((file) => file.type === containerTypeOf(file));
  const statedContainer = (file: LooseFile): LooseFile | undefined => {
    if (!file.containerHref) return undefined;
    const number = parseUri(file.containerHref)?.number;
    const path = posix.join(file.folder, percentDecode(file.containerHref));
    const found = containers.find(
      (each) => each.type === containerTypeOf(file) && (number ? each.uri?.number === number : each.path === path),
    );
    return found === file ? undefined : found;
  };

  // The only file of its kind in a folder describes that folder.
  const describing = new Map<string, LooseFile>();
  for (const [key, [only, ...others]] of groupBy(containers, (file) => `${file.type}/${folderOf(file)}`)) {
    if (only && others.length === 0 && !only.isRoot && !statedContainer(only)) describing.set(key, only);
  }
  const byFolder = new Map<string, ListedItem>();
  const add = (container: ListedItem | undefined, item: ListedItem): void => {
    if (container) container.children ??= [];
    (container?.children ?? publication.items).push(item);
  };
  const containerAt = (type: ContainerType, folder: string): ListedItem =>
    getOrCreate(byFolder, `${type}/${folder}`, () => {
      const name = posix.basename(folder);
      const title = name || (type === "Folder" ? "Building Blocks" : "Home");
      const description = describing.get(`${type}/${folder}`);
      const implied = { data: impliedData({ Title: title, Directory: name }), path: prefix + folder };
      const container: ListedItem = (description && listed.get(description)) ?? { type, title, name, implied };
      container.name = type === "Category" ? title : name;
      const isTop = folder === "" || type === "Category";
      add(isTop ? undefined : containerAt(type, posix.dirname(folder).replace(/^\.$/, "")), container);
      return container;
    });

  for (const [file, item] of listed) {
    const type = containerTypeOf(file);
    const stated = statedContainer(file);
    if (describing.get(`${type}/${folderOf(file)}`) === file) containerAt(type, folderOf(file));
    else if (stated && !enclosesItself(file, statedContainer)) add(listed.get(stated), item);
    else if (file.type === "Category" || (file.type === type && file.uri && !file.containerHref)) add(undefined, item);
    else add(containerAt(type, folderOf(file)), item);
  }
}

function enclosesItself(file: LooseFile, containerOf: (file: LooseFile) => LooseFile | undefined): boolean {
  const seen = new Set<LooseFile>();
  for (let outer = containerOf(file); outer && !seen.has(outer); outer = containerOf(outer)) seen.add(outer);
  return seen.has(file);
}
