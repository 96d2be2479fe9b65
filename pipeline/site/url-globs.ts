import { createRequire } from "node:module";
import type picomatch from "picomatch";
import { getOrCreate } from "../../support/collections.ts";
import { folderNamedBy, isWebPage } from "../../support/page-kinds.ts";
import { percentDecode } from "../../support/urls.ts";
import type { Settings } from "../settings.ts";

type Matcher = (url: string) => boolean;

const matchers = new Map<string, Matcher>();

/** Goes before globs and URLs alike, as picomatch lets `**` stand for no step only after a named one. */
const ROOT = "root";

/** A `**` that shares its step with other text, where picomatch would take it for `*`. */
const GLOBSTAR_IN_STEP = /(?<=[^/*])\*{2,}|\*{2,}(?=[^/*])/;

function withWholeGlobstars(glob: string): string[] {
  if (!GLOBSTAR_IN_STEP.test(glob)) return [glob];
  return ["*", "*/**/*"].flatMap((steps) => withWholeGlobstars(glob.replace(GLOBSTAR_IN_STEP, steps)));
}

/** Whether an unescaped URL matches. Case does not count, as it does not on Tridion's usual hosts. */
function matches(glob: string, url: string): boolean {
  const matcher = getOrCreate(matchers, glob, () => {
    // Loaded here, since most runs have no glob.
    const compile: typeof picomatch = createRequire(import.meta.url)("picomatch");
    // File names have brackets far more often than globs need them.
    const literal = percentDecode(glob)
      .normalize("NFC")
      .replace(/[()[\]!|"]/g, "\\$&")
      .replace(/^(?!\/)/, "/");
    return compile(withWholeGlobstars(ROOT + literal), {
      dot: true,
      nocase: true,
      windows: false,
      strictSlashes: true,
    });
  });
  return matcher(ROOT + url);
}

interface PageAddress {
  url: string;
  extension: string;
}

/** A glob may name a page in any spelling: `/news/index`, `/news/index.html`, `/news/` or `/news`. */
export function matchesPage(glob: string, { url, extension }: PageAddress): boolean {
  const spellings = [url, `${url}.${extension}`];
  const folder = folderNamedBy(url);
  if (folder !== undefined && (url.endsWith("/index") || isWebPage(extension))) spellings.push(`${folder}/`, folder);
  return spellings.some((spelling) => matches(glob, spelling));
}

export function hasPageGlobs({ pages }: Settings): boolean {
  return pages.include !== undefined || pages.exclude.length > 0;
}

export function isPageExcluded(page: PageAddress, { pages: { include, exclude } }: Settings): boolean {
  const isNamed = (glob: string): boolean => matchesPage(glob, page);
  return include?.some(isNamed) === false || exclude.some(isNamed);
}

/** A glob may leave out the `_tcm5-78` that publishing adds to a file's name. */
export function matchesBinary(glob: string, path: string): boolean {
  return matches(glob, path) || matches(glob, path.replace(/_tcm\d+-\d+(?=(\.[^./]*)?$)/, ""));
}

export function isBinaryExcluded(path: string, { binaries }: Settings): boolean {
  return binaries.exclude.some((glob) => matchesBinary(glob, path));
}
