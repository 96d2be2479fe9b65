import { type AddressOptions, parseUri, type Site } from "../../pipeline/index.ts";
import type { Syntax } from "../../support/addresses.ts";

const SHOWS_FILE = new Set(["audio", "img", "source", "track", "video"]);

/** "file" where a browser shows what it loads from an address, so that a page would not do. */
export function wantedAt(tagName: string, attribute: string, syntax: Syntax): AddressOptions["wants"] {
  const isShown = SHOWS_FILE.has(tagName) && attribute.toLowerCase() !== "longdesc";
  return isShown || syntax === "css" || syntax === "srcset" ? "file" : undefined;
}

/** The message of an UNRESOLVED_LINK. `target` is an id, or an address that names no item of the content. */
export function whyUnresolved(target: string, wants: AddressOptions["wants"], site: Site): string {
  const place = site.place(target);
  if (!place) return `"${target}" is not in the content, so the link to it is left as text.`;
  const problem = wants === "file" || parseUri(target)?.type === "Keyword" ? "has no file" : "is on no published page";
  return `"${place.title}" (${target}) ${problem}, so the link to it is left as text.`;
}
