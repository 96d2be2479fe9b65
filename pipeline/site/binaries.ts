import { posix } from "node:path";
import mime from "mime";
import { FORBIDDEN_ON_WINDOWS } from "../../packages-store/store-path.ts";
import { inertUrl, splitAddress } from "../../support/addresses.ts";
import { BlockpressError } from "../../support/diagnostics.ts";
import { encodePath } from "../../support/urls.ts";
import type { Item } from "../content/item.ts";
import { child, childText } from "../content/xml.ts";
import { defineFact } from "../facts/fact.ts";
import type { Settings } from "../settings.ts";
import { designPartsFact } from "./configuration.ts";
import { binaryInput } from "./inputs.ts";
import type { Site } from "./site.ts";
import { isBinaryExcluded } from "./url-globs.ts";

/** The file of a multimedia component. */
export interface Binary {
  /** The component's id. */
  readonly id: string;
  readonly fileName: string;
  readonly fileSize: number;
  readonly mimeType: string;
  /** Where it is published: unescaped, with a leading slash. */
  readonly path: string;
  /**
   * "external" if it lives in another system; "missing" if the content should hold the file and does not;
   * "withheld" if `binaries.exclude` names it, or it is an archive of the design's sources.
   */
  readonly state: "present" | "external" | "missing" | "withheld";
  /** Where the content has the file. */
  readonly location: string;
}

export const binaryFact = defineFact("multimedia", (site, id): Binary | undefined => {
  const item = site.item(id);
  const stated = childText(item?.data, "MultimediaFilename");
  if (!item || (!stated && childText(item.data, "Type") !== "Multimedia")) return undefined;
  const isExternal = childText(item.data, "IsExternalMultimediaFile") === "true";
  const fileName = isExternal ? stated : posix.basename(stated.replaceAll("\\", "/")).normalize("NFC");
  const location = site.binaryLocation(item) ?? "";
  const size = location && site.observe(binaryInput, location);
  if (Number.isNaN(Number(size))) throw new BlockpressError("UNSAFE_PATH", size, item);
  const address = isExternal ? webAddressOf(fileName) : undefined;
  const plainName = address ? splitAddress(address)[0] : fileName;
  const { name, ext } = posix.parse(plainName);
  const mimeType = statedMimeType(item, site) || (mime.getType(plainName) ?? "application/octet-stream");
  const { mediaPath, number } = site.publication;
  const uniqueName = portable(`${name}_tcm${number}-${item.number}${ext}`);
  const path = `${mediaPath}${site.settings.binaries.keepFolders ? foldersOf(item.parentId, site) : ""}/${uniqueName}`;
  // Turning `keepFolders` on must not publish what a glob has withheld until then.
  const isExcluded = [path, `${mediaPath}/${uniqueName}`].some((each) => isBinaryExcluded(each, site.settings));
  const isWithheld = isExcluded || isPrivateArchive(item.id, fileName, mimeType, site);
  return {
    id: item.id,
    fileName,
    fileSize: Number(childText(item.data, "MultimediaFileSize")) || Number(size),
    mimeType,
    path,
    location,
    state: isWithheld ? "withheld" : size && !address ? "present" : isExternal ? "external" : "missing",
  };
});

export function fileUrl({ state, path, fileName }: Binary, settings: Settings): string | undefined {
  if (state === "external") return webAddressOf(fileName);
  return state === "present" ? urlOfPath(path, settings) : undefined;
}

/** The URL of a published binary, from its unescaped path with a leading slash. */
export function urlOfPath(path: string, { binaries: { baseUrl } }: Settings): string {
  return (baseUrl ? baseUrl.replace(/\/+$/, "") : "") + encodePath(path);
}

/** Names a multimedia component in a message. */
export function describeBinary(id: string, site: Site): string {
  return `the file of "${site.place(id)?.path}" (${id})`;
}

/** An editor writes the name, so no other scheme counts: it could be a script's. */
function webAddressOf(fileName: string): string | undefined {
  const parsed = /^(https?:)?\/\//i.test(fileName) ? URL.parse(fileName, "https://host") : undefined;
  // A template may put it in any kind of quotes.
  const url = parsed?.href.replace(/['`\\]/g, inertUrl);
  return fileName.startsWith("//") ? url?.slice("https:".length) : url;
}

/** The path of a folder below the publication's root folder. */
function foldersOf(id: string | undefined, site: Site): string {
  const folder = id ? site.place(id) : undefined;
  if (!folder?.parentId) return "";
  const name = portable(folder.title.trim().normalize("NFC"));
  const isRefused = !name || name.startsWith(".") || FORBIDDEN_ON_WINDOWS.test(name);
  return `${foldersOf(folder.parentId, site)}/${isRefused ? "_" : ""}${name}`;
}

function isPrivateArchive(id: string, fileName: string, mimeType: string, site: Site): boolean {
  const { publishConfiguration, pipeline } = site.settings;
  if (publishConfiguration || pipeline === "templates") return false;
  const isArchive = /\.(zip|7z|rar|tar|t?gz)$/i.test(fileName) || mimeType.includes("zip");
  return isArchive && site.get(designPartsFact).includes(id);
}

function statedMimeType(item: Item, site: Site): string {
  const link = child(item.data, "MultimediaType");
  const title = link?.attributes["xlink:title"];
  // The link is a TCM URI, so only its title can lead to the multimedia type of another export.
  const id =
    site.tryResolve(link, item) ?? (title && site.tryResolve(`/webdav//${encodeURIComponent(title)}.tmt`, item));
  return id ? childText(site.item(id)?.data, "MIMEType") : "";
}

/** Replaces what Windows does not allow in a file name. */
function portable(name: string): string {
  return name.replace(/[<>:"/\\|?*\p{Cc}]|[. ]$/gu, "_");
}
