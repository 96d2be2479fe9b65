import { isItemType } from "./uri.ts";

const HEAD_SIZE = 65_536;
const FIRST_TAG = /<!--.*?(?:-->|$)|<\?.*?(?:\?>|$)|<!DOCTYPE[^[>]*\[.*?(?:\]\s*>|$)|<(?:[\w.-]+:)?([\w.-]+)([^<>]*)/gs;

export interface RootTag {
  /** Without its prefix. Empty if the file starts with no tag. */
  name: string;
  /** As they are written. */
  attributes: string;
}

/** A file's first start tag, whatever its encoding, and even if the rest is damaged. */
export function rootTagOf(bytes: Buffer): RootTag {
  const head = bytes.toString("latin1", 0, HEAD_SIZE).replaceAll("\0", "");
  for (const [, name, attributes = ""] of head.matchAll(FIRST_TAG)) if (name) return { name, attributes };
  return { name: "", attributes: "" };
}

export function isItemTag({ name, attributes }: RootTag): boolean {
  return isItemType(name) && attributes.includes("tridion.com/ContentManager");
}
