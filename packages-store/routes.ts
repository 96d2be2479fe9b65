import { realpath, stat } from "node:fs/promises";
import { join, relative } from "node:path";
import { attempt } from "../support/diagnostics.ts";
import { FOLDER_PAGE_NAMES } from "../support/page-kinds.ts";
import { isInside } from "../support/paths.ts";
import { INDEX_PATH } from "./format.ts";

export interface ServedFile {
  /** In the store. */
  path: string;
  realPath: string;
  size: number;
}

export interface Route {
  status: 200 | 301 | 302 | 400 | 404;
  file?: ServedFile;
  location?: string;
}

/** A step that starts with a dot: `..`, `.blockpress`, `.git`, `.env`. */
const HIDDEN = /(^|[/\\])\.(?!well-known([/\\]|$))/;

/** Each site has its own 404.html. A longer address must not cost more searching. */
const MAX_SITE_DEPTH = 16;

/** What a static host answers for a URL's path, which is still percent-encoded. */
export async function route(root: string, pathname: string): Promise<Route> {
  const steps = attempt(() => decodeURIComponent(pathname))
    ?.split("/")
    .filter(Boolean);
  if (!steps) return { status: 400 };
  const path = steps.join("/");
  const isFolder = pathname.endsWith("/");
  const own = isFolder ? undefined : ((await fileAt(root, path)) ?? (await fileAt(root, `${path}.html`)));
  if (own) return { status: 200, file: own };
  const index = await folderPageIn(root, steps);
  if (index && isFolder) return { status: 200, file: index };
  if (index) return { status: 301, location: `/${steps.map(encodeURIComponent).join("/")}/` };
  // A store with no HTML has no home page, yet this is the address that the server prints.
  if (path === "" && (await fileAt(root, INDEX_PATH))) return { status: 302, location: `/${INDEX_PATH}` };
  for (let depth = Math.min(steps.length, MAX_SITE_DEPTH); depth >= 0; depth--) {
    const file = await fileAt(root, [...steps.slice(0, depth), "404.html"].join("/"));
    if (file) return { status: 404, file };
  }
  return { status: 404 };
}

/** Templates publish a folder's own page under the name that it has in Tridion. */
async function folderPageIn(root: string, steps: readonly string[]): Promise<ServedFile | undefined> {
  for (const name of FOLDER_PAGE_NAMES.flatMap((each) => [`${each}.html`, `${each}.htm`])) {
    const file = await fileAt(root, [...steps, name].join("/"));
    if (file) return file;
  }
  return undefined;
}

/** The real path is checked too, since symbolic links and Windows' short names give a file other spellings. */
async function fileAt(root: string, path: string): Promise<ServedFile | undefined> {
  if (HIDDEN.test(path)) return undefined;
  try {
    const [realRoot, realPath] = await Promise.all([realpath(root), realpath(join(root, path))]);
    if (!isInside(realRoot, realPath) || HIDDEN.test(relative(realRoot, realPath))) return undefined;
    const stats = await stat(realPath);
    return stats.isFile() ? { path, realPath, size: stats.size } : undefined;
  } catch {
    return undefined;
  }
}
