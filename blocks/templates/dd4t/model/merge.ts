import { FIELD_TYPES } from "../../dxa/items.ts";
import type { Field, FieldSet } from "./types.ts";

/** Adds a field to a set. If the set has one of that name, it gains the values that it lacks, in one list only. */
export function mergeField(fields: FieldSet, added: Field): void {
  const own = Object.hasOwn(fields, added.Name) ? fields[added.Name] : undefined;
  const { FieldType } = added;
  if (!own) setField(fields, added);
  else if (FieldType === FIELD_TYPES.componentLink || FieldType === FIELD_TYPES.multimediaLink)
    append(own.LinkedComponentValues, added.LinkedComponentValues, ({ Id }) => Id);
  // DD4T casts these to integers, both to compare and to add them.
  else if (FieldType === FIELD_TYPES.number) append(own.NumericValues, added.NumericValues.map(Math.trunc), Math.trunc);
  else if (FieldType === FIELD_TYPES.date) append(own.DateTimeValues, added.DateTimeValues, String);
  else append(own.Values, added.Values, String);
}

/** A set that was read from JSON is a plain object, on which assigning to `__proto__` would not add a key. */
export function setField(fields: FieldSet, field: Field): void {
  Object.defineProperty(fields, field.Name, { value: field, enumerable: true, writable: true, configurable: true });
}

function append<Value>(list: Value[], values: readonly Value[], keyOf: (value: Value) => unknown): void {
  for (const value of values) if (!list.some((each) => keyOf(each) === keyOf(value))) list.push(value);
}
