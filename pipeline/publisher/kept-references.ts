import type { FileHashes, PageEntry, SiteIndex } from "../../packages-store/format.ts";
import type { Store } from "../../packages-store/store.ts";
import { type Diagnostic, warningOf } from "../../support/diagnostics.ts";
import { encodePath, percentDecode } from "../../support/urls.ts";
import type { PathOwners } from "./path-owners.ts";

/** A page or a site block's output that stays in its last good version. */
export interface Kept {
  /** Names it in a message. */
  name: string;
  subject: Pick<Diagnostic, "page" | "block">;
  /** Its files that this run did not write. */
  paths: string[];
  /** Makes a file of the last publish one of its own. */
  adopt(files: FileHashes): void;
}

const TEXT_FILE = /\.(html?|json|xml|css|js|aspx|jsp|php)$/i;
/** What stands between the delimiters of JSON, HTML, CSS and `srcset`, with no query or fragment. */
const ADDRESS = /(?<=url\()[^\s"')?#]+|(?<=["',\s])(?!url\()[^\s"',<>\\?#]+?(?=url\(|[\s"',<>\\?#])/g;

/**
 * Looks in kept files for the addresses of what this run would remove. A file, such as a list or a stylesheet, then
 * stays too. A page does not, since someone meant to take it down, and so the dead link gets a warning.
 */
export function keepReferenced(
  kept: readonly Kept[],
  present: readonly PageEntry[],
  store: Store,
  owners: PathOwners,
): Diagnostic[] {
  const indexes = store.publications.flatMap((number) => store.siteIndex(number) ?? []);
  const { pages, files } = leaving(indexes, present, owners);
  if (pages.size + files.size === 0) return [];

  return kept.flatMap(({ name, subject, paths, adopt }) => {
    const dead = new Set<string>();
    const pending = new Set(paths);
    for (const path of pending) {
      for (const target of TEXT_FILE.test(path) ? targetsIn(store.readText(path) ?? "", path) : []) {
        const [page, hash] = [pages.get(pageAddress(target)), files.get(target.slice(1))];
        if (page) dead.add(page);
        else if (hash !== undefined && !pending.has(target.slice(1))) {
          adopt({ [target.slice(1)]: hash });
          pending.add(target.slice(1));
        }
      }
    }
    return [...dead].map((url) => {
      const message = `The last good version of ${name} links to ${url}, which is no longer published. The link is dead until the errors are corrected.`;
      return { ...warningOf("DEAD_LINK", message, {}), ...subject };
    });
  });
}

/** What the store is about to lose: the URLs of pages by their addresses, and the hashes of other files by their paths. */
function leaving(
  indexes: readonly SiteIndex[],
  present: readonly PageEntry[],
  owners: PathOwners,
): { pages: Map<string, string>; files: Map<string, string> } {
  const [pages, files] = [new Map<string, string>(), new Map<string, string>()];
  const addresses = new Set(present.map(({ url }) => pageAddress(url)));
  const addUnclaimed = (hashes: FileHashes): void => {
    for (const [path, hash] of Object.entries(hashes)) if (!owners.fileAt(path)) files.set(path, hash);
  };
  for (const index of indexes) {
    for (const hashes of Object.values(index.files)) addUnclaimed(hashes);
    for (const { url, file, files: others } of index.pages) {
      addUnclaimed(others);
      if (owners.fileAt(file) || addresses.has(pageAddress(url))) continue;
      // A home page that is gone may have left its address to a table of contents.
      if (!owners.fileAt(`${url.slice(1)}.html`)) pages.set(pageAddress(url), url);
      pages.set(pageAddress(`/${file}`), url);
    }
  }
  return { pages, files };
}

/** The same for each way to write a link to one page. */
function pageAddress(path: string): string {
  return path.replace(/\.(html?|json|aspx|jsp|php)$/i, "").replace(/\/(index)?$/, "") || "/";
}

/** The unescaped paths from the store's root that a file's text may mean. */
function targetsIn(text: string, path: string): string[] {
  const base = `file:///${encodePath(path)}`;
  const addresses = [...new Set(text.match(ADDRESS))].filter((each) => /^\/(?!\/)|(\.\w+|\w\/)$/.test(each));
  // JSON names files by their path in the store.
  const from = path.endsWith(".json") ? "file:///" : base;
  return addresses.flatMap((address) => {
    const url = URL.parse(address, from);
    return url?.protocol === "file:" ? [percentDecode(url.pathname)] : [];
  });
}
