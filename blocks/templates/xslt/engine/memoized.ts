import { getOrCreate } from "../../../../support/collections.ts";

/** A function of one text that works out each result once. */
export function memoized<Value>(make: (text: string) => Value): (text: string) => Value {
  const cache = new Map<string, Value>();
  return (text) => getOrCreate(cache, text, () => make(text));
}
