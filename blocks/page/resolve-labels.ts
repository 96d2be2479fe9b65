import type { Element, Root } from "hast";
import { defineBlock, type PageContext, visit } from "../../pipeline/index.ts";
import { BlockpressError } from "../../support/diagnostics.ts";
import { RAW_TEXT } from "../../support/html-elements.ts";
import { LOADERS } from "./order.ts";
import { sanitize } from "./rich-text/sanitize.ts";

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

/** Runs the replacers over all rich text. The standard one turns `[Key]` into its label. */
export const resolveLabels = defineBlock({
  name: "Resolve Labels",
  reads: ["Model"],
  runsAfter: [...LOADERS, "Resolve Rich Text"],
  setup({ labels: { prefixes = [], replacers = [] } = {} }) {
    const listed = replacers.includes("labels") ? replacers : ["labels" as const, ...replacers];
    return listed.map((each) => (each === "labels" ? labelReplacer(prefixes) : checked(each)));
  },
  run(pkg, context, _parameters, ordered) {
    const trusted = context.config.richText?.trusted;
    visit(pkg.model, {
      richText({ tree, source }) {
        // A value can make a script of a harmless attribute, as in href="[Key]".
        const dropped = replaceBelow(tree, ordered, context) && !trusted ? sanitize(tree) : [];
        if (dropped.length === 0) return;
        const message = `Dropped ${dropped.join(", ")} from the rich text of ${source.path}, where a replacement made it a script.`;
        context.warn("UNSAFE_RICH_TEXT", message, source);
      },
    });
  },
});

function labelReplacer(prefixes: readonly string[]): Replacer {
  const starts = [...prefixes.map((prefix) => prefix.replace(/\.?$/, ".")), ""];
  return {
    pattern: /\[([^[\]\r\n]+)\]/g,
    replace([, key], context) {
      for (const start of starts) {
        const text = context.labels.get(start + key);
        if (text !== undefined) return text;
      }
      return undefined;
    },
  };
}

/** Checks a replacer, since a config may be plain JavaScript, and makes its pattern global. */
function checked(replacer: Replacer): Replacer {
  if (!(replacer?.pattern instanceof RegExp) || typeof replacer.replace !== "function") {
    const message =
      'In the config\'s "labels.replacers", each entry must be "labels" or { pattern: /…/, replace(match) {…} }.';
    throw new BlockpressError("BAD_CONFIG", message);
  }
  const pattern = new RegExp(replacer.pattern, `${replacer.pattern.flags.replace(/[gy]/g, "")}g`);
  return { pattern, replace: (match, context) => replacer.replace(match, context) };
}

/** Runs the replacers on all text and attributes below a node, in document order. Says whether an attribute changed. */
function replaceBelow(parent: Root | Element, replacers: Replacer[], context: PageContext): boolean {
  let changesAttribute = false;
  for (const node of parent.children) {
    if (node.type === "text") node.value = replaced(node.value, replacers, 0, context);
    if (node.type !== "element" || node.data?.entity || node.tagName === "script" || node.tagName === "style") continue;
    const { properties } = node;
    for (const name in properties) {
      const value = properties[name];
      if (typeof value !== "string" && !Array.isArray(value)) continue;
      const before = typeof value === "string" ? value : value.join(" ");
      const after = replaced(before, replacers, 0, context);
      if (after === before) continue;
      properties[name] = typeof value === "string" ? after : after.split(/\s+/);
      changesAttribute = true;
    }
    // Raw text is written unescaped, so a value would not stay text there.
    if (!RAW_TEXT.has(node.tagName.toLowerCase()) && replaceBelow(node, replacers, context)) changesAttribute = true;
  }
  return changesAttribute;
}

/** Each replacer gets only the pieces that those before it left alone. */
function replaced(text: string, replacers: Replacer[], position: number, context: PageContext): string {
  const replacer = replacers[position];
  if (!replacer) return text;
  let result = "";
  let end = 0;
  // Most text has no token, and `search` allocates nothing.
  for (const match of text.search(replacer.pattern) < 0 ? [] : text.matchAll(replacer.pattern)) {
    const value = replacer.replace(match, context);
    if (value === undefined || value === null) continue;
    if (typeof value === "object")
      throw new BlockpressError(
        "BAD_CONFIG",
        `The replacer for ${replacer.pattern} must give text, and cannot be async.`,
      );
    result += replaced(text.slice(end, match.index), replacers, position + 1, context) + value;
    end = match.index + match[0].length;
  }
  return result + replaced(text.slice(end), replacers, position + 1, context);
}
