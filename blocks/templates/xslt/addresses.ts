import { linkKind, type PageContext } from "../../../pipeline/index.ts";
import { linkTarget } from "../links.ts";

/** The id that a TCM URI or WebDAV URL has in this publication. No other address means anything to a stylesheet. */
export function idAt(address: string, context: PageContext): string | undefined {
  return linkKind(address.trim()) === "item" ? linkTarget(address, context) : undefined;
}
