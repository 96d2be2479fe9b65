// In a script or in JSON, a value that stands between the template's quotes must not end that string.

const STRING_OR_COMMENT = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\/\*.*?(?:\*\/|$)|\/\/.*|(["']).*/g;

export const HAS_STRINGS = /^(js|json|jsonld|jsonp|map|mjs|webmanifest)$/i;

/** The quote that is still open at the end of a line of code, or an empty string. */
export function openQuote(line: string): string {
  return [...line.matchAll(STRING_OR_COMMENT)].at(-1)?.[1] ?? "";
}

export function escapeInString(text: string, quote: string): string {
  const escaped = JSON.stringify(text).slice(1, -1);
  return quote === "'" ? escaped.replaceAll("'", "\\'") : escaped;
}
