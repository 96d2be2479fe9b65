export type Json = string | number | boolean | null | Json[] | { [key: string]: Json | undefined };

const NOTHING: object = Object.freeze(Object.create(null));

/** An object that inherits nothing, so that users' keys such as `__proto__` and `constructor` are ordinary keys. */
export function dictionary<Value>(entries?: Iterable<readonly [string, Value]>): Record<string, Value> {
  // With no prototype at all, V8 would make it a slow hash table.
  const result: Record<string, Value> = Object.create(NOTHING);
  if (!entries) return result;
  for (const [key, value] of entries) result[key] = value;
  return result;
}

export function getOrCreate<Key, Value>(
  map: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  create: () => Value,
): Value {
  let value = map.get(key);
  if (value === undefined) {
    value = create();
    map.set(key, value);
  }
  return value;
}

export function groupBy<Key, Value>(values: Iterable<Value>, keyOf: (value: Value) => Key): Map<Key, Value[]> {
  const groups = new Map<Key, Value[]>();
  for (const value of values) getOrCreate(groups, keyOf(value), (): Value[] => []).push(value);
  return groups;
}

/** The first value for each key, in their order. */
export function uniqueBy<Value>(values: Iterable<Value>, keyOf: (value: Value) => unknown): Value[] {
  return Array.from(groupBy(values, keyOf).values(), ([first]) => first as Value);
}

export function sortedSet(texts: Iterable<string>): string[] {
  return [...new Set(texts)].sort();
}

/** Splits a list, trims its parts and drops the empty ones. */
export function partsOf(list: string, separator: string): string[] {
  return list.split(separator).flatMap((part) => part.trim() || []);
}

/** Orders by code unit, which is the same on every machine; `localeCompare` is not. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function isDefined<Value>(value: Value | undefined): value is Value {
  return value !== undefined;
}

/** Copies text that will be kept. Otherwise V8 keeps the whole string that it was sliced from in memory. */
export function unshared(text: string): string {
  return text.length < 13 ? text : [text.charAt(0), text.slice(1)].join("");
}

/**
 * Like a WeakMap, but each value is kept on its key. Use it where a value leads back to a short-lived key: V8's quick
 * collections cannot free such an entry of a WeakMap, so all that it leads to would be copied and kept for long.
 */
export class Attachments<Key extends object, Value> {
  readonly #symbol = Symbol();

  get(key: Key): Value | undefined {
    return (key as Record<symbol, Value>)[this.#symbol];
  }

  has(key: Key): boolean {
    return this.get(key) !== undefined;
  }

  delete(key: Key): void {
    Reflect.deleteProperty(key, this.#symbol);
  }

  set(key: Key, value: Value): void {
    Object.defineProperty(key, this.#symbol, { value, configurable: true });
  }
}
