import { BlockpressError } from "../support/diagnostics.ts";
import { INDEX_PATH, type SiteIndex, STORE_FORMAT, type StoreIndex, siteIndexPath } from "./format.ts";
import type { StoreFolder } from "./store-folder.ts";
import { WORK_FOLDER } from "./store-path.ts";

export const MANIFEST_PATH = `${WORK_FOLDER}/files.json`;

/** The paths that Blockpress wrote, by publication number. It never deletes or overwrites any other file. */
export type FileManifest = Map<number, ReadonlySet<string>>;

export interface ManifestReading {
  manifest: FileManifest;
  /** False if it had to be rebuilt. */
  isSound: boolean;
}

/** Reads the manifest or, if that is lost, rebuilds it from the indexes. Refuses a folder that we must not write to. */
export function readManifest(folder: StoreFolder): ManifestReading {
  const index = folder.readJson(INDEX_PATH) as Partial<StoreIndex> | null | undefined;
  if (typeof index?.format === "number" && index.format > STORE_FORMAT && Array.isArray(index.sites)) {
    const message = `The store has format ${index.format}, and this Blockpress writes format ${STORE_FORMAT}. Upgrade Blockpress, or publish to another folder.`;
    throw new BlockpressError("STORE_FORMAT", message, { file: folder.root });
  }
  const saved = folder.readJson(MANIFEST_PATH);
  if (isSavedManifest(saved))
    return {
      manifest: new Map(saved.sites.map(([number, paths]) => [number, new Set(paths.map(String))])),
      isSound: true,
    };

  const isOurs = index?.format === STORE_FORMAT && Array.isArray(index.sites);
  if (folder.stat(INDEX_PATH) && !isOurs && !folder.stat(MANIFEST_PATH)) {
    const message =
      "This folder has an index.json that Blockpress did not write. Move that file, or publish to another folder.";
    throw new BlockpressError("FOREIGN_FILE", message, { file: folder.root });
  }
  const numbers = isOurs ? (index.sites ?? []).map((site) => Number(/^tcm:0-(\d+)-1$/.exec(site?.id)?.[1])) : [];
  const rebuilt = numbers
    .filter(Number.isInteger)
    .map((number) => [number, new Set(pathsIn(readSiteIndex(folder, number)))] as const);
  return { manifest: new Map(rebuilt), isSound: false };
}

export function manifestText(manifest: FileManifest): string {
  const sites = [...manifest].sort(([a], [b]) => a - b).map(([number, paths]) => [number, [...paths].sort()]);
  return `${JSON.stringify({ sites })}\n`;
}

export function readSiteIndex(folder: StoreFolder, publication: number): SiteIndex | undefined {
  const index = folder.readJson(siteIndexPath(publication)) as Partial<SiteIndex> | null | undefined;
  return Array.isArray(index?.pages) && Array.isArray(index.binaries) && index.files ? (index as SiteIndex) : undefined;
}

/** Every file that a site's index names. */
export function pathsIn(index: SiteIndex | undefined): string[] {
  const paths = Object.values(index?.files ?? {}).flatMap(Object.keys);
  for (const page of index?.pages ?? []) paths.push(page.file, ...Object.keys(page.files ?? {}));
  return paths;
}

function isSavedManifest(value: unknown): value is { sites: [number, unknown[]][] } {
  const sites = (value as { sites?: unknown } | null | undefined)?.sites;
  return Array.isArray(sites) && sites.every((site) => Number.isInteger(site?.[0]) && Array.isArray(site[1]));
}
