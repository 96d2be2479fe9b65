import type { Settings } from "../settings.ts";

/** Percent-encodes an unescaped path. Paths stay unescaped until they become a URL, so this happens exactly once. */
export function encodePath(path: string): string {
  return /^[\w./-]*$/.test(path) ? path : path.split("/").map(encodeURIComponent).join("/");
}

/**
 * The URL by which others link to a page: `/news/index` becomes `/news`, unless the settings say otherwise.
 * Any extension goes, not only `html`, because the store knows a page without it.
 */
export function linkUrlOf({ url, extension }: { url: string; extension: string }, options: Settings["links"]): string {
  if (!options.keepIndex && url.endsWith("/index")) {
    const directory = encodePath(url.slice(0, -"/index".length));
    return options.trailingSlash || !directory ? `${directory}/` : directory;
  }
  return encodePath(options.keepExtension ? `${url}.${extension}` : url);
}
