import { getOrCreate } from "../../../../../support/collections.ts";
import { attempt } from "../../../../../support/diagnostics.ts";

const collators = new Map<string, Intl.Collator>();

/** The locale of that name, or en-US. Left to itself, `Intl` falls back on the machine's. */
export function knownLocale(name: string): string {
  return attempt(() => Intl.DateTimeFormat.supportedLocalesOf(name)[0]) ?? "en-US";
}

export function collatorFor(language: string, caseFirst: "upper" | "lower"): Intl.Collator {
  return getOrCreate(collators, `${caseFirst} ${language}`, () => {
    // Lower case comes first by itself in English, and V8 compares much faster when it is given no option.
    const locale = knownLocale(language);
    return new Intl.Collator([locale, "en-US"], caseFirst === "lower" && locale.startsWith("en") ? {} : { caseFirst });
  });
}
