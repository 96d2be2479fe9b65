import { escapeHtml, escapeMatches } from "../../../support/html-elements.ts";
import { isScriptUrl } from "../../page/rich-text/scripts.ts";
import { removeMarkers } from "../markers.ts";
import { codePackages } from "../render.ts";
import { escapeInString, HAS_STRINGS } from "./code-strings.ts";
import type { Insertion } from "./syntax.ts";
import { asCode, asHtml, type Scope, type Value } from "./values.ts";

/**
 * Encodes a value for its place in the template, so that content cannot end the attribute, comment or element around
 * it. `before` is what was inserted just before it.
 */
export function inserted(
  value: Value,
  { place, quote }: Insertion,
  before: string,
  { trusted, context, pkg }: Scope,
): string {
  if (codePackages.has(pkg)) {
    const code = asCode(value);
    if (!quote || !HAS_STRINGS.test(context.outline.extension)) return code;
    const bare = removeMarkers(code);
    return typeof value === "object" || bare !== code ? escapeInString(bare, quote) : code;
  }
  const withMarkers = asHtml(value);
  if (place.in === "text") return withMarkers;
  const html = removeMarkers(withMarkers);
  // A string is the template's own or a block's, unless it is a rendered field.
  if (typeof value !== "object" && html === withMarkers) return html;
  switch (place.in) {
    case "comment":
      return withMarkers.replace(/(?<=^-?|--!?)>/g, "&gt;");
    case "element":
      return withMarkers.replace(new RegExp(`<(?=/${place.name})`, "gi"), "&lt;");
    case "value":
      if (place.holdsAttributes && !trusted) return escapeHtml(escapeMatches(html, /["'=]/g));
      if (!place.startsUrl || trusted || isScriptUrl(before) || !isScriptUrl(before + html))
        return escapeMatches(html, place.quote ? new RegExp(place.quote, "g") : /[\s"'>]/g);
      context.warn(
        "UNSAFE_RICH_TEXT",
        "Dropped a script URL that a template put in a link. To keep such things, set richText.trusted, or trusted in the options of dwt().",
      );
      return "";
    default:
      return trusted ? html : escapeMatches(html, /[=>]/g);
  }
}
