import type { PageContext } from "../../pipeline/index.ts";
import { mayNameItem } from "../../support/addresses.ts";
import { warnOfUris } from "../page/unresolved-links.ts";
import { isReference } from "./links.ts";
import { attributeOf, tagsIn } from "./markup.ts";
import { replaceInMarkup } from "./markup-addresses.ts";
import { tcdlTags } from "./tcdl/tags.ts";

/** Warns of each kind of tag or attribute in a finished output that only Tridion's delivery side understands. */
export function warnOfUnresolved(text: string, context: PageContext): void {
  const warn = (markup: string, remedy: string): void =>
    context.warn("UNRESOLVED_MARKUP", `The output still has ${markup}, which no static host resolves. ${remedy}`);
  for (const name of new Set(tcdlTags(text).map((tag) => tag.name)))
    warn(`<${name}>`, "Remove it from the template, or replace it in a block of your own.");
  if (hasUnresolvedLink(text)) warn("tridion:href", "End the template with Default Finish Actions.");
  else warnOfUris(referencesIn(text), "End the template with Default Finish Actions.", context);
}

function referencesIn(text: string): string[] {
  const references: string[] = [];
  if (!mayNameItem(text)) return references;
  replaceInMarkup(text, (address) => {
    if (address.startsWith("tcm:") || isReference(address)) references.push(address);
    return address;
  });
  return references;
}

function hasUnresolvedLink(text: string): boolean {
  return text.includes("tridion:href") && tagsIn(text).some((tag) => attributeOf(tag, "tridion:href") !== undefined);
}
