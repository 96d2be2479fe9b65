import { compareText } from "./collections.ts";
import { isDate } from "./field-values.ts";

// How lists and the client's queries order by metadata. This module runs in browsers too.

export type SortKey = string | number | undefined;

/** A missing value is lowest, and text is highest. */
export function compareKeys(a: SortKey, b: SortKey): number {
  if (typeof a === "string" && typeof b === "string") return compareText(a, b);
  if (typeof a === "number" && typeof b === "number") return a - b;
  const rank = (key: SortKey): number => ["undefined", "number", "string"].indexOf(typeof key);
  return rank(a) - rank(b);
}

/** The time of an ISO date. One with no zone counts as UTC, so that the order is the same on every machine. */
export function timeOf(value: unknown): number | undefined {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? undefined : value.getTime();
  if (typeof value !== "string" || !isDate(value)) return undefined;
  return Date.parse(/T[\d:.]+$/.test(value) ? `${value}Z` : value);
}
