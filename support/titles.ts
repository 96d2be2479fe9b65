import { compareText } from "./collections.ts";

/** A title without the three digits that order it in navigation. */
export function shortTitle(title: string): string {
  return title.replace(/^\d{3}\s+/, "");
}

let english: Intl.Collator | undefined;

/** Tridion's order of items: English, whatever the machine's locale, ignoring case and hyphens. */
export function compareTitles(a: string, b: string): number {
  english ??= new Intl.Collator("en", { sensitivity: "accent" });
  return english.compare(a.replaceAll("-", ""), b.replaceAll("-", "")) || compareText(a, b);
}

export function inTitleOrder<Titled extends { title: string }>(items: readonly Titled[]): Titled[] {
  return items.toSorted((a, b) => compareTitles(a.title, b.title));
}

export function uncapitalized(name: string): string {
  return name.charAt(0).toLowerCase() + name.slice(1);
}
