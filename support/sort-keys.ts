import { compareText } from "./collections.ts";

// How lists and the client's queries order by metadata. This module runs in browsers too.

export type SortKey = string | number | undefined;

const DATE = /^\d{4}-\d\d-\d\d(T\d\d:\d\d(?::\d\d(?:\.\d+)?)?(Z|[+-]\d\d:\d\d)?)?$/;

/** A missing value is lowest, and text is highest. */
export function compareKeys(a: SortKey, b: SortKey): number {
  if (typeof a === "string" && typeof b === "string") return compareText(a, b);
  if (typeof a === "number" && typeof b === "number") return a - b;
  const rank = (key: SortKey): number => ["undefined", "number", "string"].indexOf(typeof key);
  return rank(a) - rank(b);
}

/** The time of an ISO date. One with no zone counts as UTC, so that the order is the same on every machine. */
export function timeOf(value: unknown): number | undefined {
  const match = typeof value === "string" ? DATE.exec(value) : null;
  const time = match
    ? Date.parse(match[1] && !match[2] ? `${value}Z` : match[0])
    : value instanceof Date
      ? value.getTime()
      : Number.NaN;
  return Number.isNaN(time) ? undefined : time;
}
