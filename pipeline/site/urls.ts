import { encodePath } from "../../support/urls.ts";
import type { Settings } from "../settings.ts";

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
