import type { Site } from "../../pipeline/index.ts";
import { getOrCreate } from "../../support/collections.ts";
import { attempt } from "../../support/diagnostics.ts";
import { isDate } from "../../support/field-values.ts";
import { formatLabel } from "../../support/format-label.ts";

/** What the built-in views say, unless the site has a label of that name after `core.`. */
const ENGLISH = {
  addressHeadingText: "Address",
  backLinkText: "Back",
  breadcrumbText: "Breadcrumb",
  emailCaptionText: "Email:",
  faxCaptionText: "Fax:",
  homeLinkText: "Home",
  languagesText: "Languages",
  largeMapLinkText: "View on a map",
  mainNavigationText: "Main",
  nextPageText: "Next",
  notFoundText: "Page not found",
  paginationText: "Pages",
  placeContactHeadingText: "Contact details",
  previousPageText: "Previous",
  readMoreLinkText: "Read more",
  redirectEditorHintText: "Give this page a redirect address in its metadata.",
  searchFailedText: "Search is not available right now.",
  searchMoreText: "Show more",
  searchNoResultsText: "No pages found",
  searchResultsText: "Pages found: {0}",
  searchText: "Search",
  sectionNavigationText: "In this section",
  shareOnSocialCaption: "Share:",
  shareOnSocialLinkTitle: "Share this page on {0}",
  showingItemsText: "Showing items {0} to {1}",
  skipLinkText: "Skip to content",
  // DXA's own spelling.
  teleponeCaptionText: "Telephone:",
  visitUsSocialLinkTitle: "Visit us on {0}",
  watchVideoText: "Watch on YouTube",
};

export function uiText(site: Site, key: keyof typeof ENGLISH, ...values: (string | number)[]): string {
  const own = site.labels.get(`core.${key}`);
  // `getLabel` warns of a placeholder that these values leave unfilled.
  return own?.includes("{")
    ? site.getLabel(`core.${key}`, undefined, values)
    : formatLabel(own ?? ENGLISH[key], values);
}

const languageTags = new Map<string, string | null>();

/** A locale as a language tag; nothing if it is none. */
export function languageTag(locale: string | undefined): string | undefined {
  if (!locale) return undefined;
  const canonical = (): string | null =>
    attempt(() => Intl.getCanonicalLocales(locale.replaceAll("_", "-"))[0]) ?? null;
  return getOrCreate(languageTags, locale, canonical) ?? undefined;
}

/** For `Intl`. English comes last, or an unknown locale would give way to the machine's. */
function locales(locale: string | undefined): string[] {
  return [languageTag(locale) || "en", "en"];
}

const dateFormats = new Map<string | undefined, { format: Intl.DateTimeFormat; days: Map<string, string> }>();

/** The day of an ISO date, as it is written in a locale. It is never shifted to a time zone. */
export function formatDate(date: string, locale: string | undefined): string {
  const day = date.slice(0, 10);
  const { format, days } = getOrCreate(dateFormats, locale, () => ({
    format: new Intl.DateTimeFormat(locales(locale), { dateStyle: "long", timeZone: "UTC" }),
    days: new Map<string, string>(),
  }));
  if (!days.has(day) && isDate(day)) days.set(day, format.format(new Date(`${day}T00:00:00Z`)));
  return days.get(day) ?? date;
}

/** What speakers call the language of a tag: `Nederlands` for `nl`, `Nederlands (België)` for `nl-BE`. */
export function languageName(tag: string): string {
  const name = new Intl.DisplayNames(locales(tag), { type: "language", languageDisplay: "standard" }).of(tag) ?? tag;
  return name.charAt(0).toUpperCase() + name.slice(1);
}

export function formatFileSize(bytes: number): string {
  if (bytes < 1024) return `${bytes} B`;
  return bytes < 1024 ** 2 ? `${Math.round(bytes / 1024)} kB` : `${(bytes / 1024 ** 2).toFixed(1)} MB`;
}

/** A field's name as a caption: `faxNumber` becomes `Fax number`. */
export function captionOf(name: string): string {
  const spaced = name.replace(/(\p{Ll})(\p{Lu})(?=\p{Ll})/gu, (_, a, b) => `${a} ${b.toLowerCase()}`);
  return spaced.charAt(0).toUpperCase() + spaced.slice(1).replace(/[_-]+/g, " ");
}
