export const WEBDAV_PREFIX = "/webdav/";

/** Decodes percent escapes once. Text fields hold unescaped paths, so a stray `%` stays as it is. */
export function percentDecode(text: string): string {
  if (!text.includes("%")) return text;
  try {
    return decodeURIComponent(text);
  } catch {
    return text.replace(/%[0-7][0-9a-f]/gi, decodeURIComponent);
  }
}

/**
 * The decoded steps of a WebDAV URL, publication first; the last one keeps its extension.
 * It splits before it decodes, because a title may hold an escaped slash.
 */
export function parseWebdav(url: string): string[] | undefined {
  return url.startsWith(WEBDAV_PREFIX) ? url.slice(WEBDAV_PREFIX.length).split("/").map(percentDecode) : undefined;
}
