import { compareText } from "./collections.ts";

/** A title without the three digits that order it in navigation. */
export function shortTitle(title: string): string {
  return title.replace(/^\d{3}\s+/, "");
}

let english: Intl.Collator | undefined;

/** Sorts as Tridion lists items: in English order, whatever the machine's locale, ignoring case and hyphens. */
export function inTitleOrder<Titled extends { title: string }>(items: readonly Titled[]): Titled[] {
  english ??= new Intl.Collator("en", { sensitivity: "accent" });
  const { compare } = english;
  return items
    .map((item) => ({ item, key: item.title.replaceAll("-", "") }))
    .sort((a, b) => compare(a.key, b.key) || compareText(a.item.title, b.item.title))
    .map(({ item }) => item);
}
