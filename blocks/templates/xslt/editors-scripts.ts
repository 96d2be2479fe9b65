// As in a Dreamweaver template, a link may run the author's script but not an editor's. XPath's strings do not say
// whose they are, so a script in the result is compared with what each has written.

import type { Package } from "../../../pipeline/index.ts";
import { syntaxOf } from "../../../support/addresses.ts";
import { escapeHtml } from "../../../support/html-elements.ts";
import { isScriptUrl } from "../../page/rich-text/scripts.ts";
import type { Scope } from "../dwt/values.ts";
import { isSafeLink } from "../links.ts";
import { decoded, rewriteTags, setAttributes } from "../markup.ts";
import { codePackages } from "../render.ts";
import { linkAttributesOf } from "../tcdl/link.ts";
import type { Documents } from "./documents.ts";
import { type Stylesheet, textsOf } from "./engine/index.ts";

/** Removes editors' scripts from the addresses and the `tcdl:Link` tags of a stylesheet's result, with a warning. */
export function withoutEditorsScripts(
  result: string,
  stylesheet: Stylesheet,
  documents: Documents,
  { pkg, context, trusted }: Scope,
): string {
  if (trusted || codePackages.has(pkg)) return result;
  let texts: SourceTexts | undefined;

  function isAllowed(tagName: string, name: string, value: string, script: string): boolean {
    texts ??= sourceTextsOf(stylesheet, documents, pkg);
    return isAuthors(lettersOf(script), texts) || isSafeLink(tagName, name, value, trusted, context);
  }

  return rewriteTags(result, (tag) => {
    const tagName = tag.name.toLowerCase();
    const changes: Record<string, string> = {};
    for (const { name, value } of tag.attributes) {
      const url = name === "xlink:href" || syntaxOf(tagName, name) === "single" ? decoded(value) : "";
      if (isScriptUrl(url) && !isAllowed(tagName, name, value, url)) changes[name] = "";
    }
    const further = tagName === "tcdl:link" ? linkAttributesOf(tag) : [];
    const kept = further.filter(({ name, value }) => isAllowed("a", name, value, `${name}=${value}`));
    if (kept.length < further.length) changes.linkattributes = escapeHtml(kept.map(({ source }) => source).join(" "));
    setAttributes(tag, changes);
  });
}

/** The texts that a result can be made of, each as `lettersOf` gives it. */
interface SourceTexts {
  authors: string[];
  editors: string[];
}

function sourceTextsOf({ sources }: Stylesheet, documents: Documents, { items }: Package): SourceTexts {
  // An earlier block has judged what it pushed.
  const pushed = items.flatMap(({ value }) => (typeof value === "string" ? value : []));
  return {
    authors: [...sources.map(({ text }) => text), ...pushed].map(lettersOf),
    editors: documents.roots.flatMap(textsOf).map(lettersOf),
  };
}

/** `script` starts with a scheme and a colon, or with a handler's name and an equals sign. */
function isAuthors(script: string, { authors, editors }: SourceTexts): boolean {
  const start = script.slice(0, script.search(/[:=]/) + 1);
  // The stylesheet may have cut the editor's text short, or added to it.
  const holdsScript = (text: string): boolean => {
    for (let at = text.indexOf(start); at >= 0; at = text.indexOf(start, at + 1))
      if (text.startsWith(script, at) || script.startsWith(text.slice(at))) return true;
    return false;
  };
  return authors.some((text) => text.includes(start)) && !editors.some(holdsScript);
}

/** What is left of a text whatever is done to its case, white space and quotes, and however a URL is encoded. */
function lettersOf(text: string): string {
  return text.replace(/%[\da-f]{2}|["']|[^!-~]/gi, "").toLowerCase();
}
