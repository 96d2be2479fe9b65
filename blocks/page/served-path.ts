import type { Site } from "../../pipeline/index.ts";

/** How markup links to a page's file: by its name, or by its folder where `links.trailingSlash` asks for that. */
export function servedPath(file: string, { settings: { links } }: Site): string {
  return links.trailingSlash && !links.keepIndex ? file.replace(/(?<=\/)index\.(html?|aspx?|jsp|php)$/, "") : file;
}
