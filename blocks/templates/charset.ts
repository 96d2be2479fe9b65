import { rewriteTags } from "./markup.ts";

/** Each matches up to the name of a character set other than UTF-8, and that name. */
const AT_START = /^(\uFEFF?\s*(?:<\?xml\s[^>]*?encoding\s*=|@charset)\s*["'])(?!utf-8["'])[\w.:-]+/i;
const IN_TAG = /(\b(?:charset|pageEncoding)\s*=\s*["']?\s*)(?!utf-8(?![\w.:-]))[\w.:-]+/gi;

const SERVER_DIRECTIVE = /<%@[^>]*%>/g;

/** Every file is published in UTF-8, so what an older template says of its character set is made true. */
export function declaringUtf8(output: string, isMarkup: boolean): string {
  const text = output.replace(AT_START, "$1utf-8");
  if (!isMarkup || text.search(IN_TAG) < 0) return text;
  const corrected = (tag: string): string => tag.replace(IN_TAG, "$1utf-8");
  return rewriteTags(text, (tag) => {
    const declares = tag.attributes.some(
      ({ name, value }) => name === "charset" || (name === "http-equiv" && /^\s*content-type\s*$/i.test(value)),
    );
    if (declares && tag.name.toLowerCase() === "meta") tag.replacement = corrected(text.slice(tag.start, tag.end));
  }).replace(SERVER_DIRECTIVE, corrected);
}
