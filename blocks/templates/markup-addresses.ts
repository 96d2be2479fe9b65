// The addresses in a template's output. They are handled as they are written, character references and all, since
// they may hold server-side code.

import type { AddressOptions } from "../../pipeline/index.ts";
import { replaceAddresses, replaceCssUrls, type Syntax, syntaxOf } from "../../support/addresses.ts";
import { wantedAt } from "../page/unresolved-links.ts";
import { attributeOf, rewriteTags, setAttributes, type Tag } from "./markup.ts";

export interface AddressPlace {
  wants: AddressOptions["wants"];
  /** In CSS, what is given back is escaped here. In an attribute, it must be markup. */
  isCss: boolean;
}

const REFRESH = /^\s*\d+\s*[;,]\s*url\s*=\s*/i;

/** Replaces each address in an attribute, and each `url()` wherever it stands, as scripts set styles too. */
export function replaceInMarkup(
  text: string,
  replace: (address: string, place: AddressPlace) => string | undefined,
): string {
  const withAttributes = rewriteTags(text, (tag) => {
    const tagName = tag.name.toLowerCase();
    const changes: Record<string, string | undefined> = {};
    for (const { name, value } of tag.attributes) {
      const syntax = syntaxOf(tagName, name) ?? syntaxByName(tag, tagName, name);
      if (!syntax || syntax === "css") continue;
      const place = { wants: wantedAt(tagName, name, syntax), isCss: false };
      const [delay = ""] = (tagName === "meta" && REFRESH.exec(value)) || [];
      const addresses = value.slice(delay.length);
      const replaced = replaceAddresses(addresses, syntax, (address) => replace(address, place));
      if (replaced !== addresses) changes[name] = replaced && delay + replaced;
    }
    setAttributes(tag, changes);
  });
  return replaceCssUrls(withAttributes, (address) => replace(address, { wants: "file", isCss: true }));
}

/** `meta` and `param` say in another attribute whether their value is an address. */
function syntaxByName(tag: Tag, tagName: string, attribute: string): Syntax | undefined {
  if (!(tagName === "meta" ? attribute === "content" : tagName === "param" && attribute === "value")) return undefined;
  const name = attributeOf(tag, "property") ?? attributeOf(tag, "name") ?? attributeOf(tag, "http-equiv") ?? "";
  return /(image|video|audio|url|movie|src|refresh)$/i.test(name) ? "single" : undefined;
}
