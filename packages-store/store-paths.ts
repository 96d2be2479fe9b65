import { catalogPath, linksPath } from "./catalog.ts";
import { labelsPath, pagePath, regionsPath } from "./format.ts";
import { listPath, navigationPath, redirectsPath } from "./site-data.ts";
import { problemWithPath } from "./store-path.ts";

/** Where the store's format has each kind of file. */
export const storePaths = {
  page: pagePath,
  regions: regionsPath,
  labels: labelsPath,
  navigation: navigationPath,
  redirects: redirectsPath,
  list: listPath,
  links: linksPath,
  catalog: catalogPath,
  /** Why a path, with no leading slash, cannot be published; nothing if it can. */
  problemWith: problemWithPath,
};
