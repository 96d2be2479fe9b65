import {
  type AddressOptions,
  eachElement,
  type PageContext,
  type PageModel,
  parseUri,
  type Site,
  visit,
} from "../../pipeline/index.ts";
import type { Syntax } from "../../support/addresses.ts";

import { withAddresses } from "../../support/element-addresses.ts";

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

/** The last check of a page: no browser can follow a TCM URI. */
export function warnOfUris(addresses: readonly string[], remedy: string, context: PageContext): void {
  for (const address of new Set(addresses))
    context.warn("UNRESOLVED_URI", `The output still has "${address}" where an address belongs. ${remedy}`);
}

/** What stands before a TCM URI in a page's JSON if it may be an address, and not before an id. */
const BEFORE_ADDRESS = /tcm:(?<=(=\\"|"url":"|[(;', ])tcm:)/;

/** The TCM URIs in the addresses of a page's rich text and links. Its JSON tells quickly that most pages have none. */
export function urisIn(page: PageModel, json: string): string[] {
  const uris: string[] = [];
  const note = (address: string): string => {
    if (address.startsWith("tcm:")) uris.push(address);
    return address;
  };
  if (BEFORE_ADDRESS.test(json))
    visit(page, {
      link: ({ url }) => note(url ?? ""),
      richText: ({ tree }) => eachElement(tree, (element) => withAddresses(element, note)),
    });
  return uris;
}
