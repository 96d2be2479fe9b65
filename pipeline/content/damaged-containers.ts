import { posix } from "node:path";
import { ifReadable } from "../../support/diagnostics.ts";
import { foldName } from "../../support/paths.ts";
import { percentDecode } from "../../support/urls.ts";
import type { LooseFile } from "./loose-files.ts";
import type { Source } from "./source.ts";
import { parseUri } from "./uri.ts";

const USUAL_NAMES = { Publication: /^(_pub.*|publication)$/i, StructureGroup: /^(_.*group|(structure.?)?group|_sg)$/i };
const LINK = /<(?:[\w.-]+:)?([\w.-]+)\s[^<>]*?(?:href|src)\s*=\s*["']([^"'#?]*)/g;

/**
 * Marks the damaged files that may be a publication or a structure group as such. The pages below them then fail,
 * instead of moving to another URL or going live.
 */
export function markDamagedContainers(files: readonly LooseFile[], source: Source): void {
  const unidentified = files.filter((file) => file.isUnidentified);
  if (unidentified.length === 0) return;
  const isDescribed = (folder: string, type: string): boolean =>
    files.some((file) => file.type === type && file.folder === folder && !file.containerHref);

  for (const type of ["Publication", "StructureGroup"] as const) {
    for (const file of unidentified) {
      const { rootName = "" } = file;
      const isLikely = USUAL_NAMES[type].test(file.title) || (rootName.length > 1 && startsLike(type, rootName));
      if (isLikely && file.type === "Component" && !isDescribed(file.folder, type)) file.type = type;
    }
  }

  const linked = linkedPaths(files, source);
  const possible = unidentified.filter(
    ({ type, path, rootName = "" }) =>
      type === "StructureGroup" ||
      (type === "Component" && startsLike("StructureGroup", rootName) && !linked.has(foldName(path))),
  );
  for (const file of possible) {
    if (!isDescribed(file.folder, "StructureGroup") && hasPagesBelow(file.folder, files)) file.type = "StructureGroup";
  }
  const fault = possible[0]?.fault;
  if (fault) for (const file of withUnknownGroup(files)) file.fault ??= fault;
}

function startsLike(type: string, rootName: string): boolean {
  return type.toLowerCase().startsWith(rootName.toLowerCase());
}

/**
 * Whether any publication has pages below a folder, since a child's file localizes its parent's. The top folder of a
 * publication does not count, as it is not part of a URL.
 */
function hasPagesBelow(folder: string, files: readonly LooseFile[]): boolean {
  const tops = files.filter(({ type }) => type === "Publication").map((file) => `${file.folder}/`);
  const inPublication = (path: string): string =>
    `${path}/`.slice(Math.max(0, ...tops.filter((top) => `${path}/`.startsWith(top)).map((top) => top.length)));
  const prefix = folder && inPublication(folder);
  return prefix !== "" && files.some((file) => file.type === "Page" && inPublication(file.folder).startsWith(prefix));
}

/** The files that others link to as something else than their container. */
function linkedPaths(files: readonly LooseFile[], source: Source): Set<string> {
  const paths = new Set<string>();
  for (const { path, folder } of files.filter(({ isXml, fault }) => isXml && !fault)) {
    const text = ifReadable(() => source.find(path)?.read().toString().replaceAll("\0", "")) ?? "";
    for (const [, name, href = ""] of text.matchAll(LINK)) {
      if (name !== "OrganizationalItem")
        paths.add(foldName(posix.join(folder, percentDecode(href).replaceAll("\\", "/"))));
    }
  }
  return paths;
}

/** The pages and groups that name a structure group which no readable file holds. */
function withUnknownGroup(files: readonly LooseFile[]): LooseFile[] {
  const groups = files.filter(({ type }) => type === "StructureGroup");
  const known = new Set(groups.flatMap(({ path, uri }) => [path, uri?.number ?? path]));
  return files.filter(
    ({ type, folder, containerHref }) =>
      (type === "Page" || type === "StructureGroup") &&
      containerHref &&
      !known.has(parseUri(containerHref)?.number ?? posix.join(folder, percentDecode(containerHref))),
  );
}
