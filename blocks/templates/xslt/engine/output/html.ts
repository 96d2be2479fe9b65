// What the html method knows of HTML. As in .NET, that is HTML 4: `<source>`, for one, gets an end tag.

import { escaper } from "../../../../../support/html-elements.ts";
import { words } from "../tree/names.ts";

const setOf = (names: string): ReadonlySet<string> => new Set(words(names));

export const VOID_ELEMENTS = setOf("area base basefont br col embed frame hr img input isindex link meta param");
export const RAW_TEXT_ELEMENTS = setOf("script style");

/** Elements between which white space does not show, so that indenting may add some. */
export const BLOCK_ELEMENTS = setOf(`address article aside base blockquote body caption col colgroup dd div dl dt
  fieldset figcaption figure footer form frame frameset h1 h2 h3 h4 h5 h6 head header hr html legend li link main meta
  nav ol optgroup option p pre section table tbody td tfoot th thead title tr ul`);

const BOOLEAN_ATTRIBUTES = setOf(
  "checked compact declare defer disabled ismap multiple nohref noresize noshade nowrap readonly selected",
);
const URI_ATTRIBUTES = setOf("action background cite classid codebase data href longdesc profile src usemap");

const escapeValue = escaper(/&(?!\{)|[<"]/);

/** An attribute with the space before it. Unlike .NET, this escapes `<`, so that text cannot pass for a tag later. */
export function htmlAttribute(name: string, value: string): string {
  const lower = name.toLowerCase();
  if (BOOLEAN_ATTRIBUTES.has(lower) && value.toLowerCase() === lower) return ` ${name}`;
  const encoded = URI_ATTRIBUTES.has(lower) ? value.replace(/[^\0-\x7F]+/g, percentEncode) : value;
  return ` ${name}="${escapeValue(encoded)}"`;
}

/** Unlike in .NET, text cannot end the script or style sheet that holds it. In a string of either, `\/` is a slash. */
export function withoutEndTags(code: string): string {
  return code.replace(/<\/(?=script|style|noscript)/gi, "<\\/");
}

function percentEncode(text: string): string {
  return encodeURIComponent(text.replace(/\p{Surrogate}/gu, "\uFFFD"));
}
