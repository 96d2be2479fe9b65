import { posix } from "node:path";
import mime from "mime";
import { BlockpressError } from "../../support/diagnostics.ts";
import type { Item } from "../content/item.ts";
import { child, childText } from "../content/xml.ts";
import { defineFact } from "../facts/fact.ts";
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
  const { name, ext } = posix.parse(fileName);
  const mimeType = statedMimeType(item, site) || (mime.getType(fileName) ?? "application/octet-stream");
  const path = `${site.publication.mediaPath}/${portable(`${name}_tcm${site.publication.number}-${item.number}${ext}`)}`;
  const isWithheld = isBinaryExcluded(path, site.settings) || isPrivateArchive(item.id, fileName, mimeType, site);
  return {
    id: item.id,
    fileName,
    fileSize: Number(childText(item.data, "MultimediaFileSize")) || Number(size),
    mimeType,
    path,
    location,
    state: isWithheld ? "withheld" : size ? "present" : isExternal ? "external" : "missing",
  };
});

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
