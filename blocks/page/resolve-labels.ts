import { defineBlock, type Package, type PageContext, type RichText, visit } from "../../pipeline/index.ts";
import { Attachments } from "../../support/collections.ts";
import { BlockpressError } from "../../support/diagnostics.ts";
import { unfilledIn } from "../../support/format-label.ts";
import { LOADERS } from "./order.ts";
import { type Rule, TokenReplacer } from "./rich-text/replace-tokens.ts";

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

const replacersOfPages = new Attachments<Package, TokenReplacer>();

/** Runs the replacers over all rich text. The standard one turns `[Key]` into its label. */
export const resolveLabels = defineBlock({
  name: "Resolve Labels",
  reads: ["Model"],
  runsAfter: [...LOADERS, "Resolve Rich Text"],
  setup({ labels: { prefixes = [], replacers = [] } = {} }) {
    const listed = replacers.includes("labels") ? replacers : ["labels" as const, ...replacers];
    return listed.map((each) => (each === "labels" ? labelRule(prefixes) : checked(each)));
  },
  run(pkg, context, _parameters, rules) {
    const replacer = new TokenReplacer(rules, pkg, context);
    replacersOfPages.set(pkg, replacer);
    visit(pkg.model, { richText: (richText) => replacer.replaceIn(richText) });
  },
});

/** For rich text that is made after Resolve Labels has run. If the chain lacks that block, it does nothing. */
export function replaceTokensIn(richText: RichText, pkg: Package): void {
  replacersOfPages.get(pkg)?.replaceIn(richText);
}

function labelRule(prefixes: readonly string[]): Rule {
  const starts = [...prefixes.map((prefix) => prefix.replace(/\.?$/, ".")), ""];
  return {
    pattern: /\[([^[\]\r\n]+)\]/g,
    replace([token, name], context, source) {
      for (const start of starts) {
        const key = start + name;
        const text = context.labels.get(key);
        if (text === undefined) continue;
        const unfilled = unfilledIn(text);
        if (unfilled.length > 0) {
          const message = `${token} in ${source.path} shows the label "${key}" with ${unfilled.join(", ")} unfilled, since a token can give no values. Use another label, or take the placeholder out of this one.`;
          context.warnOnce("UNFILLED_LABEL", message, source);
        }
        return { key, text };
      }
      return undefined;
    },
  };
}

/** Checks a replacer, since a config may be plain JavaScript, and makes its pattern global. */
function checked(replacer: Replacer): Rule {
  if (!(replacer?.pattern instanceof RegExp) || typeof replacer.replace !== "function") {
    const message =
      'In the config\'s "labels.replacers", each entry must be "labels" or { pattern: /…/, replace(match) {…} }.';
    throw new BlockpressError("BAD_CONFIG", message);
  }
  const pattern = new RegExp(replacer.pattern, `${replacer.pattern.flags.replace(/[gy]/g, "")}g`);
  return {
    pattern,
    replace(match, context) {
      const value = replacer.replace(match, context);
      if (value === undefined || value === null) return undefined;
      if (typeof value !== "object") return { text: String(value) };
      throw new BlockpressError("BAD_CONFIG", `The replacer for ${pattern} must give text, and cannot be async.`);
    },
  };
}
