import type { PageContext } from "../../pipeline/index.ts";
import { attributeOf, rewriteTags } from "./markup.ts";
import { tcdlTags } from "./tcdl/tags.ts";

/** Warns of each kind of tag or attribute in a finished output that only Tridion's delivery side understands. */
export function warnOfUnresolved(text: string, context: PageContext): void {
  const warn = (markup: string, remedy: string): void =>
    context.warn("UNRESOLVED_MARKUP", `The output still has ${markup}, which no static host resolves. ${remedy}`);
  for (const name of new Set(tcdlTags(text).map((tag) => tag.name)))
    warn(`<${name}>`, "Remove it from the template, or replace it in a block of your own.");
  if (hasUnresolvedLink(text)) warn("tridion:href", "End the template with Default Finish Actions.");
}

function hasUnresolvedLink(text: string): boolean {
  if (!text.includes("tridion:href")) return false;
  let isFound = false;
  rewriteTags(text, (tag) => {
    isFound ||= attributeOf(tag, "tridion:href") !== undefined;
  });
  return isFound;
}
