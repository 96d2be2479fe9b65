import { FOLDER_PAGE_NAMES, folderNamedBy, isWebPage } from "../../support/page-kinds.ts";
import { encodePath } from "../../support/urls.ts";
import { defineFact } from "../facts/fact.ts";
import type { Settings } from "../settings.ts";
import type { PageOutline } from "./pages.ts";
import type { Site } from "./site.ts";

interface Folder {
  /** The URL of the page that stands for it. */
  ownPage: string;
  /** Whether a page beside it has its name, and so has its address without the final slash. */
  hasNamesake: boolean;
}

/** The folders whose own page is not simply `index`, or that have a namesake. Most sites have none. */
const unusualFoldersFact = defineFact(
  "unusual folders",
  (site): ReadonlyMap<string, Folder> => {
    const pages = site.pages();
    const rank = (url: string): number => FOLDER_PAGE_NAMES.indexOf(url.slice(url.lastIndexOf("/") + 1));
    const ownPages = new Map<string, string>();
    for (const { url, extension } of pages) {
      const folder = folderNamedBy(url);
      if (folder === undefined || !isWebPage(extension)) continue;
      const other = ownPages.get(folder);
      if (other === undefined || rank(url) < rank(other)) ownPages.set(folder, url);
    }
    const urls = new Set(pages.map(({ url }) => url.toLowerCase()));
    const folders = new Map<string, Folder>();
    for (const [folder, ownPage] of ownPages) {
      const hasNamesake = urls.has(folder.toLowerCase());
      if (hasNamesake || rank(ownPage) > 0) folders.set(folder, { ownPage, hasNamesake });
    }
    return folders;
  },
  { transient: true },
);

// Pages read these two, so that they are redone only if their own folder changes, and usual sites need no fact for each.
const hasUnusualFoldersFact = defineFact(
  "presence of unusual folders",
  (site) => site.get(unusualFoldersFact).size > 0,
);
const unusualFolderFact = defineFact("own page of", (site, path) =>
  site.get(unusualFoldersFact).get(path.slice(0, -1)),
);

/**
 * The URL by which others link to a page: `/news/index` becomes `/news`, unless the settings say otherwise.
 * Any extension goes, not only `html`, because the store knows a page without it.
 */
export function linkUrlOf(
  site: Site,
  { url, extension }: Pick<PageOutline, "url" | "extension">,
  options: Settings["links"] = site.settings.links,
): string {
  const folder = options.keepIndex ? undefined : folderNamedBy(url);
  if (folder !== undefined) {
    const unusual = site.get(hasUnusualFoldersFact) ? site.get(unusualFolderFact, `${folder}/`) : undefined;
    if (url === (unusual?.ownPage ?? `${folder}/index`))
      return encodePath(options.trailingSlash || unusual?.hasNamesake || !folder ? `${folder}/` : folder);
  }
  return encodePath(options.keepExtension ? `${url}.${extension}` : url);
}
