import { getOrCreate } from "../../../../../support/collections.ts";
import { isDate } from "../../../../../support/field-values.ts";
import { knownLocale } from "./collation.ts";

const DATE = String.raw`(\d{4})(?:-(\d\d)(?:-(\d\d))?)?`;
const TIME = String.raw`(\d\d:\d\d:\d\d)(\.\d+)?`;
const DATE_TIME = new RegExp(String.raw`^(?:${DATE}(?:T|(?!\d)))?(?:${TIME})?(Z|[-+]\d\d:\d\d)?$`);
const FIELD = /'([^']*)'|"([^"]*)"|\\(.)|d+|M+|y+|H+|h+|m+|s+|t+/g;

const formats = new Map<string, Intl.DateTimeFormat>();

/** Reads one of XML Schema's dates or times. Without a zone it is UTC, never the machine's. */
export function parseDate(text: string): Date | undefined {
  const [, year, month = "01", day = "01", time, fraction = "", zone = "Z"] = DATE_TIME.exec(text.trim()) ?? [];
  if (!year && !time) return undefined;
  const calendarDay = `${year ?? "1904"}-${month}-${day}`;
  const date = new Date(`${calendarDay}T${time ?? "00:00:00"}${fraction}${zone}`);
  return isDate(calendarDay) && !Number.isNaN(date.getTime()) ? date : undefined;
}

/** Formats a date and time with a .NET pattern, or without one as the locale's short date. A bad date gives `""`. */
export function formatDate(text: string, pattern = "", locale = ""): string {
  return format(text, pattern, locale, { year: "numeric", month: "numeric", day: "numeric" });
}

export function formatTime(text: string, pattern = "", locale = ""): string {
  return format(text, pattern, locale, { timeStyle: "medium" });
}

function format(text: string, pattern: string, locale: string, standard: Intl.DateTimeFormatOptions): string {
  const date = parseDate(text);
  if (!date) return "";
  // Versions of ICU differ in the space before "PM".
  if (!pattern) return formatFor(locale, standard).format(date).replaceAll("\u202F", " ");
  const hasDay = /(?<!d)dd?(?!d)/.test(pattern);
  return pattern.replace(FIELD, (field, single?: string, double?: string, escaped?: string) => {
    return single ?? double ?? escaped ?? formatField(date, field, locale, hasDay);
  });
}

function formatField(date: Date, field: string, locale: string, hasDay: boolean): string {
  const digits = (number: number): string => String(number).padStart(Math.min(field.length, 2), "0");
  const width = field.length === 3 ? "short" : "long";
  const part = (type: string, options: Intl.DateTimeFormatOptions): string =>
    formatFor(locale, options)
      .formatToParts(date)
      .find((candidate) => candidate.type === type)?.value ?? "";
  switch (field[0]) {
    case "d":
      return field.length < 3 ? digits(date.getUTCDate()) : part("weekday", { weekday: width });
    case "M": {
      if (field.length < 3) return digits(date.getUTCMonth() + 1);
      // Some languages inflect the month beside a day; others then give only its number.
      const inflected = hasDay ? part("month", { month: width, day: "numeric" }) : "";
      return /\p{L}/u.test(inflected) ? inflected : formatFor(locale, { month: width }).format(date);
    }
    case "y":
      return field.length < 3 ? digits(date.getUTCFullYear() % 100) : String(date.getUTCFullYear()).padStart(4, "0");
    case "H":
      return digits(date.getUTCHours());
    case "h":
      return digits(date.getUTCHours() % 12 || 12);
    case "m":
      return digits(date.getUTCMinutes());
    case "s":
      return digits(date.getUTCSeconds());
    default:
      return part("dayPeriod", { hour: "numeric", hour12: true }).slice(0, field.length === 1 ? 1 : undefined);
  }
}

function formatFor(locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  return getOrCreate(formats, JSON.stringify([locale, options]), () => {
    const fixed = { timeZone: "UTC", calendar: "gregory", numberingSystem: "latn" };
    return new Intl.DateTimeFormat(knownLocale(locale), { ...options, ...fixed });
  });
}
