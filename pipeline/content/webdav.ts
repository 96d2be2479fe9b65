import { percentDecode } from "../../support/urls.ts";

export const WEBDAV_PREFIX = "/webdav/";

/**
 * The decoded steps of a WebDAV URL, publication first; the last one keeps its extension.
 * It splits before it decodes, because a title may hold an escaped slash.
 */
export function parseWebdav(url: string): string[] | undefined {
  return url.startsWith(WEBDAV_PREFIX) ? url.slice(WEBDAV_PREFIX.length).split("/").map(percentDecode) : undefined;
}
