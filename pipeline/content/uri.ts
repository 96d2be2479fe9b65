import { percentDecode } from "../../support/urls.ts";

/** The item types that publishing needs, with their numbers in a TCM URI. */
export const ITEM_TYPES = {
  Publication: 1,
  Folder: 2,
  StructureGroup: 4,
  Schema: 8,
  Component: 16,
  ComponentTemplate: 32,
  Page: 64,
  PageTemplate: 128,
  TargetGroup: 256,
  Category: 512,
  Keyword: 1024,
  TemplateBuildingBlock: 2048,
  MultimediaType: 65544,
} as const;

export type ItemType = keyof typeof ITEM_TYPES;

export interface TcmUri {
  publication: number;
  number: number;
  type: ItemType;
}

export const TYPE_BY_NUMBER = new Map(
  Object.entries(ITEM_TYPES).map(([name, number]) => [number as number, name as ItemType]),
);
const TCM_URI = /^tcm:(\d{1,15})-(\d{1,15})(?:-(\d{1,15}))?(?:-v\d+)?$/;

export function isItemType(name: string): name is ItemType {
  return Object.hasOwn(ITEM_TYPES, name);
}

/** Reads `tcm:5-351-64`. Gives nothing for other text, for "no link", and for types such as workflow. */
export function parseUri(text: string): TcmUri | undefined {
  const match = TCM_URI.exec(text);
  const type = match && TYPE_BY_NUMBER.get(Number(match[3] ?? ITEM_TYPES.Component));
  return type ? { publication: Number(match[1]), number: Number(match[2]), type } : undefined;
}

export function formatUri({ publication, number, type }: TcmUri): string {
  if (type === "Component") return `tcm:${publication}-${number}`;
  const isSystemWide = type === "Publication" || type === "MultimediaType";
  return `tcm:${isSystemWide ? 0 : publication}-${number}-${ITEM_TYPES[type]}`;
}

/** The item number of a TCM URI: 351 for `tcm:5-351-64`. */
export function itemNumber(id: string): number {
  return Number.parseInt(id.slice(id.indexOf("-") + 1), 10);
}

/** "ComponentTemplate" as a message says it: "component template". */
export function typeInWords(type: ItemType): string {
  return type.replace(/\B[A-Z]/g, " $&").toLowerCase();
}

export const WEBDAV_PREFIX = "/webdav/";

/**
 * The decoded steps of a WebDAV URL, publication first; the last one keeps its extension.
 * It splits before it decodes, because a title may hold an escaped slash.
 */
export function parseWebdav(url: string): string[] | undefined {
  return url.startsWith(WEBDAV_PREFIX) ? url.slice(WEBDAV_PREFIX.length).split("/").map(percentDecode) : undefined;
}
