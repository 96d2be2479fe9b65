// Turns a document into text, resolving each address on the way. Markup that pages share is written once, with a slot
// for each address, since only the way there differs from page to page.

import type { Element, ElementContent } from "hast";
import type { PageContext, Site, SiteContext } from "../../pipeline/index.ts";
import { escapeAttribute, htmlOf } from "../../support/html-writer.ts";
import { type ContentAddresses, type LinkScope, withLocalUrls } from "./links.ts";

/** Marks a slot. XML cannot hold it, and markup that has it all the same is written anew for each page. */
const SLOT = "\u0001";

interface SharedText {
  /** One more than there are slots. */
  pieces: string[];
  targets: string[];
}

/** The elements that pages share, with their text or else the addresses of the page that they come from. */
export const sharedElements = new WeakMap<Element, SharedText | ContentAddresses>();

/** The text of some nodes, with every address made local. */
export function markupText(children: ElementContent[], scope: LinkScope, context: SiteContext | PageContext): string {
  const replace = (element: Element, isSvg: boolean): ElementContent | string => {
    let shared = isSvg ? undefined : sharedElements.get(element);
    if (shared && "files" in shared) shared = "shared" in context ? includedText(element, shared, context) : undefined;
    return shared ? filled(shared, scope) : withLocalUrls(element, scope, context);
  };
  return htmlOf({ type: "root", children }, { replace });
}

/** For an element that a fact holds for many pages. Its addresses must be full ones, or start at the root. */
export function writtenOnce(element: Element, site: Site): Element {
  const text = sharedText(element, { addresses: [], file: () => "/" }, site);
  if (text) sharedElements.set(element, text);
  return element;
}

function includedText(element: Element, addresses: ContentAddresses, context: PageContext): SharedText | undefined {
  // A relative address asks for the page, which ends the sharing.
  return context.shared(element, (any) =>
    sharedText(element, { addresses: [addresses], file: () => any.outline.url }, any),
  );
}

function sharedText(element: Element, given: Omit<LinkScope, "wayTo">, context: Site): SharedText | undefined {
  const targets: string[] = [];
  const scope: LinkScope = { ...given, wayTo: (target) => `${SLOT}${targets.push(target) - 1}${SLOT}` };
  const parts = htmlOf(element, { replace: (each) => withLocalUrls(each, scope, context) }).split(SLOT);
  if (parts.length !== 2 * targets.length + 1) return undefined;
  return {
    pieces: parts.filter((_, position) => position % 2 === 0),
    targets: parts.filter((_, position) => position % 2 === 1).map((slot) => targets[Number(slot)] ?? ""),
  };
}

function filled({ pieces, targets }: SharedText, { wayTo }: LinkScope): string {
  let text = pieces[0] ?? "";
  for (let slot = 0; slot < targets.length; slot++)
    text += escapeAttribute(wayTo(targets[slot] ?? "")) + pieces[slot + 1];
  return text;
}
