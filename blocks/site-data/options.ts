import type { PageContext } from "../../pipeline/context.ts";

/** Replaces tokens in the text and the attribute values of rich text. */
export interface Replacer {
  /** Finds the tokens. Every match counts, with or without the `g` flag. */
  pattern: RegExp;
  /** Gives plain text, which no replacer scans again, or nothing to leave the token as it was typed. */
  replace(match: RegExpMatchArray, context: PageContext): string | undefined;
}

export interface ReplacementOptions {
  /** With `["client"]`, `[Phone]` reads the label `client.Phone`. They are tried in order, and then the key alone. */
  prefixes?: readonly string[] | undefined;
  /** Run in order. `"labels"` is the standard one for `[Key]`; it goes first unless the list says where. */
  replacers?: readonly (Replacer | "labels")[] | undefined;
}

export interface RedirectOptions {
  /** The page that holds the redirect list. Default: `system/redirects`, if there is one. */
  page?: string | undefined;
}
