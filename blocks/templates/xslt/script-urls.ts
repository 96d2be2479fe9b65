// As in a Dreamweaver template, a link may run the author's script but not an editor's. XPath's strings do not say
// whose they are, so a script URL in the result is compared with what each has written.

import { syntaxOf } from "../../../support/addresses.ts";
import { isScriptUrl } from "../../page/rich-text/scripts.ts";
import { codePackages } from "../code-pages.ts";
import type { Scope } from "../dwt/values.ts";
import { isSafeLink } from "../links.ts";
import { decoded, rewriteTags, spell } from "../markup.ts";
import type { Documents } from "./documents.ts";
import { type Stylesheet, textsOf } from "./engine/index.ts";

/** Empties each address in a stylesheet's result that is an editor's script, with a warning. */
export function withoutEditorsScripts(
  result: string,
  stylesheet: Stylesheet,
  documents: Documents,
  { pkg, context, trusted }: Scope,
): string {
  if (trusted || codePackages.has(pkg)) return result;
  let texts: { authors: string[]; editors: string[] } | undefined;

  function isAuthors(url: string): boolean {
    texts ??= {
      // An earlier block has judged what it pushed.
      authors: [...stylesheet.sources, ...pkg.items.map(({ value }) => ({ text: value }))].flatMap(({ text }) =>
        typeof text === "string" ? lettersOf(text) : [],
      ),
      editors: documents.roots.flatMap(textsOf).map(lettersOf),
    };
    const script = lettersOf(url);
    const scheme = script.slice(0, script.indexOf(":") + 1);
    // The stylesheet may have cut the editor's text short, or added to it.
    const isIn = (text: string): boolean =>
      text.includes(script) ||
      [...text.matchAll(new RegExp(scheme, "g"))].some(({ index }) => script.startsWith(text.slice(index)));
    return texts.authors.some((text) => text.includes(scheme)) && !texts.editors.some(isIn);
  }

  return rewriteTags(result, (tag) => {
    const tagName = tag.name.toLowerCase();
    const dropped = tag.attributes.filter(({ name, value }) => {
      if (!value.includes(":") || (name !== "xlink:href" && syntaxOf(tagName, name) !== "single")) return false;
      const url = decoded(value);
      return isScriptUrl(url) && !isAuthors(url) && !isSafeLink(tagName, name, value, trusted, context);
    });
    if (dropped.length > 0) tag.replacement = spell(tag, Object.fromEntries(dropped.map(({ name }) => [name, ""])));
  });
}

/** What is left of a text whatever is done to its case and white space, and however the output method encodes it. */
function lettersOf(text: string): string {
  return text.replace(/%[\da-f]{2}|[^!-~]/gi, "").toLowerCase();
}
