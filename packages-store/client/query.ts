import { compareText } from "../../support/collections.ts";
import { BlockpressError } from "../../support/diagnostics.ts";
import { compareKeys, type SortKey, timeOf } from "../../support/sort-keys.ts";
import type { CatalogItem } from "../catalog.ts";
import type { SiteName } from "./sites.ts";

export type QueryValue = string | number | Date;

/** `key` is a metadata field's name, at any depth. */
export type Criterion =
  | { and: readonly Criterion[] }
  | { or: readonly Criterion[] }
  /** By title or TCM URI. */
  | { schema: string }
  | { key: string; equals: QueryValue }
  /** Dates or numbers. Both ends are included, unless `inclusive` is false. */
  | { key: string; from?: QueryValue | undefined; to?: QueryValue | undefined; inclusive?: boolean | undefined };

export type SortTerm = ({ by: "title" | "modified" } | { key: string }) & { descending?: boolean | undefined };

export interface Query {
  /** The default is both. */
  type?: "component" | "page" | undefined;
  /** One site or several. */
  site?: SiteName | readonly SiteName[] | undefined;
  where?: Criterion | undefined;
  /** Ties, and all results if there are no terms, are in the order of their ids as text. */
  sort?: readonly SortTerm[] | undefined;
  /** From 1. */
  page?: number | undefined;
  /** With a page, the default is 10. With neither, all results are given. */
  pageSize?: number | undefined;
}

export interface QueryItem extends Omit<CatalogItem, "isRoutable"> {
  /** The page, or the best page that presents the component. */
  url: string | undefined;
}

export interface QueryResult<Item = QueryItem> {
  items: Item[];
  /** Before paging. */
  total: number;
  hasMore: boolean;
}

const DEFAULT_PAGE_SIZE = 10;

/** Checks a query, and gives the function that runs it. */
export function compileQuery(query: Query): (items: readonly CatalogItem[]) => QueryResult<CatalogItem> {
  checkKeys(query, ["type", "site", "where", "sort", "page", "pageSize"]);
  const { type, where, sort = [], page, pageSize = page === undefined ? undefined : DEFAULT_PAGE_SIZE } = query;
  if (type !== undefined && type !== "component" && type !== "page") refuse('type must be "component" or "page"', type);
  for (const count of [page, pageSize]) {
    if (count !== undefined && !(Number.isInteger(count) && count > 0)) refuse("page and pageSize count from 1", count);
  }
  if (!Array.isArray(sort)) refuse("sort must be a list", sort);
  const matches = where === undefined ? () => true : testOf(where);
  const terms = sort.map((term: SortTerm) => ({ keyOf: sortKeyOf(term), sign: term.descending ? -1 : 1 }));

  return (items) => {
    const rows = items.filter(matches).map((item) => ({ item, keys: terms.map(({ keyOf }) => keyOf(item)) }));
    rows.sort((a, b) => {
      for (const [position, { sign }] of terms.entries()) {
        const order = compareKeys(a.keys[position], b.keys[position]);
        if (order !== 0) return sign * order;
      }
      return compareText(a.item.id, b.item.id);
    });
    const size = pageSize ?? rows.length;
    const end = (page ?? 1) * size;
    return {
      items: rows.slice(end - size, end).map(({ item }) => item),
      total: rows.length,
      hasMore: end < rows.length,
    };
  };
}

function testOf(criterion: Criterion): (item: CatalogItem) => boolean {
  if (typeof criterion !== "object" || criterion === null) refuse("a criterion must be an object", criterion);
  if ("and" in criterion || "or" in criterion) {
    const [name, parts] = "and" in criterion ? ["and", criterion.and] : ["or", criterion.or];
    checkKeys(criterion, [name]);
    if (!Array.isArray(parts)) refuse(`${name} takes a list`, criterion);
    const tests = parts.map(testOf);
    return name === "and" ? (item) => tests.every((test) => test(item)) : (item) => tests.some((test) => test(item));
  }
  if ("schema" in criterion) {
    checkKeys(criterion, ["schema"]);
    if (typeof criterion.schema !== "string") refuse("schema takes a title or a TCM URI", criterion);
    // A schema is the same item in every publication.
    const number = /^tcm:\d+(-\d+-8)$/.exec(criterion.schema)?.[1];
    return (item) => (number ? item.schemaId?.endsWith(number) === true : item.schema === criterion.schema);
  }
  if (typeof criterion.key !== "string") refuse("a criterion needs and, or, schema or key", criterion);
  const accepts = valueTestOf(criterion);
  return (item) => valuesAt(item, criterion.key).some(accepts);
}

function valueTestOf(criterion: Extract<Criterion, { key: string }>): (value: string | number) => boolean {
  if ("equals" in criterion) {
    checkKeys(criterion, ["key", "equals"]);
    const { equals } = criterion;
    const time = timeOf(equals);
    if (time !== undefined) return (value) => timeOf(value) === time;
    if (typeof equals !== "string" && typeof equals !== "number")
      refuse("equals takes a text, number or date", criterion);
    return (value) => String(value) === String(equals);
  }
  checkKeys(criterion, ["key", "from", "to", "inclusive"]);
  const { from, to, inclusive = true } = criterion;
  const measure = typeof (from ?? to) === "number" ? numberOf : timeOf;
  const [low, high] = [from === undefined ? -Infinity : measure(from), to === undefined ? Infinity : measure(to)];
  if (low === undefined || high === undefined || (from === undefined && to === undefined)) {
    refuse("a key needs equals, or a from and to that are numbers or dates such as 2020-03-01T09:30:00", criterion);
  }
  return (value) => {
    const at = measure(value);
    return at !== undefined && (inclusive ? at >= low && at <= high : at > low && at < high);
  };
}

function sortKeyOf(term: SortTerm): (item: CatalogItem) => SortKey {
  checkKeys(term, [term && Object.hasOwn(term, "by") ? "by" : "key", "descending"]);
  if ("by" in term && term.by === "title") return (item) => item.title;
  if ("by" in term && term.by === "modified") return (item) => timeOf(item.modified);
  if (!("key" in term) || typeof term.key !== "string") refuse('sort by "title", by "modified", or on a key', term);
  return (item) => {
    const values = valuesAt(item, term.key);
    return values.length === 0 ? undefined : (numberOf(values[0]) ?? timeOf(values[0]) ?? values.join(","));
  };
}

function valuesAt({ metadata = {} }: CatalogItem, key: string): (string | number)[] {
  return (Object.hasOwn(metadata, key) && metadata[key]) || [];
}

function numberOf(value: unknown): number | undefined {
  return typeof value === "number" && !Number.isNaN(value) ? value : undefined;
}

/** A misspelt key would otherwise widen the query without a word. */
function checkKeys(given: object, known: readonly string[]): void {
  if (typeof given !== "object" || given === null) refuse("an object is needed", given);
  const unknown = Object.keys(given).find((key) => !known.includes(key));
  if (unknown !== undefined) refuse(`"${unknown}" does not belong here; the keys are ${known.join(", ")}`, given);
}

function refuse(problem: string, part: unknown): never {
  throw new BlockpressError("BAD_QUERY", `The query is wrong at ${JSON.stringify(part)}: ${problem}.`);
}
