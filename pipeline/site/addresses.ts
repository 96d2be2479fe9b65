import { splitAddress, withSuffix } from "../../support/addresses.ts";
import type { Origin } from "../content/item.ts";
import { linkKind } from "../content/references.ts";
import { parseUri } from "../content/uri.ts";
import type { Binary } from "./binaries.ts";
import type { LinkOptions } from "./links.ts";
import type { Site } from "./site.ts";

export interface AddressOptions extends LinkOptions {
  /** The item in which the address is written. Without it, only a TCM URI of this content names an item. */
  writtenIn?: Origin | undefined;
  /** "file" if only a file will do, as in `src`. "page" if multimedia that a page presents leads to that page. */
  wants?: "file" | "page" | undefined;
}

/** Where an address leads. */
export interface Destination {
  /** With the query string and fragment. Absent if the address names an item that has no URL. */
  url: string | undefined;
  /** The query string and fragment, as they were written. */
  suffix: string;
  /** The item that the address names, if the content has it. */
  id?: string | undefined;
  /** The file that it leads to, which is for the caller to publish. */
  binary?: Binary | undefined;
}

export function resolveAddress(site: Site, address: string, options: AddressOptions): Destination {
  const { writtenIn, wants, ...linkOptions } = options;
  const [target, suffix] = splitAddress(address.trim());
  const id = writtenIn ? site.tryResolve(target, writtenIn) : parseUri(target) && target;
  if (!id) return { url: linkKind(target) === "item" ? undefined : address, suffix };
  const isFile = site.isMultimedia(id);
  const page = wants === "page" || !(wants || isFile) ? site.linkTo(id, linkOptions) : undefined;
  const binary = isFile && !page ? site.binary(id) : undefined;
  const url = binary ? site.fileUrl(binary) : page;
  return { url: url && withSuffix(url, suffix), suffix, id, binary };
}
