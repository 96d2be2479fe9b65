// A stylesheet can write any text unescaped: with `disable-output-escaping`, with the text method, in a comment or in a
// script. So a `<` of an editor's that must never start a tag passes through it as a non-character.

const MASK = "\uFDD0";

/** Text that may become HTML if the template's author wants it to, but never a TCDL tag. */
export function maskTcdl(text: string): string {
  return text.replace(/<(?=\/?tcdl:)/gi, MASK);
}

/** Text that may never become a tag or a comment. At the end of a text, a `<` could start one with what follows. */
export function maskTags(text: string): string {
  return text.replace(/<(?=[a-z!/?]|$)/gi, MASK);
}

/** Finishes the result of a stylesheet. */
export function escapeEditorsText(result: string): string {
  return result.replaceAll(MASK, "&lt;");
}
