import type { PackageItem } from "../../../pipeline/index.ts";
import { itemValue, regionValue } from "./items.ts";
import type { Scope, Value } from "./values.ts";

/** The kinds of item that a path with no item name is tried on. */
const SELECTABLE = new Set<PackageItem["type"]>(["page", "component", "template", "field"]);

/** `Fields.step[1].note` gives `Fields`, `step`, 1 and `note`. */
export function stepsOf(path: string): (string | number)[] {
  return Array.from(path.matchAll(/\[(\d+)\]|\[[^\]]*\]?|[^.[]+/g), ([step, index]) => (index ? Number(index) : step));
}

/** Tries the whole path as an item's name, then its first step as one, then the path on each item, newest first. */
export function lookUp(path: string, scope: Scope): Value {
  const { items } = scope.pkg;
  const whole = scope.pkg.get(path);
  if (whole) return itemValue(whole, scope);

  const steps = stepsOf(path);
  const [first, ...rest] = steps;
  const region = first === "Region" && scope.region ? regionValue(scope.region, scope) : undefined;
  // A field that is called `Region` keeps the bare name.
  const ofRegion = region && rest.length > 0 ? walk(region, rest) : undefined;
  if (ofRegion !== undefined) return ofRegion;
  // A region called "Page" has no selectors, so it need not hide the page.
  const named = items.findLast(
    ({ name, properties }) => name === first && (!properties.region || typeof rest[0] === "number"),
  );
  let value = named && select(named, rest, scope);
  for (let position = items.length - 1; value === undefined && position >= 0 && first !== undefined; position--) {
    const item = items[position] as PackageItem;
    if (SELECTABLE.has(item.type) || item.name === "Field") value = select(item, steps, scope);
  }
  return value ?? (rest.length === 0 ? region : undefined);
}

function select(item: PackageItem, steps: readonly (string | number)[], scope: Scope): Value {
  // In a loop over a list, `Value` is the element itself.
  const isElement = item.name === "Field" && item.type === "data" && steps[0] === "Value";
  return walk(itemValue(item, scope), isElement ? steps.slice(1) : steps);
}

function walk(start: Value, steps: readonly (string | number)[]): Value {
  let value = start;
  for (const step of steps) {
    if (typeof value !== "object") return undefined;
    value = typeof step === "number" ? value.at?.(step) : value.select?.(step);
  }
  return value;
}
